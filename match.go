package fagen

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// Parts holds the text of each named part of a token, indexed by [Part]. Those that
// the token does not have are empty.
type Parts []string

// Match returns the kind and the length of the token that text starts with. It tries the
// rules of main once, with text as the whole input. It skips nothing and runs no action:
// if no rule matches or a _ rule wins, it returns Invalid and 0.
func (l *Lexer) Match(text string) (Kind, int) {
	kind, length, _ := l.matcher().match(text)
	return kind, length
}

// Lookup returns the kind that [Lexer.Match] finds if the token is all of text, and otherwise Invalid.
func (l *Lexer) Lookup(text string) Kind {
	kind, _ := l.matcher().lookup(text)
	return kind
}

// LookupParts is like [Lexer.Lookup], but also returns the parts of the token.
// There is an element for each part in the spec, even if the kind is Invalid.
func (l *Lexer) LookupParts(text string) (Kind, Parts) { return l.matcher().lookupParts(text) }

// Literal returns the one text that the rules for k match, or "" if they have no such
// text. For a keyword in any case, it returns the word as the spec has it.
func (l *Lexer) Literal(k Kind) string { return l.model.Literals[l.KindName(k)] }

// A matcher tries the rules of the first mode once, with no scanner.
type matcher struct {
	table  *plain.Table
	start  plain.State
	states []matchState // by row
	rules  []matchRule
	empty  Kind // of the empty text, which only a rule for the end of the input matches

	cuts  *cut.Machine
	parts int // how many names of parts the lexer has
}

// A matchState holds the rules that a state accepts, as its automaton has them.
type matchState struct{ accept, atEnd nfa.Rule }

// A matchRule is a rule with its kind and its cuts.
type matchRule struct {
	*model.Rule
	kind           Kind
	context, parts cut.ID
}

func newMatcher(l *model.Lexer) *matcher {
	mode, cuts := &l.Modes[0], cut.New(l)
	kinds := map[string]Kind{"": Invalid}
	for k, name := range l.KindNames() {
		kinds[name] = Kind(k)
	}
	d := mode.At(model.InputStart)
	m := &matcher{table: plain.New(d), empty: Invalid, parts: len(l.PartNames())}
	var states []dfa.State
	m.start, states = m.table.Add(d)
	for _, s := range slices.Insert(states, 0, dfa.Dead) {
		m.states = append(m.states, matchState{d.Accept(s), d.AcceptAtEnd(s)})
	}
	for i, r := range mode.Rules {
		m.rules = append(m.rules, matchRule{&mode.Rules[i], kinds[r.Token], cuts.Context(r), cuts.Parts(r)})
	}
	if mode.End != nil {
		m.empty = kinds[mode.End.Token]
	}
	m.cuts = cuts.Machine()
	return m
}

// match returns the kind and the length of the token that text starts with, and the cut that finds its parts.
func (m *matcher) match(text string) (kind Kind, length int, parts cut.ID) {
	if text == "" {
		return m.empty, 0, 0
	}
	winner := nfa.NoRule
	for i, state := 1, m.start; i <= len(text) && state != plain.Dead; i++ {
		state = m.table.Step(state, text[i-1])
		r := m.states[state].accept
		if i == len(text) && m.states[state].atEnd != nfa.NoRule {
			r = m.states[state].atEnd
		}
		for r != nfa.NoRule && !passes(m.rules[r].Guard, text[i:]) {
			r = m.rules[r].Guard.Otherwise
		}
		if r != nfa.NoRule {
			winner, length = r, i
		}
	}
	if winner == nfa.NoRule || m.rules[winner].Token == "" {
		return Invalid, 0, 0
	}
	r := &m.rules[winner]
	if r.context != 0 {
		var space [cutSpace]int
		length = m.cut(r.context, text[:length], length == len(text), &space)[cut.TokenEnd]
	}
	return r.kind, length, r.parts
}

// passes reports whether a guard, if there is one, lets a match stand before rest.
func passes(g *model.Guard, rest string) bool {
	if g == nil {
		return true
	}
	state := g.Chars.Start()
	for i := 0; i < len(rest) && state != dfa.Dead && g.Chars.Accept(state) == nfa.NoRule; i++ {
		state = g.Chars.Next(state, rest[i])
	}
	return g.Chars.Accept(state) != nfa.NoRule == g.Required
}

// cutSpace is how many offsets a cut can have on the stack, which is enough for about 30 parts.
const cutSpace = 64

// cut returns the offsets that a cut finds in text. They are in space if they fit.
func (m *matcher) cut(id cut.ID, text string, atEnd bool, space *[cutSpace]int) []int {
	at := space[:]
	if m.cuts.Registers > len(at) {
		at = make([]int, m.cuts.Registers)
	}
	if id != 0 {
		m.cuts.Cut(id, text, 0, atEnd, at)
	}
	return at
}

func (m *matcher) lookup(text string) (Kind, cut.ID) {
	if kind, length, parts := m.match(text); length == len(text) {
		return kind, parts
	}
	return Invalid, 0
}

func (m *matcher) lookupParts(text string) (Kind, Parts) {
	kind, id := m.lookup(text)
	var space [cutSpace]int
	at, parts := m.cut(id, text, false, &space), make(Parts, m.parts)
	for p := range parts {
		parts[p] = text[at[2*p+2]:at[2*p+3]]
	}
	return kind, parts
}
