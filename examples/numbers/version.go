package numbers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

//go:generate go tool fagen --prefix version version.fagen

// A Version is a semantic version. Its numbers stay text, since they have no limit.
type Version struct {
	Major, Minor, Patch string
	Pre, Build          string // without the - or + before them
}

// ParseVersion parses a version such as 1.0.0-rc.1+linux.
func ParseVersion(text string) (Version, error) {
	kind, parts := versionLookupParts(text)
	if kind == versionInvalid {
		return Version{}, fmt.Errorf("%q is not a semantic version", text)
	}
	return Version(parts), nil
}

// Compare returns -1, 0 or 1 as v comes before w, has the same precedence, or comes after it.
func (v Version) Compare(w Version) int {
	order := cmp.Or(compareLabels(v.Major, w.Major), compareLabels(v.Minor, w.Minor), compareLabels(v.Patch, w.Patch))
	if v.Pre == "" || w.Pre == "" { // a release comes after its pre-releases
		return cmp.Or(order, cmp.Compare(len(w.Pre), len(v.Pre)))
	}
	return cmp.Or(order, slices.CompareFunc(strings.Split(v.Pre, "."), strings.Split(w.Pre, "."), compareLabels))
}

// compareLabels orders numbers by their values, and before any other label.
func compareLabels(a, b string) int {
	switch aIsNumber, bIsNumber := isNumber(a), isNumber(b); {
	case aIsNumber && bIsNumber:
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	case aIsNumber:
		return -1
	case bIsNumber:
		return 1
	}
	return cmp.Compare(a, b)
}

func isNumber(label string) bool { return strings.Trim(label, "0123456789") == "" }
