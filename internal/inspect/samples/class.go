package samples

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

const (
	// A range as narrow as this may have been written as a list, such as [<=>],
	// from which any character can be missing.
	listWidth = 8

	// A class such as \pL has hundreds of ranges beyond ASCII, which nobody writes
	// by hand. Only this many at each end are tried.
	outerRanges = 4
)

// A class holds the characters that test the set on a move.
type class struct {
	typical string   // the one that reads best
	inside  []string // the ends of its ranges, and all of a narrow one
	outside []string // those next to its ranges
}

func newClass(m nfa.Move) *class {
	c := new(class)
	chars := m.Chars
	ascii := len(chars)
	if i := slices.IndexFunc(chars, func(r regex.Range) bool { return r.Lo >= utf8.RuneSelf }); i >= 0 {
		ascii = i
	}
	if len(chars)-ascii > 4*outerRanges {
		chars = slices.Concat(chars[:ascii+outerRanges], chars[len(chars)-outerRanges:])
	}
	c.add(chars, func(r rune) (string, bool) { return string(r), utf8.ValidRune(r) })
	c.add(m.Bytes, func(r rune) (string, bool) { return string([]byte{byte(r)}), r <= 0xFF })
	if isNegated := len(m.Bytes) > 0 || chars[len(chars)-1].Hi == utf8.MaxRune; isNegated && ascii > 0 && chars[0].Lo > 1 {
		c.outside = append(c.outside, "\x00") // the far end of the first range that it leaves out
	}

	c.typical = c.inside[0]
	for _, r := range chars[:ascii] {
		for b := byte(r.Lo); rune(b) <= r.Hi && b < utf8.RuneSelf; b++ {
			if witness.Compare(b, c.typical[0]) < 0 {
				c.typical = string(rune(b))
			}
		}
	}
	return c
}

func (c *class) add(ranges []regex.Range, spell func(rune) (string, bool)) {
	for _, r := range ranges {
		values := []rune{r.Lo - 1, r.Lo, r.Hi, r.Hi + 1}
		for v := r.Lo + 1; v < r.Hi && r.Hi-r.Lo < listWidth; v++ {
			values = append(values, v)
		}
		for _, v := range slices.Compact(values) {
			switch text, ok := spell(v); {
			case !ok:
			case r.Lo <= v && v <= r.Hi:
				c.inside = append(c.inside, text)
			default:
				c.outside = append(c.outside, text)
			}
		}
	}
}
