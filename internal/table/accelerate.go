package table

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
)

// mostExits is how many bytes the scanner can search for at once.
const mostExits = 3

// accelerate finds out whether s loops on all but a few bytes, as the body of a comment does.
// It then lists those exit bytes in the table, and returns their index plus one. Otherwise it returns 0.
func (b *tableBuilder) accelerate(f *family, s dfa.State) int {
	var exits []byte
	for c := range byte(utf8.RuneSelf) {
		if f.step(s, int(b.class[c])) != s {
			if exits = append(exits, c); len(exits) > mostExits {
				return 0
			}
		}
	}
	// A leap does not look at the bytes that it passes, so an anchor of the next match must not depend on them.
	matters := func(last byte) bool { return b.placeThatMatters(node{family: f, state: s}, last) != model.Anywhere }
	if b.places > 1 && slices.ContainsFunc([]byte("\n\ra"), matters) {
		return 0
	}
	if len(exits) == 1 && !b.loopsBeyondASCII(f, s) {
		exits = append(exits, exits[0]) // Only the search for several bytes also stops at those beyond ASCII.
	}
	if len(exits) > 0 && len(b.exits) < math.MaxUint8 && !slices.Contains(b.exits, string(exits)) {
		b.exits = append(b.exits, string(exits))
	}
	return slices.Index(b.exits, string(exits)) + 1
}

type byteRange struct{ lo, hi byte }

var (
	continuation = byteRange{0x80, 0xBF}

	// wellFormed is the table of UTF-8 sequences in section 3.9 of the Unicode Standard, less ASCII.
	wellFormed = [][]byteRange{
		{{0xC2, 0xDF}, continuation},
		{{0xE0, 0xE0}, {0xA0, 0xBF}, continuation},
		{{0xE1, 0xEC}, continuation, continuation},
		{{0xED, 0xED}, {0x80, 0x9F}, continuation},
		{{0xEE, 0xEF}, continuation, continuation},
		{{0xF0, 0xF0}, {0x90, 0xBF}, continuation, continuation},
		{{0xF1, 0xF3}, continuation, continuation, continuation},
		{{0xF4, 0xF4}, {0x80, 0x8F}, continuation, continuation},
	}
)

// loopsBeyondASCII reports whether every character that is not ASCII leads from s back to it.
func (b *tableBuilder) loopsBeyondASCII(f *family, s dfa.State) bool {
	sequences := wellFormed
	if b.codes.lexer.Bytes {
		sequences = [][]byteRange{{{0x80, 0xFF}}}
	}
	for _, sequence := range sequences {
		reached := []dfa.State{s}
		for _, r := range sequence {
			var next []dfa.State
			for _, from := range reached {
				for _, class := range b.class[r.lo : int(r.hi)+1] {
					next = append(next, f.step(from, int(class)))
				}
			}
			slices.Sort(next)
			reached = slices.Compact(next)
		}
		if !slices.Equal(reached, []dfa.State{s}) {
			return false
		}
	}
	return true
}

// hasKeywords reports whether adding a letter turns some token into an identifier, as it does a keyword.
// Languages that have keywords have short tokens. Those that have none, like most formats for data, have long ones.
func (t *table) hasKeywords() bool {
	letter := t.class['q']
	return slices.ContainsFunc(t.rows[t.live:], func(r row) bool {
		to := r.next[letter]
		word := t.rows[to]
		return !r.fresh && !word.fresh && word.next[letter] == to && word.reading != r.reading &&
			r.reading < t.codes.skip() && r.atEnd == r.reading && word.atEnd == word.reading && t.rows[t.rows[0].next[letter]].reading == word.reading
	})
}
