package model

import (
	"slices"
)

// ModeIndex returns the index of the mode with this name, or -1.
func (l *Lexer) ModeIndex(name string) int {
	return slices.IndexFunc(l.Modes, func(m Mode) bool { return m.Name == name })
}

// Forms returns m itself, and then the modes of m.After.
func (m *Mode) Forms() []*Mode {
	forms := []*Mode{m}
	for i := range m.After {
		forms = append(forms, &m.After[i].Mode)
	}
	return forms
}

// Form returns what m is like after a token. At the start, previous is empty.
func (m *Mode) Form(previous string) *Mode {
	for i := range m.After {
		if slices.Contains(m.After[i].Tokens, previous) {
			return &m.After[i].Mode
		}
	}
	return m
}

// AllRules returns the Rules and the End of each form of m.
func (m *Mode) AllRules() (all []Rule) {
	for _, form := range m.Forms() {
		if all = append(all, form.Rules...); form.End != nil {
			all = append(all, *form.End)
		}
	}
	return all
}

// ElseMoves returns Else and Then as one list.
func (m *Mode) ElseMoves() []Move {
	if m.Else == nil {
		return nil
	}
	return append([]Move{*m.Else}, m.Then...)
}

// Moves returns every change of mode that m can make.
func (m *Mode) Moves() (all []Move) {
	for _, r := range m.AllRules() {
		all = append(all, r.Moves...)
	}
	return append(all, m.ElseMoves()...)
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
		for _, r := range m.AllRules() {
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
func (l *Lexer) PartNames() []string {
	return l.collect(func(r Rule) []string { return partNames(r.Parts) })
}

func partNames(alternatives [][]Item) (names []string) {
	for _, item := range slices.Concat(alternatives...) {
		if names = append(names, item.Part); item.Group != nil {
			names = append(names, partNames(item.Group.Alternatives)...)
		}
	}
	return names
}

// ErrorNames returns the names of all error values, in order.
func (l *Lexer) ErrorNames() []string {
	return l.collect(func(r Rule) []string { return []string{r.Is} })
}

// collect returns the distinct names that the rules have, without the empty one.
func (l *Lexer) collect(namesOf func(Rule) []string) (names []string) {
	listed := map[string]bool{"": true}
	for _, m := range l.Modes {
		for _, r := range m.AllRules() {
			for _, name := range namesOf(r) {
				if !listed[name] {
					listed[name], names = true, append(names, name)
				}
			}
		}
	}
	return names
}
