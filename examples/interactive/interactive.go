// Package interactive holds the code of docs/interactive.md: a prompt, errors that
// show their line, a protocol that comes in chunks, and a highlighter for an editor.
package interactive

//go:generate go tool fagen script.fagen
//go:generate go tool fagen wire.fagen --prefix wire
