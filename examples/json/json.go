// Package json scans JSON text into tokens.
package json

//go:generate go tool fagen json.fagen
