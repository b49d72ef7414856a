package ucd

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
)

var (
	upper = sync.OnceValue(func() map[rune]rune { return readMapping("upper") })
	lower = sync.OnceValue(func() map[rune]rune { return readMapping("lower") })
)

// ToUpper returns the simple uppercase mapping of r.
func ToUpper(r rune) rune { return cmp.Or(upper()[r], r) }

// ToLower returns the simple lowercase mapping of r.
func ToLower(r rune) rune { return cmp.Or(lower()[r], r) }

// Upper returns s with [ToUpper] applied to each character.
func Upper(s string) string { return strings.Map(ToUpper, s) }

// Lower returns s with [ToLower] applied to each character.
func Lower(s string) string { return strings.Map(ToLower, s) }

// orbits maps each character that has other cases to all of its cases, in order.
var orbits = sync.OnceValue(func() map[rune][]rune {
	byFolded := map[rune][]rune{}
	for r, folded := range readMapping("fold") {
		byFolded[folded] = append(byFolded[folded], r)
	}
	all := map[rune][]rune{}
	for folded, orbit := range byFolded {
		orbit = append(orbit, folded)
		slices.Sort(orbit)
		for _, r := range orbit {
			all[r] = orbit
		}
	}
	return all
})

// cased lists the keys of orbits in order.
var cased = sync.OnceValue(func() []rune { return slices.Sorted(maps.Keys(orbits())) })

// OtherCases yields the characters outside the range from lo to hi that equal
// one inside it under simple case folding. It may yield one more than once.
func OtherCases(lo, hi rune) iter.Seq[rune] {
	return func(yield func(rune) bool) {
		first, _ := slices.BinarySearch(cased(), lo)
		for _, r := range cased()[first:] {
			if r > hi {
				return
			}
			for _, other := range orbits()[r] {
				if (other < lo || hi < other) && !yield(other) {
					return
				}
			}
		}
	}
}
