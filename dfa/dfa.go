// Package dfa builds deterministic finite automata from nondeterministic ones,
// minimizes, combines and compares them, and turns them back into patterns.
//
// A [DFA] reads bytes, is never modified, and is safe for concurrent use. Bytes
// that no state tells apart share a class, and the work is done per class.
// Nothing recurses on the number of states or the length of the input, and
// whatever can grow faster than its input draws on a [Budget].
package dfa

import (
	"iter"

	"github.com/fagen/fagen/nfa"
)

// A State identifies a state of one automaton. States count up from [Dead].
type State int32

// Dead is the state that accepts nothing and is never left. Every DFA has it.
const Dead State = 0

// A DFA is a deterministic finite automaton over bytes. It comes from a
// construction such as [Determinize]: the zero DFA is not an automaton. A
// function that is given a nil or zero DFA returns an error if it returns
// errors, and panics otherwise. A state that the DFA does not have is a panic.
type DFA struct {
	start   State
	class   [256]uint8 // numbered in order of their first bytes
	classes int
	next    []State // a row for each state, with a column for each class
	labels  []label
}

// A label is what a state accepts.
type label struct{ accept, atEnd nfa.Rule }

var rejects = label{nfa.NoRule, nfa.NoRule}

// newDFA returns an automaton that has only the dead state.
func newDFA(class [256]uint8, classes int) *DFA {
	d := &DFA{class: class, classes: classes}
	d.addState(rejects)
	return d
}

// addState adds a state whose moves all lead to Dead.
func (d *DFA) addState(l label) State {
	d.labels = append(d.labels, l)
	d.next = append(d.next, make([]State, d.classes)...)
	return State(len(d.labels) - 1)
}

func (d *DFA) row(s State) []State { return d.next[int(s)*d.classes:][:d.classes] }

// Start returns the start state. It may be Dead if d accepts nothing.
func (d *DFA) Start() State {
	d.mustBeBuilt()
	return d.start
}

// Len returns the number of states, Dead included. It is 0 only for a nil or zero DFA.
func (d *DFA) Len() int {
	if d == nil {
		return 0
	}
	return len(d.labels)
}

// Next returns the state that s moves to on b.
func (d *DFA) Next(s State, b byte) State {
	d.mustHave(s)
	return d.next[int(s)*d.classes+int(d.class[b])]
}

// Accept returns the rule that s accepts, or [nfa.NoRule].
func (d *DFA) Accept(s State) nfa.Rule {
	d.mustHave(s)
	return d.labels[s].accept
}

// AcceptAtEnd returns the rule that s accepts in place of Accept(s) because the
// input ends there, or [nfa.NoRule] if the end makes no difference.
func (d *DFA) AcceptAtEnd(s State) nfa.Rule {
	d.mustHave(s)
	return d.labels[s].atEnd
}

// Run returns the state that d is in after input.
func (d *DFA) Run(input string) State {
	d.mustBeBuilt()
	s := d.start
	for i := range len(input) {
		s = d.Next(s, input[i])
	}
	return s
}

// Match returns the rule that accepts the whole of input, or [nfa.NoRule].
func (d *DFA) Match(input string) nfa.Rule {
	end := d.Run(input)
	l := d.labels[end]
	if l.atEnd != nfa.NoRule {
		return l.atEnd
	}
	return l.accept
}

// An Edge is a move on any byte from Lo to Hi.
type Edge struct {
	Lo, Hi byte
	To     State
}

// Edges yields the moves from s that do not lead to Dead, in byte order.
func (d *DFA) Edges(s State) iter.Seq[Edge] {
	d.mustHave(s)
	return func(yield func(Edge) bool) {
		row := d.row(s)
		for lo, hi := 0, 0; lo < 256; lo = hi {
			to := row[d.class[lo]]
			for hi < 256 && row[d.class[hi]] == to {
				hi++
			}
			if to != Dead && !yield(Edge{byte(lo), byte(hi - 1), to}) {
				return
			}
		}
	}
}

// NFA returns d as a nondeterministic automaton with the same state numbers.
func (d *DFA) NFA() *nfa.NFA {
	d.mustBeBuilt()
	n := new(nfa.NFA)
	for _, l := range d.labels {
		s := n.AddState()
		n.SetAccept(s, l.accept)
		n.SetAcceptAtEnd(s, l.atEnd)
		for e := range d.Edges(State(s)) {
			n.AddEdge(s, nfa.State(e.To), e.Lo, e.Hi)
		}
	}
	n.AddStart(nfa.State(d.start))
	return n
}

// Classes partitions the bytes so that none of the automata tells apart two of
// one class. It returns the class of each byte and the first byte of each class.
func Classes(automata ...*DFA) (class [256]uint8, first []byte) {
	first = []byte{0}
	for _, d := range automata {
		d.mustBeBuilt()
		class, first = partition(func(b byte) [2]uint8 { return [2]uint8{class[b], d.class[b]} })
	}
	return class, first
}

// partition groups the bytes by key.
func partition[K comparable](key func(byte) K) (class [256]uint8, first []byte) {
	ids := map[K]uint8{}
	for b := range 256 {
		k := key(byte(b))
		id, ok := ids[k]
		if !ok {
			id = uint8(len(first))
			ids[k] = id
			first = append(first, byte(b))
		}
		class[b] = id
	}
	return class, first
}
