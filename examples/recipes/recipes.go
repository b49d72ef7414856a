// Package recipes holds the code of docs/state.md and docs/layout.md: heredocs,
// #line directives, columns with tab stops, and white space kept for a formatter.
package recipes

//go:generate go tool fagen recipes.fagen
