package table

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// helpers returns the automata of the guards, contexts and parts of l.
func helpers(l *model.Lexer) (all []*dfa.DFA) {
	seen := map[*dfa.DFA]bool{nil: true}
	add := func(automata ...*dfa.DFA) {
		for _, d := range automata {
			if !seen[d] {
				seen[d], all = true, append(all, d)
			}
		}
	}
	for _, m := range l.Modes {
		for _, r := range m.Rules {
			if add(r.Head, r.Tail); r.Guard != nil {
				add(r.Guard.Chars)
			}
			for _, item := range slices.Concat(r.Parts...) {
				add(item.Text, item.Rest)
			}
		}
	}
	return all
}

// partCuts returns the cut after each item of each alternative of r. Only the
// automata can tell whether an alternative matches, so all but the last start with those.
func partCuts(r model.Rule) [][]cut {
	cuts := make([][]cut, len(r.Parts))
	for i, items := range r.Parts {
		for j, item := range items {
			if j == 0 && i < len(r.Parts)-1 {
				cuts[i] = append(cuts[i], cut{head: item.Text, tail: item.Rest})
			} else {
				cuts[i] = append(cuts[i], newCut(item.Text, item.Rest))
			}
		}
	}
	return cuts
}

// addHelpers adds rows for those helpers that the scanner has to run.
func (b *tableBuilder) addHelpers() {
	for _, a := range b.codes.actions {
		b.addHelper(a.guard)
		b.addHelper(a.context.head)
		b.addHelper(a.context.tail)
	}
	for _, r := range b.codes.parted {
		for _, c := range slices.Concat(partCuts(r)...) {
			b.addHelper(c.head)
			b.addHelper(c.tail)
		}
	}
}

// addHelper adds the rows of d. Its dead state is a fresh one, and its accepting states accept skip.
func (b *tableBuilder) addHelper(d *dfa.DFA) {
	if d == nil || b.helpers[d] != 0 {
		return
	}
	base := rowID(len(b.rows)) - 1
	id := func(s dfa.State) rowID {
		if s == dfa.Dead {
			return b.stuck
		}
		return base + rowID(s)
	}
	mark := func(r nfa.Rule) code {
		if r == nfa.NoRule {
			return b.codes.none()
		}
		return b.codes.skip()
	}
	b.helpers[d] = id(d.Start())
	for s := dfa.Dead + 1; int(s) < d.Len(); s++ {
		r := row{facts: facts{mark(d.Accept(s)), mark(d.AcceptAtEnd(s)), code(s)}}
		for _, c := range b.first {
			r.next = append(r.next, id(d.Next(s, c)))
		}
		b.rows = append(b.rows, r)
	}
}
