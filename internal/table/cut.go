package table

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A cut is a [scanner.Cut] whose automata have no rows yet. The zero cut takes all of a text.
type cut struct {
	head, tail *dfa.DFA
	keep, drop int
}

// newCut returns the cheapest way to cut a text that is known to be a head and then a tail.
func newCut(head, tail *dfa.DFA) cut {
	if n, ok := fixedLength(tail); ok {
		return cut{drop: n}
	}
	if n, ok := fixedLength(head); ok && n > 0 {
		return cut{keep: n}
	}
	return cut{head: head, tail: tail}
}

func accepts(d *dfa.DFA, s dfa.State) bool {
	return d.Accept(s) != nfa.NoRule || d.AcceptAtEnd(s) != nfa.NoRule
}

// fixedLength returns the length of the strings that d accepts, if they all have the same.
func fixedLength(d *dfa.DFA) (length int, ok bool) {
	depth := map[dfa.State]int{d.Start(): 0}
	for queue := []dfa.State{d.Start()}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if accepts(d, s) {
			if ok && depth[s] != length {
				return 0, false
			}
			length, ok = depth[s], true
		}
		for e := range d.Edges(s) {
			if known, seen := depth[e.To]; !seen {
				depth[e.To], queue = depth[s]+1, append(queue, e.To)
			} else if known != depth[s]+1 {
				return 0, false
			}
		}
	}
	return length, ok
}

// wholeContexts returns the bytes that are all of r's context whenever its match ends in one.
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
