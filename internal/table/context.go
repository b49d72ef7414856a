package table

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

func accepts(d *dfa.DFA, s dfa.State) bool {
	return d.Accept(s) != nfa.NoRule || d.AcceptAtEnd(s) != nfa.NoRule
}

// wholeContexts returns the bytes b for which a match of r that ends with b always has just b as its trailing context.
func wholeContexts(r model.Rule) (whole [256]bool) {
	tail, start := r.Tail, r.Tail.Start()
	if tail.Accept(start) != nfa.NoRule {
		return whole
	}
	for b := range whole {
		whole[b] = tail.Accept(tail.Next(start, byte(b))) != nfa.NoRule
	}
	ruleOut := func(d *dfa.DFA, from dfa.State) {
		for e := range d.Edges(from) {
			if accepts(d, e.To) {
				clear(whole[e.Lo : int(e.Hi)+1])
			}
		}
	}
	entered := map[dfa.State]bool{} // after one byte or more
	for s := range dfa.State(tail.Len()) {
		for e := range tail.Edges(s) {
			entered[e.To] = true
		}
	}
	for s := range entered {
		ruleOut(tail, s)
	}
	if accepts(tail, start) { // at the end of the input, the byte may belong to the token
		for s := range dfa.State(r.Head.Len()) {
			ruleOut(r.Head, s)
		}
	}
	return whole
}
