package model

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// Validate reports everything about l, other than its names, that would not give a working scanner.
func (l *Lexer) Validate() error {
	if l == nil || len(l.Modes) == 0 {
		return errors.New("the lexer has no mode")
	}
	errs := []error{l.checkOptions()}
	for i, m := range l.Modes {
		if err := errors.Join(m.checkAutomata(), l.checkElse(i)); err != nil {
			errs = append(errs, fmt.Errorf("mode %q: %w", m.Name, err))
		}
		for i, r := range m.Rules {
			if err := errors.Join(l.checkRule(r), checkParts(r), m.checkGuard(r)); err != nil {
				errs = append(errs, fmt.Errorf("mode %q, rule %d: %w", m.Name, i, err))
			}
		}
	}
	return errors.Join(errs...)
}

func (l *Lexer) checkOptions() error {
	if !slices.Contains([]Unit{"", Byte, Char, UTF16}, l.Column) {
		return fmt.Errorf("%q is no unit of columns", l.Column)
	}
	in := l.Indentation
	if in == nil {
		return nil
	}
	if in.Tab < 1 {
		return errors.New("the indentation's Tab must be at least 1")
	}
	tokens := l.KindNames()[2:]
	for _, name := range slices.Concat([]string{in.Newline}, in.Open, in.Close, in.Ignore) {
		if !slices.Contains(tokens, name) {
			return fmt.Errorf("the indentation names %q, which is no token", name)
		}
	}
	return nil
}

func (m *Mode) checkAutomata() error {
	for place := range Place(Places) {
		d := m.At(place)
		if d.Len() == 0 {
			return errors.New("it has no DFA")
		}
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

func (l *Lexer) checkElse(mode int) error {
	for range l.Modes {
		move := l.Modes[mode].Else
		if move == nil || move.Op == Pop {
			return nil
		}
		if mode = l.ModeIndex(move.Mode); move.Op != Goto || mode < 0 {
			return fmt.Errorf("its Else cannot %s mode %q", move.Op, move.Mode)
		}
	}
	return errors.New("its Else leads into a cycle")
}

func (l *Lexer) checkRule(r Rule) error {
	switch {
	case r.More && r.Token != "":
		return errors.New("only a skipped rule can have More")
	case r.Error != "" && r.Token != Invalid:
		return errors.New("only an Invalid rule can have an Error")
	case (r.Head == nil) != (r.Tail == nil), r.Head != nil && min(r.Head.Len(), r.Tail.Len()) == 0:
		return errors.New("it needs both Head and Tail, or neither")
	case r.Head != nil && r.Head.Match("") != nfa.NoRule:
		return errors.New("its Head accepts the empty string")
	}
	for _, move := range r.Moves {
		if move.Op != Pop && (move.Op != Push && move.Op != Goto || l.ModeIndex(move.Mode) < 0) {
			return fmt.Errorf("cannot %s mode %q", move.Op, move.Mode)
		}
	}
	return nil
}

var verb = regexp.MustCompile(`%[^%]`)

func checkParts(r Rule) error {
	items := slices.Concat(r.Parts...)
	if slices.ContainsFunc(items, func(item Item) bool { return min(item.Text.Len(), item.Rest.Len()) == 0 }) {
		return errors.New("each item of its Parts needs both Text and Rest")
	}
	for _, name := range append([]string{r.At}, r.Args...) {
		if name != "" && !slices.ContainsFunc(items, func(item Item) bool { return item.Part == name }) {
			return fmt.Errorf("it has no part %q", name)
		}
	}
	if verbs := verb.FindAllString(strings.ReplaceAll(r.Error, "%%", ""), -1); r.Args != nil && len(verbs) != len(r.Args) {
		return fmt.Errorf("its Error has %d verbs for %d Args", len(verbs), len(r.Args))
	}
	return nil
}

func (m *Mode) checkGuard(r Rule) error {
	for range m.Rules {
		switch g := r.Guard; {
		case g == nil:
			return nil
		case g.Chars.Len() == 0:
			return errors.New("its Guard has no Chars")
		case g.Otherwise == nfa.NoRule:
			return nil
		case g.Otherwise < 0 || int(g.Otherwise) >= len(m.Rules):
			return fmt.Errorf("its Guard names rule %d, but the mode has %d rules", g.Otherwise, len(m.Rules))
		}
		r = m.Rules[r.Guard.Otherwise]
	}
	return errors.New("its Guard leads into a cycle")
}
