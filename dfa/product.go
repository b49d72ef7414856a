package dfa

import (
	"slices"

	"github.com/fagen/fagen/nfa"
)

// The functions in this file treat an automaton as a plain language: a string
// is in it if Accept gives any rule. Their results accept as rule 0 and are not
// minimal. When the budget runs out, the error is a *LimitError.

// Union returns an automaton for the strings that a or b accepts.
func Union(a, b *DFA, budget *Budget) (*DFA, error) {
	return product(a, b, budget, func(inA, inB bool) bool { return inA || inB })
}

// Intersect returns an automaton for the strings that both a and b accept.
func Intersect(a, b *DFA, budget *Budget) (*DFA, error) {
	return product(a, b, budget, func(inA, inB bool) bool { return inA && inB })
}

// Difference returns an automaton for the strings that a accepts and b does not.
func Difference(a, b *DFA, budget *Budget) (*DFA, error) {
	return product(a, b, budget, func(inA, inB bool) bool { return inA && !inB })
}

// product runs a and b side by side, and accepts where keep says so.
func product(a, b *DFA, budget *Budget, keep func(inA, inB bool) bool) (*DFA, error) {
	if !a.built() || !b.built() {
		return nil, errNotBuilt
	}
	budget = budget.orDefault()
	class, first := Classes(a, b)
	d := newDFA(class, len(first))

	type pair struct{ a, b State }
	pairs := []pair{{Dead, Dead}}
	ids := map[pair]State{pairs[0]: Dead}
	needsA, needsB := !keep(false, true), !keep(true, false)
	stateFor := func(p pair) State {
		if needsA && p.a == Dead || needsB && p.b == Dead {
			return Dead
		}
		s, ok := ids[p]
		if !ok {
			s = d.addState(labelIf(keep(a.accepts(p.a), b.accepts(p.b))))
			ids[p], pairs = s, append(pairs, p)
			budget.states++
			budget.steps += 2 * d.classes
		}
		return s
	}

	d.start = stateFor(pair{a.start, b.start})
	for s := State(1); int(s) < d.Len(); s++ {
		for class, c := range first {
			to := stateFor(pair{a.Next(pairs[s].a, c), b.Next(pairs[s].b, c)})
			d.row(s)[class] = to
		}
		if err := budget.exceeded(); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// Complement returns an automaton for the strings of bytes that d does not
// accept, malformed UTF-8 included.
func (d *DFA) Complement() *DFA {
	d.mustBeBuilt()
	// Every state moves up by one, to make room for a new dead state.
	c := newDFA(d.class, d.classes)
	c.start = d.start + 1
	for s := range State(d.Len()) {
		row := c.row(c.addState(labelIf(!d.accepts(s))))
		for class, to := range d.row(s) {
			row[class] = to + 1
		}
	}
	return c
}

// FirstMatch returns an automaton for the strings that d accepts and that have
// no shorter prefix that it accepts.
func (d *DFA) FirstMatch() *DFA {
	d.mustBeBuilt()
	f := *d
	f.next, f.labels = slices.Clone(d.next), make([]label, d.Len())
	for s := range State(d.Len()) {
		f.labels[s] = labelIf(d.accepts(s))
		if d.accepts(s) {
			clear(f.row(s))
		}
	}
	return &f
}

// Select returns an automaton for the strings that d accepts as one of the rules
// that keep picks. What d accepts only at the end of the input stays so.
func (d *DFA) Select(keep func(nfa.Rule) bool) *DFA {
	d.mustBeBuilt()
	if keep == nil {
		panic(errNilKeep)
	}
	kept := func(r nfa.Rule) bool { return r != nfa.NoRule && keep(r) }
	return d.relabel(func(l label) label {
		if !kept(l.accept) && kept(l.atEnd) {
			return label{nfa.NoRule, 0}
		}
		return labelIf(kept(l.accept))
	})
}

// relabel returns an automaton with the moves of d and other labels.
func (d *DFA) relabel(change func(label) label) *DFA {
	r := *d
	r.labels = make([]label, d.Len())
	for s, l := range d.labels {
		r.labels[s] = change(l)
	}
	return &r
}

func (d *DFA) accepts(s State) bool { return d.Accept(s) != nfa.NoRule }

func labelIf(accepts bool) label {
	if accepts {
		return label{0, nfa.NoRule}
	}
	return rejects
}
