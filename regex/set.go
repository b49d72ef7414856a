package regex

import (
	"encoding/binary"
	"slices"
	"unicode"
)

// A set is a list of ranges in order, none of which touch.
type set []Range

var surrogates = set{{0xD800, 0xDFFF}}

// normalize returns the set of the characters in ranges.
func normalize(ranges []Range) set {
	joined := make(set, 0, len(ranges))
	byLo := func(a, b Range) int { return int(a.Lo - b.Lo) }
	for _, r := range slices.SortedFunc(slices.Values(ranges), byLo) {
		if last := len(joined) - 1; last >= 0 && r.Lo <= joined[last].Hi+1 {
			joined[last].Hi = max(joined[last].Hi, r.Hi)
		} else if r.Lo <= r.Hi {
			joined = append(joined, r)
		}
	}
	return joined
}

func (s set) union(t set) set { return normalize(slices.Concat(s, t)) }

func (s set) intersect(t set) set {
	var both set
	for len(s) > 0 && len(t) > 0 {
		if r := (Range{max(s[0].Lo, t[0].Lo), min(s[0].Hi, t[0].Hi)}); r.Lo <= r.Hi {
			both = append(both, r)
		}
		if s[0].Hi < t[0].Hi {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return both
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
		i, _ := slices.BinarySearchFunc(s, r.Lo, func(in Range, c rune) int { return int(in.Hi - c) })
		if s = s[i:]; len(s) == 0 || r.Lo < s[0].Lo || s[0].Hi < r.Hi {
			return false
		}
	}
	return true
}

// bridge returns s, which lies within a larger set, in as few ranges as it can
// be without leaving that.
func (s set) bridge(within set) set {
	var joined set
	for _, r := range s {
		for within[0].Hi < r.Lo {
			within = within[1:]
		}
		if last := len(joined) - 1; last >= 0 && within[0].Lo <= joined[last].Lo {
			joined[last].Hi = r.Hi
		} else {
			joined = append(joined, r)
		}
	}
	return joined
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
