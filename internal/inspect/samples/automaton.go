package samples

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// An automaton is that of one mode at one place, with the ways through it.
type automaton struct {
	*dfa.DFA
	mode   int
	bytes  []byte
	states []dfa.State // nearest to the start first
	search *witness.Search[dfa.State]
	onward []byte // by state: the first byte of a shortest way to a match

	prefixes []string // inputs after which the scanner may use this automaton
	tokens   []string // that are worth trying on the way to other automata
}

func newAutomaton(d *dfa.DFA, mode int) *automaton {
	a := &automaton{DFA: d, mode: mode, bytes: witness.Bytes(d), onward: make([]byte, d.Len())}
	a.states, a.search = witness.States(d)

	sources, distance := make([][]dfa.State, d.Len()), slices.Repeat([]int{-1}, d.Len())
	var queue []dfa.State
	for _, s := range a.states {
		if a.matches(s) {
			distance[s], queue = 0, append(queue, s)
			continue
		}
		for e := range d.Edges(s) {
			sources[e.To] = append(sources[e.To], s)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, s := range sources[queue[i]] {
			if distance[s] < 0 {
				distance[s], queue = distance[queue[i]]+1, append(queue, s)
				a.onward[s] = a.bytes[slices.IndexFunc(a.bytes, func(b byte) bool { return distance[d.Next(s, b)] == distance[s]-1 })]
			}
		}
	}
	return a
}

func (a *automaton) matches(s dfa.State) bool { return compile.Winner(a.DFA, s) != nfa.NoRule }

// completion returns a shortest text that leads from s, which is not Dead, to a match.
func (a *automaton) completion(s dfa.State) string {
	var text []byte
	for ; !a.matches(s); s = a.Next(s, a.onward[s]) {
		text = append(text, a.onward[s])
	}
	return string(text)
}
