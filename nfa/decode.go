package nfa

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/regex"
)

// A Move stands for all the ways from one state to another on one character.
type Move struct {
	To    State
	Chars regex.Chars // in order, and none touching

	// Bytes holds the bytes beyond ASCII that lead to To on their own, and not
	// as a part of a character.
	Bytes regex.Bytes
}

// A Decoder reads an automaton a character at a time. It undoes what [Thompson]
// does to a class: the states inside a UTF-8 sequence are passed over, unless
// they do something else than go on with the sequence.
type Decoder struct {
	nfa   *NFA
	known map[suffix][]span
}

// A suffix is the last bytes of a sequence, read from a state.
type suffix struct {
	from  State
	bytes int
}

// A span is a range of values, with the state that they lead to.
type span struct {
	regex.Range
	to State
}

// NewDecoder returns a Decoder for n, which must not change afterwards.
func NewDecoder(n *NFA) *Decoder {
	n.mustBeValid()
	return &Decoder{nfa: n, known: map[suffix][]span{}}
}

// Moves returns the moves from s, other than ε-moves, one for each target.
func (d *Decoder) Moves(s State) []Move {
	if d.nfa == nil {
		panic(errors.New("nfa: a Decoder must come from NewDecoder"))
	}
	var moves []Move
	index := map[State]int{}
	moveTo := func(to State) *Move {
		if _, ok := index[to]; !ok {
			index[to], moves = len(moves), append(moves, Move{To: to})
		}
		return &moves[index[to]]
	}
	for _, e := range d.nfa.Edges(s) {
		if e.Lo < utf8.RuneSelf {
			m := moveTo(e.To)
			m.Chars = append(m.Chars, regex.Range{Lo: rune(e.Lo), Hi: min(rune(e.Hi), utf8.RuneSelf-1)})
		}
		for b := max(rune(e.Lo), utf8.RuneSelf); b <= rune(e.Hi); b++ {
			chars := d.sequences(byte(b), e.To)
			if chars == nil {
				m := moveTo(e.To)
				m.Bytes = append(m.Bytes, regex.Range{Lo: b, Hi: b})
			}
			var m *Move
			for _, c := range chars {
				if m == nil || m.To != c.to {
					m = moveTo(c.to)
				}
				m.Chars = append(m.Chars, c.Range)
			}
		}
	}
	for i, m := range moves {
		moves[i].Chars, moves[i].Bytes = join(m.Chars), join(m.Bytes)
	}
	return moves
}

// sequences returns the characters that start with the byte lead, which has led
// to s. It returns nil if anything but a well-formed character can come of it.
func (d *Decoder) sequences(lead byte, s State) []span {
	for _, f := range forms[1:] {
		shift := 6 * f.tail
		if lead < f.lead|byte(f.lo>>shift) || lead > f.lead|byte(f.hi>>shift) {
			continue
		}
		base, chars := rune(lead-f.lead)<<shift, slices.Clone(d.values(suffix{s, f.tail}))
		for i := range chars {
			c := &chars[i]
			if c.Lo, c.Hi = base+c.Lo, base+c.Hi; c.Lo < f.lo || c.Hi > f.hi {
				return nil
			}
		}
		return chars
	}
	return nil
}

// values returns the numbers that the bytes of x can spell, six bits in each, or
// nil if a state on the way has another use. It recurses three deep at most.
func (d *Decoder) values(x suffix) []span {
	if x.bytes == 0 {
		return []span{{to: x.from}}
	}
	spans, ok := d.known[x]
	if !ok {
		spans = d.spell(x)
		d.known[x] = spans
	}
	return spans
}

func (d *Decoder) spell(x suffix) (spans []span) {
	s := d.nfa.states[x.from]
	if len(s.epsilons) > 0 || s.accept != NoRule || s.atEnd != NoRule {
		return nil
	}
	for _, e := range s.edges {
		rest := d.values(suffix{e.To, x.bytes - 1})
		if rest == nil || e.Lo < 0x80 || e.Hi > 0xBF {
			return nil
		}
		for b := e.Lo; b <= e.Hi; b++ {
			base := rune(b&0x3F) << (6 * (x.bytes - 1))
			for _, r := range rest {
				r.Lo, r.Hi = base+r.Lo, base+r.Hi
				if last := len(spans) - 1; last >= 0 && spans[last].to == r.to && spans[last].Hi+1 == r.Lo {
					spans[last].Hi = r.Hi
				} else {
					spans = append(spans, r)
				}
			}
		}
	}
	return spans
}

// join sorts ranges in place, and joins those that touch.
func join(ranges []regex.Range) []regex.Range {
	slices.SortFunc(ranges, func(a, b regex.Range) int { return int(a.Lo - b.Lo) })
	joined := ranges[:0]
	for _, r := range ranges {
		if last := len(joined) - 1; last >= 0 && r.Lo <= joined[last].Hi+1 {
			joined[last].Hi = max(joined[last].Hi, r.Hi)
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}
