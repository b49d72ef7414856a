package gen

import (
	"cmp"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
)

func (l *Lexer) modeIndex(name string) int {
	return slices.IndexFunc(l.Modes, func(m Mode) bool { return m.Name == name })
}

// automata returns those of m for each anchor.
func (m *Mode) automata() [scanner.Anchors]*dfa.DFA {
	return [...]*dfa.DFA{
		scanner.MidLine:    m.DFA,
		scanner.LineStart:  cmp.Or(m.LineStart, m.DFA),
		scanner.InputStart: cmp.Or(m.InputStart, m.LineStart, m.DFA),
		scanner.AfterWord:  cmp.Or(m.AfterWord, m.DFA),
	}
}

// moves returns every change of mode that m can make.
func (m *Mode) moves() (all []Move) {
	for _, r := range m.Rules {
		all = append(all, r.Moves...)
	}
	if m.Else != nil {
		all = append(all, *m.Else)
	}
	return all
}

func (l *Lexer) hasModes() bool {
	return len(l.Modes) > 1 || len(l.Modes) == 1 && len(l.Modes[0].moves()) > 0
}

// kinds returns the names of all kinds, in order.
func (l *Lexer) kinds() []string {
	names := []string{EOF, Invalid}
	listed := map[string]bool{"": true, Invalid: true}
	add := func(name string) {
		if !listed[name] {
			listed[name], names = true, append(names, name)
		}
	}
	for _, name := range l.Tokens {
		add(name)
	}
	for _, m := range l.Modes {
		for _, r := range m.Rules {
			add(r.Token)
		}
	}
	if l.Indentation != nil {
		add(Indent)
		add(Dedent)
	}
	return names
}

// parts returns the names of all parts, in order.
func (l *Lexer) parts() (names []string) {
	listed := map[string]bool{"": true}
	for _, m := range l.Modes {
		for _, r := range m.Rules {
			for _, item := range slices.Concat(r.Parts...) {
				if !listed[item.Part] {
					listed[item.Part], names = true, append(names, item.Part)
				}
			}
		}
	}
	return names
}
