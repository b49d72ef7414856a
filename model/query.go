package model

import (
	"slices"
)

// ModeIndex returns the index of the mode with this name, or -1.
func (l *Lexer) ModeIndex(name string) int {
	return slices.IndexFunc(l.Modes, func(m Mode) bool { return m.Name == name })
}

// Moves returns every change of mode that m can make.
func (m *Mode) Moves() (all []Move) {
	for _, r := range m.Rules {
		all = append(all, r.Moves...)
	}
	if m.Else != nil {
		all = append(all, *m.Else)
	}
	return all
}

// HasModes reports whether l has a second mode, or an action that changes the mode.
func (l *Lexer) HasModes() bool {
	return len(l.Modes) > 1 || len(l.Modes) == 1 && len(l.Modes[0].Moves()) > 0
}

// KindNames returns the names of all kinds, in order.
func (l *Lexer) KindNames() []string {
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

// PartNames returns the names of all parts, in order.
func (l *Lexer) PartNames() (names []string) {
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
