package samples

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/nfa"
)

// A place is where a rule can be between two characters. The places come from its
// NFA, which keeps apart what a DFA would merge: each class has moves of its own,
// wherever it is written.
type place struct {
	moves []move

	// A shortest way here is that to before, and then char.
	before *place
	char   string

	// A shortest way on to a match starts with onward. It is nil if the rule
	// matches here, or if it never can.
	onward  *move
	matches bool
}

// A move reads one character of a class.
type move struct {
	*class
	to *place
}

// outline returns the places of a rule that lie on the way to a match, nearest to the start first.
func outline(n *nfa.NFA, r *runner) []*place {
	closer, decoder := nfa.NewCloser(n), nfa.NewDecoder(n)
	places, states := []*place{{}}, [][]nfa.State{n.Starts()}
	placeOf, movesOf := map[nfa.State]*place{}, map[nfa.State][]move{}
	for i := 0; i < len(places) && r.err == nil; i++ {
		p := places[i]
		for _, s := range closer.Closure(states[i]) {
			p.matches = p.matches || n.Accept(s) != nfa.NoRule || n.AcceptAtEnd(s) != nfa.NoRule
			if _, known := movesOf[s]; !known {
				movesOf[s] = nil
				for _, decoded := range decoder.Moves(s) {
					c := newClass(decoded)
					if placeOf[decoded.To] == nil {
						placeOf[decoded.To] = &place{before: p, char: c.typical}
						places, states = append(places, placeOf[decoded.To]), append(states, []nfa.State{decoded.To})
					}
					movesOf[s] = append(movesOf[s], move{c, placeOf[decoded.To]})
					r.spend(len(decoded.Chars))
				}
			}
			p.moves = append(p.moves, movesOf[s]...)
			r.spend(stepsPerMatch)
		}
	}

	findWaysOn(places)
	for _, p := range places {
		p.moves = slices.DeleteFunc(slices.Clone(p.moves), func(m move) bool { return m.to.hopeless() })
	}
	return slices.DeleteFunc(places, (*place).hopeless)
}

// findWaysOn sets onward, by a search back from the matches.
func findWaysOn(places []*place) {
	type arrival struct {
		from *place
		by   *move
	}
	arrivals := map[*place][]arrival{}
	var queue []*place
	for _, p := range places {
		for i, m := range p.moves {
			arrivals[m.to] = append(arrivals[m.to], arrival{p, &p.moves[i]})
		}
		if p.matches {
			queue = append(queue, p)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, a := range arrivals[queue[i]] {
			if a.from.hopeless() {
				a.from.onward, queue = a.by, append(queue, a.from)
			}
		}
	}
}

func (p *place) hopeless() bool { return !p.matches && p.onward == nil }

// path returns the characters of a shortest way to p.
func (p *place) path() (chars []string) {
	for ; p.before != nil; p = p.before {
		chars = append(chars, p.char)
	}
	slices.Reverse(chars)
	return chars
}

// completion returns a shortest text that leads from p to a match.
func (p *place) completion() string {
	var text strings.Builder
	for ; p.onward != nil; p = p.onward.to {
		text.WriteString(p.onward.typical)
	}
	return text.String()
}
