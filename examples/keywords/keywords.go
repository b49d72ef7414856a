// Package keywords looks up fixed words, with no scanner. It exports what fagen
// generates for the keywords of Go, and keeps what it generates for months private.
package keywords

import "time"

//go:generate go tool fagen golang.fagen
//go:generate go tool fagen --prefix month month.fagen

// ParseMonth returns the month with this name, and reports whether there is one.
func ParseMonth(name string) (time.Month, bool) {
	month := monthLookup(name)
	return month, month != 0
}
