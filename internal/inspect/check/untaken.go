package check

import (
	"cmp"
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
func deadCharacters(d *dfa.DFA, bytes bool) (ranges []regex.Range) {
	add := func(lo, hi rune) {
		if last := len(ranges) - 1; last >= 0 && (ranges[last].Hi+1 == lo || lo == 0xE000 && ranges[last].Hi == 0xD7FF) {
			ranges[last].Hi = hi
		} else {
			ranges = append(ranges, regex.Range{Lo: lo, Hi: hi})
		}
	}
	for b := range 256 {
		if (bytes || b < utf8.RuneSelf) && d.Next(d.Start(), byte(b)) == dfa.Dead {
			add(rune(b), rune(b))
		}
	}

	// Longer characters come in blocks of 64 that differ only in their last byte.
	const block = 64
	var buffer [utf8.UTFMax]byte
	gaps := map[dfa.State][]rune{}
	for first := rune(utf8.RuneSelf); first <= unicode.MaxRune && !bytes; first += block {
		if !utf8.ValidRune(first) {
			continue
		}
		s, taken := d.Start(), false
		for _, b := range utf8.AppendRune(buffer[:0], first)[:utf8.RuneLen(first)-1] {
			s = d.Next(s, b)
			taken = taken || d.Accept(s) != nfa.NoRule // by a rule for single bytes
		}
		if taken {
			continue
		}
		if s == dfa.Dead {
			add(first, first+block-1)
			continue
		}
		if _, known := gaps[s]; !known {
			gaps[s] = nil
			for i := range rune(block) {
				if d.Next(s, byte(0x80+i)) == dfa.Dead {
					gaps[s] = append(gaps[s], i)
				}
			}
		}
		for _, i := range gaps[s] {
			add(first+i, first+i)
		}
	}
	return ranges
}
