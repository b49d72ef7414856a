//go:build maketables

package ucd

// The tables change only with the version of Unicode, and making them needs
// Node.js and npm, so a plain go generate leaves them alone. To make them, run
//
//	go generate -tags maketables ./internal/ucd

//go:generate node maketables.mjs
