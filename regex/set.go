package regex

import (
	"cmp"
	"encoding/binary"
	"iter"
	"slices"
	"unicode"
)

// A set is a list of ranges in order, none of which touch.
type set []Range

var (
	ascii      = set{{0, unicode.MaxASCII}}
	highBytes  = set{{0x80, 0xFF}}
	allBytes   = set{{0, 0xFF}}
	surrogates = set{{0xD800, 0xDFFF}}
)

// normalize returns the set of the characters in ranges.
func normalize(ranges []Range) set {
	joined := make(set, 0, len(ranges))
	byLo := func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }
	for _, r := range slices.SortedFunc(slices.Values(ranges), byLo) {
		r = Range{max(r.Lo, 0), min(r.Hi, unicode.MaxRune)}
		if last := len(joined) - 1; last >= 0 && r.Lo <= joined[last].Hi+1 {
			joined[last].Hi = max(joined[last].Hi, r.Hi)
		} else if r.Lo <= r.Hi {
			joined = append(joined, r)
		}
	}
	return joined
}

func (s set) union(t set) set { return normalize(slices.Concat(s, t)) }

func (s set) intersect(t set) set { return slices.Collect(s.overlap(t)) }

// overlap yields the ranges of the intersection of s and t.
func (s set) overlap(t set) iter.Seq[Range] {
	return func(yield func(Range) bool) {
		for i, j := 0, 0; i < len(s) && j < len(t); {
			if r := (Range{max(s[i].Lo, t[j].Lo), min(s[i].Hi, t[j].Hi)}); r.Lo <= r.Hi && !yield(r) {
				return
			}
			if s[i].Hi < t[j].Hi {
				i++
			} else {
				j++
			}
		}
	}
}

// complement returns the characters that s leaves out.
func (s set) complement() set {
	gaps := make(set, 0, len(s)+1)
	next := rune(0)
	for _, r := range s {
		if next < r.Lo {
			gaps = append(gaps, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, Range{next, unicode.MaxRune})
	}
	return gaps
}

func (s set) minus(t set) set { return s.intersect(t.complement()) }

// contains reports whether all of t is in s.
func (s set) contains(t set) bool {
	for _, r := range t {
		for len(s) > 0 && s[0].Hi < r.Lo {
			s = s[1:]
		}
		if len(s) == 0 || r.Lo < s[0].Lo || s[0].Hi < r.Hi {
			return false
		}
	}
	return true
}

// bridge yields ranges, which lie within s, with those joined that s connects.
func (s set) bridge(ranges iter.Seq[Range]) iter.Seq[Range] {
	return func(yield func(Range) bool) {
		var joined Range
		at := -1 // the range of s that holds joined
		for r := range ranges {
			if at >= 0 && r.Hi <= s[at].Hi {
				joined.Hi = r.Hi
				continue
			}
			if at >= 0 && !yield(joined) {
				return
			}
			for joined, at = r, at+1; s[at].Hi < r.Lo; {
				at++
			}
		}
		if at >= 0 {
			yield(joined)
		}
	}
}

func count(ranges iter.Seq[Range]) (n int) {
	for range ranges {
		n++
	}
	return n
}

func (s set) isSingle() bool { return len(s) == 1 && s[0].Lo == s[0].Hi }
func (s set) isASCII() bool  { return len(s) == 0 || s[len(s)-1].Hi <= unicode.MaxASCII }

// key returns a string that only equal sets share.
func (s set) key() string {
	key := make([]byte, 0, 8*len(s))
	for _, r := range s {
		key = binary.BigEndian.AppendUint64(key, uint64(r.Lo)<<32|uint64(r.Hi))
	}
	return string(key)
}
