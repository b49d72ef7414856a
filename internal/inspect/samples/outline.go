package samples

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/nfa"
)

// A point is where a rule can be between two characters. The points come from its
// NFA, which keeps apart what a DFA would merge: each class has moves of its own,
// wherever it is written.
type point struct {
	moves []classEdge

	// A shortest way here is that to before, and then char.
	before *point
	char   string

	// A shortest way on to a match starts with onward. It is nil if the rule
	// matches here, or if it never can.
	onward  *classEdge
	matches bool
}

// A classEdge reads one character of a class.
type classEdge struct {
	*class
	to *point
}

// outline returns the points of a rule that lie on the way to a match, nearest to the start first.
func outline(n *nfa.NFA, r *runner) []*point {
	closer, decoder := nfa.NewCloser(n), nfa.NewDecoder(n)
	points, states := []*point{{}}, [][]nfa.State{n.Starts()}
	pointOf, movesOf := map[nfa.State]*point{}, map[nfa.State][]classEdge{}
	for i := 0; i < len(points) && r.err == nil; i++ {
		p := points[i]
		for _, s := range closer.Closure(states[i]) {
			p.matches = p.matches || n.Accept(s) != nfa.NoRule || n.AcceptAtEnd(s) != nfa.NoRule
			if _, known := movesOf[s]; !known {
				movesOf[s] = nil
				for _, decoded := range decoder.Moves(s) {
					c := newClass(decoded)
					if pointOf[decoded.To] == nil {
						pointOf[decoded.To] = &point{before: p, char: c.typical}
						points, states = append(points, pointOf[decoded.To]), append(states, []nfa.State{decoded.To})
					}
					movesOf[s] = append(movesOf[s], classEdge{c, pointOf[decoded.To]})
					r.spend(len(decoded.Chars))
				}
			}
			p.moves = append(p.moves, movesOf[s]...)
			r.spend(stepsPerMatch)
		}
	}

	findWaysOn(points)
	for _, p := range points {
		p.moves = slices.DeleteFunc(slices.Clone(p.moves), func(m classEdge) bool { return m.to.hopeless() })
	}
	return slices.DeleteFunc(points, (*point).hopeless)
}

// findWaysOn sets onward, by a search back from the matches.
func findWaysOn(points []*point) {
	type arrival struct {
		from *point
		by   *classEdge
	}
	arrivals := map[*point][]arrival{}
	var queue []*point
	for _, p := range points {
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

func (p *point) hopeless() bool { return !p.matches && p.onward == nil }

// path returns the characters of a shortest way to p.
func (p *point) path() (chars []string) {
	for ; p.before != nil; p = p.before {
		chars = append(chars, p.char)
	}
	slices.Reverse(chars)
	return chars
}

// completion returns a shortest text that leads from p to a match.
func (p *point) completion() string {
	var text strings.Builder
	for ; p.onward != nil; p = p.onward.to {
		text.WriteString(p.onward.typical)
	}
	return text.String()
}
