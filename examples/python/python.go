// Package python scans Python 3.11. The spec alone finds its indented blocks.
package python

//go:generate go tool fagen python.fagen
