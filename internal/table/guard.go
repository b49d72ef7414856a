package table

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// guards returns the automata of the guards of l.
func guards(l *model.Lexer) (all []*dfa.DFA) {
	seen := map[*dfa.DFA]bool{}
	for _, m := range l.Modes {
		for _, r := range m.AllRules() {
			if r.Guard != nil && !seen[r.Guard.Chars] {
				seen[r.Guard.Chars], all = true, append(all, r.Guard.Chars)
			}
		}
	}
	return all
}

// addGuards adds rows for those guards that one byte does not decide.
func (b *tableBuilder) addGuards() {
	for _, a := range b.codes.actions {
		b.addGuard(a.guard)
	}
}

// addGuard adds the rows of d. Its dead state is the first stuck row, and its accepting states accept skip.
func (b *tableBuilder) addGuard(d *dfa.DFA) {
	if d == nil || b.guards[d] != 0 {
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
	b.guards[d] = id(d.Start())
	for s := dfa.Dead + 1; int(s) < d.Len(); s++ {
		r := row{facts: facts{mark(d.Accept(s)), mark(d.Accept(s)), b.codes.none()}, family: len(b.families)}
		for _, c := range b.first {
			r.next = append(r.next, id(d.Next(s, c)))
		}
		b.rows = append(b.rows, r)
	}
}
