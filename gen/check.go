package gen

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/nfa"
)

// check reports everything about l that would not give a working scanner.
func (l *Lexer) check(prefix string) error {
	if len(l.Modes) == 0 {
		return errors.New("the lexer has no mode")
	}
	var errs []error
	for _, bad := range l.CheckNames(prefix) {
		errs = append(errs, bad)
	}
	for _, m := range l.Modes {
		if err := m.checkAutomata(); err != nil {
			errs = append(errs, ucd.Errorf("mode %q: %w", m.Name, err))
		}
		for i, r := range m.Rules {
			if err := l.checkRule(r); err != nil {
				errs = append(errs, ucd.Errorf("mode %q, rule %d: %w", m.Name, i, err))
			}
		}
	}
	return errors.Join(errs...)
}

func (m *Mode) checkAutomata() error {
	if m.DFA == nil {
		return errors.New("it has no DFA")
	}
	for _, d := range m.automata() {
		if d.Match("") != nfa.NoRule {
			return errors.New("it accepts the empty string")
		}
		for s := range dfa.State(d.Len()) {
			if r := max(d.Accept(s), d.AcceptAtEnd(s)); int(r) >= len(m.Rules) {
				return fmt.Errorf("it accepts rule %d, but has %d rules", r, len(m.Rules))
			}
		}
	}
	return nil
}

func (l *Lexer) checkRule(r Rule) error {
	switch {
	case r.More && r.Token != "":
		return errors.New("only a skipped rule can have More")
	case r.Error != "" && r.Token != Invalid:
		return errors.New("only an Invalid rule can have an Error")
	case (r.Head == nil) != (r.Tail == nil):
		return errors.New("it needs both Head and Tail, or neither")
	case r.Head != nil && r.Head.Match("") != nfa.NoRule:
		return errors.New("its Head accepts the empty string")
	}
	for _, move := range r.Moves {
		if move.Op != Pop && (move.Op != Push && move.Op != Goto || l.modeIndex(move.Mode) < 0) {
			return ucd.Errorf("cannot %s mode %q", move.Op, move.Mode)
		}
	}
	return nil
}

func (l *Lexer) modeIndex(name string) int {
	return slices.IndexFunc(l.Modes, func(m Mode) bool { return m.Name == name })
}

// automata returns those of m for the middle of a line, its start, and the start of the input.
func (m *Mode) automata() [3]*dfa.DFA {
	all := [3]*dfa.DFA{m.DFA, m.LineStart, m.InputStart}
	for i := 1; i < len(all); i++ {
		if all[i] == nil {
			all[i] = all[i-1]
		}
	}
	return all
}

func (l *Lexer) anyRule(has func(Rule) bool) bool {
	return slices.ContainsFunc(l.Modes, func(m Mode) bool { return slices.ContainsFunc(m.Rules, has) })
}

func (l *Lexer) hasModes() bool {
	return len(l.Modes) > 1 || l.anyRule(func(r Rule) bool { return len(r.Moves) > 0 })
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
	return names
}
