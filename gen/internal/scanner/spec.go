// Package scanner is the part of a generated scanner that is the same for every
// spec. Nothing imports it: package gen embeds its files and copies from them.
//
// A scanner gets only the code that its spec needs. A line that ends in
// //fagen:only F, and the lines between //fagen:if F and //fagen:end, are left
// out unless the spec has the feature F. Package gen lists the features.
//
// This file is not copied. It stands in for the declarations that gen makes
// from the spec, so that the others compile and are linted.
package scanner

// A Kind says what a token is.
type Kind int

// A Mode is a set of rules.
type Mode int

type fagenState uint16

const (
	fagenMask     = 1<<16 - 1
	fagenPitch    = 34
	fagenColumns  = 256
	fagenStuck    = 103
	fagenSkip     = 2
	fagenPlaces   = 3
	fagenModes    = 1
	fagenMaxDepth = 1

	fagenContextRows = 1

	fagenBadByte = "invalid UTF-8 byte %#x"
	fagenClasses = ""
	fagenPacked  = ""
)

var (
	fagenNames   [fagenSkip]string
	fagenActions []fagenAction
)

func fagenKind(code fagenState) Kind { return Kind(code) }
