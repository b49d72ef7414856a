package check

import (
	"cmp"
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// untaken notes the characters that no rule of m starts with, anchored ones aside,
// and then those that only the rules of its other forms start with.
func (f *finder) untaken(m *compile.ModeDFA) {
	if f.used[m] || handsOn(m) {
		return
	}
	var dead [][]regex.Range
	always := []regex.Range{{Hi: unicode.MaxRune}}
	for _, form := range m.Forms() {
		ranges := deadCharacters(form.DFA, f.Spec.Bytes)
		if form.AfterWord != nil {
			ranges = common(ranges, deadCharacters(form.AfterWord, f.Spec.Bytes))
		}
		dead, always = append(dead, ranges), common(always, ranges)
	}
	f.noteUntaken(m, always, "")
	for i, form := range m.Forms() {
		when := ", " + cmp.Or(subject.After(form.Previous), "before any token, or after one that no after block lists")
		f.noteUntaken(m, common(dead[i], complement(always)), when)
	}
}

func (f *finder) noteUntaken(m *compile.ModeDFA, ranges []regex.Range, when string) {
	if len(ranges) == 0 {
		return
	}
	class, example := regex.Chars(ranges).String(), string(ranges[0].Lo)
	if f.Spec.Bytes {
		class, example = regex.Bytes(ranges).String(), string([]byte{byte(ranges[0].Lo)})
	}
	for _, r := range ranges {
		for c := r.Lo; c <= min(r.Hi, unicode.MaxASCII); c++ {
			if witness.Compare(byte(c), example[0]) < 0 {
				example = string(c)
			}
		}
	}
	if chars := []rune(class); len(chars) > 100 {
		class = string(chars[:100]) + "...]"
	}
	f.add(Untaken, f.pos(m), example, "no rule%s starts with %s, such as %q%s", f.in(m), class, example, when).
		Fix("each is an Invalid token; if that is wrong, add a rule")
}

// complement returns the characters that are not in an ascending list.
func complement(ranges []regex.Range) (others []regex.Range) {
	next := rune(0)
	for _, r := range append(slices.Clip(ranges), regex.Range{Lo: unicode.MaxRune + 1}) {
		if next < r.Lo {
			others = append(others, regex.Range{Lo: next, Hi: r.Lo - 1})
		}
		next = r.Hi + 1
	}
	return others
}

// common returns the characters in both of two ascending lists.
func common(a, b []regex.Range) (both []regex.Range) {
	for len(a) > 0 && len(b) > 0 {
		if r := (regex.Range{Lo: max(a[0].Lo, b[0].Lo), Hi: min(a[0].Hi, b[0].Hi)}); r.Lo <= r.Hi {
			both = append(both, r)
		}
		if a[0].Hi > b[0].Hi {
			a, b = b, a
		}
		a = a[1:]
	}
	return both
}

// deadCharacters returns the characters on which d dies from its start.
func deadCharacters(d *dfa.DFA, bytes bool) []regex.Range {
	g := &gapFinder{DFA: d, most: 0xFF, whole: map[remainder]bool{}}
	for b := range rune(256) {
		s, left := d.Next(d.Start(), byte(b)), bits.LeadingZeros8(^byte(b))-1
		switch {
		case bytes || b < utf8.RuneSelf:
			g.walk(remainder{s, 0}, b)
		case 1 <= left && left < utf8.UTFMax:
			g.least, g.most = [...]rune{1: 0x80, 2: 0x800, 3: 0x10000}[left], unicode.MaxRune
			g.walk(remainder{s, left}, b&(0x3F>>left)<<(6*left))
		}
	}
	return g.ranges
}

// A gapFinder follows the encodings of characters through an automaton.
type gapFinder struct {
	*dfa.DFA
	least, most rune               // outside these, an encoding of the current length is malformed
	whole       map[remainder]bool // those that leave no gap
	ranges      []regex.Range
}

// A remainder is a state inside a character, and the number of bytes that are still to come.
type remainder struct {
	state dfa.State
	left  int
}

// walk adds the gaps among the characters from first on that go through r, and reports whether there is none.
func (g *gapFinder) walk(r remainder, first rune) (whole bool) {
	switch {
	case r.state == dfa.Dead:
		g.add(max(first, g.least), min(first+1<<(6*r.left)-1, g.most))
		return false
	case r.left == 0 || g.whole[r] || g.Accept(r.state) != nfa.NoRule: // a rule for single bytes may take the start
		return true
	}
	whole = true
	for i := range rune(64) {
		whole = g.walk(remainder{g.Next(r.state, byte(0x80+i)), r.left - 1}, first+i<<(6*(r.left-1))) && whole
	}
	g.whole[r] = whole
	return whole
}

// add adds a range. Surrogates are no characters, so they neither are a gap nor divide one.
func (g *gapFinder) add(lo, hi rune) {
	const beforeSurrogates, afterSurrogates = 0xD7FF, 0xE000
	if !utf8.ValidRune(hi) {
		hi = beforeSurrogates
	}
	switch last := len(g.ranges) - 1; {
	case lo > hi:
	case last >= 0 && (g.ranges[last].Hi+1 == lo || lo == afterSurrogates && g.ranges[last].Hi == beforeSurrogates):
		g.ranges[last].Hi = hi
	default:
		g.ranges = append(g.ranges, regex.Range{Lo: lo, Hi: hi})
	}
}
