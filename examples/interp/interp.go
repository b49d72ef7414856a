// Package interp scans a language with string interpolation, which the modes
// of its spec handle, and with indented blocks, which option indent does.
package interp

//go:generate go tool fagen interp.fagen
