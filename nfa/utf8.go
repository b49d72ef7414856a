package nfa

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unicode"

	"github.com/fagen/fagen/regex"
)

// A form is a block of characters whose UTF-8 encodings have the same length.
type form struct {
	lo, hi rune
	lead   byte // the fixed bits of the first byte
	tail   int  // how many bytes follow it
}

// The forms leave out overlong encodings and surrogates.
var forms = [...]form{
	{0, 0x7F, 0x00, 0},
	{0x80, 0x7FF, 0xC0, 1},
	{0x800, 0xD7FF, 0xE0, 2},
	{0xE000, 0xFFFF, 0xE0, 2},
	{0x10000, unicode.MaxRune, 0xF0, 3},
}

// chars builds the smallest deterministic piece that reads one character of
// the class: a trie of the encodings, in which equal suffixes are one state.
func (b *builder) chars(class regex.Chars) piece {
	p := b.newPiece()
	t := trie{b: b, out: p.out, shared: map[string]State{}}
	sorted := slices.SortedFunc(slices.Values(class), func(a, b regex.Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var edges []Edge
	for _, f := range forms {
		edges = t.branch(edges, clip(sorted, f.lo, f.hi), f.lead, 0, f.tail)
	}
	b.states[p.in].edges = edges
	return p
}

type trie struct {
	b      *builder
	out    State
	shared map[string]State // states by their edges
}

// branch appends the edges for one byte of the encodings of ranges. The byte
// has the fixed bits lead and is followed by tail more; the bytes before it
// have settled that the character is base or above.
func (t *trie) branch(edges []Edge, ranges []regex.Range, lead byte, base rune, tail int) []Edge {
	if len(ranges) == 0 {
		return edges
	}
	span := rune(1) << (6 * tail) // characters that share this byte
	var whole State               // the successor when all of them match
	for lo := ranges[0].Lo &^ (span - 1); len(ranges) > 0; lo += span {
		hi := lo + span - 1
		to := t.out
		switch {
		case ranges[0].Lo > hi:
			continue
		case tail == 0:
		case ranges[0].Lo > lo || ranges[0].Hi < hi:
			to = t.state(t.branch(nil, clip(ranges, lo, hi), 0x80, lo, tail-1))
		case whole == 0:
			whole = t.state(t.branch(nil, []regex.Range{{Lo: lo, Hi: hi}}, 0x80, lo, tail-1))
			to = whole
		default:
			to = whole
		}

		c := lead | byte((lo-base)/span)
		if last := len(edges) - 1; last >= 0 && edges[last].To == to && edges[last].Hi+1 == c {
			edges[last].Hi = c
		} else {
			edges = append(edges, Edge{c, c, to})
		}
		for len(ranges) > 0 && ranges[0].Hi <= hi {
			ranges = ranges[1:]
		}
	}
	return edges
}

// state returns the one state that has these edges.
func (t *trie) state(edges []Edge) State {
	var key []byte
	for _, e := range edges {
		key = binary.AppendUvarint(append(key, e.Lo, e.Hi), uint64(e.To))
	}
	s, ok := t.shared[string(key)]
	if !ok {
		s = t.b.AddState()
		t.b.states[s].edges = edges
		t.shared[string(key)] = s
	}
	return s
}

// clip returns the parts of sorted ranges that lie from lo to hi.
func clip(ranges []regex.Range, lo, hi rune) []regex.Range {
	var inside []regex.Range
	for _, r := range ranges {
		if r.Lo > hi {
			break
		}
		if r = (regex.Range{Lo: max(r.Lo, lo), Hi: min(r.Hi, hi)}); r.Lo <= r.Hi {
			inside = append(inside, r)
		}
	}
	return inside
}
