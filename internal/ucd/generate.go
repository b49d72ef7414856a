//go:build maketables

package ucd

// The tables change only with the version of Unicode, and making them needs the
// database, so a plain go generate leaves them alone. To make them, unpack
// https://www.unicode.org/Public/17.0.0/ucd/UCD.zip and run
//
//	UCD=/path/to/it go generate -tags maketables ./internal/ucd

//go:generate go run ./maketables $UCD tables.txt
