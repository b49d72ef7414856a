package table

import (
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

func (m *machine) guard(r nfa.Rule) *model.Guard {
	if r == nfa.NoRule {
		return nil
	}
	return m.mode.Rules[r].Guard
}

// A chain describes a rule with those that it falls back on, one after another, when guards fail.
type chain struct {
	atEnd nfa.Rule // the first whose guard passes at the end of the input
	last  nfa.Rule // the first without a guard
}

func (m *machine) chain(r nfa.Rule) chain {
	g := m.guard(r)
	if g == nil {
		return chain{r, r}
	}
	c, ok := m.chains[r]
	if !ok {
		if c = m.chain(g.Otherwise); !g.Required {
			c.atEnd = r
		}
		m.chains[r] = c
	}
	return c
}

// guarded returns the code of a text that r accepts, before the byte next. If
// that is only the first byte of a character, the scanner must try the guard.
func (m *machine) guarded(r nfa.Rule, next byte) code {
	g := m.guard(r)
	if g == nil {
		return m.code(r)
	}
	among, notAmong := m.fallBack(fallback{g.Otherwise, next}), m.code(r)
	if g.Required {
		among, notAmong = notAmong, among
	}
	switch s := g.Chars.Next(g.Chars.Start(), next); {
	case s == dfa.Dead:
		return notAmong
	case g.Chars.Accept(s) != nfa.NoRule:
		return among
	}
	return m.codes.ofAction(action{Action: scanner.Action{Code: among, Otherwise: notAmong}, guard: g.Chars})
}

// A fallback is a rule that takes a text because another's guard has failed, with the byte after that text.
type fallback struct {
	rule nfa.Rule
	next byte
}

// mostFallbacks bounds the work on chains of guards, to about a second.
const mostFallbacks = 1 << 20

var errFallbacks = fmt.Errorf("too many rules match the same text and differ only in the character after it: "+
	"they make more than %d cases; merge some of those rules", mostFallbacks)

// fallBack is guarded for a rule that another falls back on. It keeps its answers, since many
// states can share one long chain. Beyond mostFallbacks it gives none, and no table is built.
func (m *machine) fallBack(f fallback) code {
	if m.guard(f.rule) == nil {
		return m.code(f.rule)
	}
	c, ok := m.fallbacks[f]
	if !ok {
		if m.codes.fallbacks++; m.codes.fallbacks > mostFallbacks {
			return m.codes.none()
		}
		c = m.guarded(f.rule, f.next)
		m.fallbacks[f] = c
	}
	return c
}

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
