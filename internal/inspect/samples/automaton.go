package samples

import (
	"iter"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// An automaton is a DFA with the shortest ways through it.
type automaton struct {
	*dfa.DFA
	rules  []model.Rule
	bytes  []byte
	states []dfa.State // nearest to the start first
	search *witness.BreadthFirst[dfa.State]

	distance []int  // by state: to the nearest match, or -1
	onward   []byte // by state: the first byte on the way there
}

// A modeAutomaton is that of one form of a mode, at one place.
type modeAutomaton struct {
	*automaton
	form     *compile.ModeDFA
	prefixes []string // inputs after which the scanner may use it, those without an Invalid first
	tokens   []string // that are worth trying on the way to other automata
}

func newAutomaton(d *dfa.DFA, rules []model.Rule) *automaton {
	a := &automaton{DFA: d, rules: rules, bytes: witness.Bytes(d), onward: make([]byte, d.Len())}
	a.states, a.search = witness.States(d)

	sources, distance := make([][]dfa.State, d.Len()), slices.Repeat([]int{-1}, d.Len())
	var queue []dfa.State
	for _, s := range a.states {
		if compile.Winner(d, s) != nfa.NoRule {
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
	a.distance = distance
	return a
}

// completion returns a shortest text that leads from s to a match, with a
// character after it if the rule requires one.
func (a *automaton) completion(s dfa.State) string {
	var text []byte
	for ; a.distance[s] > 0; s = a.Next(s, a.onward[s]) {
		text = append(text, a.onward[s])
	}
	return string(text) + a.required(compile.Winner(a.DFA, s))
}

// required returns a character that lets r match, if it needs one.
func (a *automaton) required(r nfa.Rule) (char string) {
	if r != nfa.NoRule && a.rules[r].Guard != nil && a.rules[r].Guard.Required {
		char, _ = a.rules[r].Guard.Chars.Shortest()
	}
	return char
}

// stopper returns a byte that s cannot read, one of those preferred if possible, or else nothing.
func (a *automaton) stopper(s dfa.State, preferred string) string {
	for _, b := range append([]byte(preferred), a.bytes...) {
		if a.Next(s, b) == dfa.Dead {
			return string([]byte{b})
		}
	}
	return ""
}

// candidates yields the rules that may take a text that leads to s, depending on what follows.
func (a *automaton) candidates(s dfa.State) iter.Seq[nfa.Rule] {
	return func(yield func(nfa.Rule) bool) {
		for _, r := range [...]nfa.Rule{a.Accept(s), a.AcceptAtEnd(s)} {
			for ; r != nfa.NoRule; r = a.rules[r].Guard.Otherwise {
				if !yield(r) {
					return
				}
				if a.rules[r].Guard == nil {
					break
				}
			}
		}
	}
}

// winners returns the rules that take some text, in order.
func (a *automaton) winners() (rules []nfa.Rule) {
	for _, s := range a.states {
		rules = slices.AppendSeq(rules, a.candidates(s))
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

// alive returns the bytes that s can read.
func alive(d *dfa.DFA, s dfa.State) (bytes byteSet) {
	for e := range d.Edges(s) {
		for b := int(e.Lo); b <= int(e.Hi); b++ {
			bytes[b/64] |= 1 << (b % 64)
		}
	}
	return bytes
}

type byteSet [4]uint64
