package model

import (
	"errors"
	"fmt"
	"maps"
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
	v := validator{modes: map[string]bool{}, tokens: setOf(l.KindNames()[1:]), trivia: setOf(l.Trivia)}
	for _, m := range l.Modes {
		v.modes[m.Name] = true
	}
	errs := []error{v.checkOptions(l), v.checkIndentation(l.Indentation)}
	for i := range l.Modes {
		errs = append(errs, v.checkMode(&l.Modes[i]))
	}
	for _, err := range l.CheckElse() {
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}

// A validator knows the names that a lexer defines. Its tokens include Invalid, and not EOF.
type validator struct{ modes, tokens, trivia map[string]bool }

func setOf(names []string) map[string]bool {
	set := map[string]bool{}
	for _, name := range names {
		set[name] = true
	}
	return set
}

// within says where err, which may be nil, has been found.
func within(err error, format string, args ...any) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", fmt.Sprintf(format, args...), err)
}

func (v validator) checkOptions(l *Lexer) error {
	if !slices.Contains([]Unit{"", Byte, Char, UTF16}, l.Column) {
		return fmt.Errorf("%q is no unit of columns", l.Column)
	}
	for _, name := range slices.Concat(l.Trivia, slices.Sorted(maps.Keys(l.Literals))) {
		if !v.tokens[name] {
			return fmt.Errorf("the Trivia or Literals name %q, which is no token", name)
		}
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(l.API))) {
		switch {
		case !slices.Contains(APINames(), name):
			return fmt.Errorf("the API names %q, which is no function or method", name)
		case name != Default && !l.Offers(name):
			return fmt.Errorf("the API names %s, which needs modes or parts that the lexer lacks", name)
		}
	}
	return nil
}

func (v validator) checkIndentation(in *Indentation) error {
	if in == nil {
		return nil
	}
	if in.Tab < 1 {
		return errors.New("the indentation's Tab must be at least 1")
	}
	for _, name := range slices.Concat([]string{in.Newline}, in.Open, in.Close, in.Ignore) {
		if !v.tokens[name] || name == Invalid {
			return fmt.Errorf("the indentation names %q, which is no token", name)
		}
	}
	return nil
}

func (v validator) checkMode(m *Mode) error {
	where := fmt.Sprintf("mode %q", m.Name)
	errs := []error{within(v.checkElse(m), "%s", where), v.checkForm(m, where)}
	listed := map[string]bool{}
	for i := range m.After {
		form, where := &m.After[i], fmt.Sprintf("%s, form %d", where, i)
		errs = append(errs, within(v.checkAfter(m, form, listed), "%s", where), v.checkForm(&form.Mode, where))
	}
	return errors.Join(errs...)
}

func (v validator) checkElse(m *Mode) error {
	if m.Else == nil && len(m.Then) > 0 {
		return errors.New("it has Then without Else")
	}
	if err := v.checkMoves(m.ElseMoves()); err != nil {
		return fmt.Errorf("its Else %w", err)
	}
	return nil
}

// checkAfter checks how form fits into m. It adds the form's tokens to those that earlier ones have listed.
func (v validator) checkAfter(m *Mode, form *Form, listed map[string]bool) error {
	switch {
	case len(form.Tokens) == 0:
		return errors.New("it has no Tokens")
	case len(form.After) > 0:
		return errors.New("a form cannot have After")
	case form.Name != m.Name || !slices.Equal(form.ElseMoves(), m.ElseMoves()):
		return errors.New("its Name, Else and Then must be those of the mode")
	}
	for _, name := range form.Tokens {
		switch {
		case !v.tokens[name] || v.trivia[name]:
			return fmt.Errorf("%q is never the previous token", name)
		case listed[name]:
			return fmt.Errorf("%q is listed twice", name)
		}
		listed[name] = true
	}
	return nil
}

// checkForm checks the automata and rules of a mode, or of one of its forms.
func (v validator) checkForm(m *Mode, where string) error {
	errs := []error{within(m.checkAutomata(), "%s", where)}
	for i, r := range m.Rules {
		errs = append(errs, within(errors.Join(v.checkRule(r), checkParts(r), m.checkGuard(r)), "%s, rule %d", where, i))
	}
	if r := m.End; r != nil {
		err := errors.Join(v.checkRule(*r), checkParts(*r))
		if r.Head != nil || r.Guard != nil || len(r.Parts) > 0 {
			err = errors.New("it cannot have context, a Guard or Parts")
		}
		errs = append(errs, within(err, "%s, End", where))
	}
	return errors.Join(errs...)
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

func (v validator) checkRule(r Rule) error {
	switch {
	case r.More && r.Token != "":
		return errors.New("only a skipped rule can have More")
	case r.Error != "" && r.Token != Invalid:
		return errors.New("only an Invalid rule can have an Error")
	case r.Is != "" && r.Token != Invalid:
		return errors.New("only an Invalid rule can have Is")
	case (r.Head == nil) != (r.Tail == nil), r.Head != nil && min(r.Head.Len(), r.Tail.Len()) == 0:
		return errors.New("it needs both Head and Tail, or neither")
	case r.Head != nil && r.Head.Match("") != nfa.NoRule:
		return errors.New("its Head accepts the empty string")
	}
	return v.checkMoves(r.Moves)
}

func (v validator) checkMoves(moves []Move) error {
	for _, move := range moves {
		if move.Op != Pop && (move.Op != Push && move.Op != Goto || !v.modes[move.Mode]) {
			return fmt.Errorf("cannot %s mode %q", move.Op, move.Mode)
		}
	}
	return nil
}

var verb = regexp.MustCompile(`%[^%]`)

func checkParts(r Rule) error {
	if err := checkItems(r.Parts); err != nil {
		return err
	}
	names := setOf(partNames(r.Parts))
	for _, name := range append([]string{r.At}, r.Args...) {
		if name != "" && !names[name] {
			return fmt.Errorf("it has no part %q", name)
		}
	}
	if verbs := verb.FindAllString(strings.ReplaceAll(r.Error, "%%", ""), -1); r.Args != nil && len(verbs) != len(r.Args) {
		return fmt.Errorf("its Error has %d verbs for %d Args", len(verbs), len(r.Args))
	}
	return nil
}

// checkItems checks the alternatives of a rule, or of a group.
func checkItems(alternatives [][]Item) error {
	for _, item := range slices.Concat(alternatives...) {
		if min(item.Text.Len(), item.Rest.Len()) == 0 {
			return errors.New("each item of its Parts needs both Text and Rest")
		}
		if g := item.Group; g != nil {
			if err := checkItems(g.Alternatives); err != nil {
				return err
			}
		}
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
