// Package subject finds the part of a compiled spec that a user asks about.
package subject

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A Subject is all the rules that bear one name, or a fragment.
type Subject struct {
	Name string

	// A fragment is one rule that is in no mode.
	Rules []*compile.RuleNFA
	Modes []*compile.ModeDFA // each in its first form
}

// IsFragment reports whether s is a fragment.
func (s *Subject) IsFragment() bool { return len(s.Modes) == 0 }

// Forms returns all forms of the modes of s.
func (s *Subject) Forms() (forms []*compile.ModeDFA) {
	for _, m := range s.Modes {
		forms = append(forms, m.Forms()...)
	}
	return forms
}

// Places returns those of a form at which a match can start. No token precedes the start of the input.
func Places(form *compile.ModeDFA) []model.Place {
	return slices.DeleteFunc(form.Places(), func(place model.Place) bool { return place == model.InputStart && form.Previous != nil })
}

// A NotFoundError reports a name that the spec does not have.
type NotFoundError struct {
	Kind  string // of thing that was looked for
	Name  string
	Known []string
}

func (e *NotFoundError) Error() string {
	text := fmt.Sprintf("the spec has no %s named %q", e.Kind, e.Name)
	if meant := spelling.Suggest(e.Name, e.Known); meant != "" {
		return text + "; did you mean " + meant + "?"
	}
	const most = 8
	known := slices.Compact(slices.Sorted(slices.Values(e.Known)))
	if len(known) > 0 && len(known) <= most {
		text += "; it has " + strings.Join(known, ", ")
	}
	return text
}

// FindMode returns the index of the mode with this name, or of main if the name
// is empty. Its error is a [*NotFoundError].
func FindMode(p *compile.Program, name string) (int, error) {
	var known []string
	for i, m := range p.Modes {
		if m.Name == cmp.Or(name, spec.Main) {
			return i, nil
		}
		known = append(known, m.Name)
	}
	return 0, &NotFoundError{"mode", name, known}
}

// Find returns the rules with this name, in one mode or, if mode is empty, in
// all; or else the fragment. For a name that is not there its error is a [*NotFoundError].
func Find(p *compile.Program, name, mode string) (*Subject, error) {
	modes, missing := p.Modes, &NotFoundError{Kind: "rule or fragment", Name: name}
	if mode != "" {
		i, err := FindMode(p, mode)
		if err != nil {
			return nil, err
		}
		modes, missing.Kind = modes[i:i+1], "rule in mode "+mode
	}

	s, found := &Subject{Name: name}, map[*spec.RuleDecl]bool{}
	for _, m := range modes {
		has := false
		for _, entry := range m.Decl.Entries {
			if entry.Rule.Name.Text == name {
				has, found[entry.Rule] = true, true
			} else {
				missing.Known = append(missing.Known, entry.Rule.Name.Text)
			}
		}
		if has {
			s.Modes = append(s.Modes, m)
		}
	}
	for _, rule := range p.Rules {
		if found[rule.RuleDecl] {
			s.Rules = append(s.Rules, rule)
		}
	}
	if len(s.Rules) > 0 {
		return s, nil
	}

	for _, fragment := range p.Spec.Fragments {
		if fragment.Name.Text == name {
			rule, err := p.Fragment(fragment)
			return &Subject{Name: name, Rules: []*compile.RuleNFA{rule}}, err
		}
		missing.Known = append(missing.Known, fragment.Name.Text)
	}
	return nil, missing
}

// Names holds the names that a spec gives to states of an NFA.
type Names map[nfa.State]StateName

// A StateName is the name of a state in the automaton of a rule.
type StateName struct{ Rule, State string }

// Written returns an automaton for the subject as it stands in the spec, which
// accepts s.Rules[i] as rule i.
func (s *Subject) Written() (*nfa.NFA, Names) {
	if rule := s.Rules[0]; len(s.Rules) == 1 {
		names := Names{}
		names.add(0, s.Name, rule.StateNames)
		return rule.Written, names
	}
	parts, names, base := make([]*nfa.NFA, len(s.Rules)), Names{}, 1
	for i, rule := range s.Rules {
		names.add(base, s.Name, rule.StateNames)
		parts[i], base = rule.Written, base+rule.Written.Len()
	}
	return nfa.Rules(parts...), names
}

// NamesIn returns the names of the states of m.NFA(place).
func NamesIn(m *compile.ModeDFA, place model.Place) Names {
	names, base := Names{}, 1
	for _, rule := range m.Sources {
		n := rule.At(place)
		if n == rule.Written {
			names.add(base, rule.Name.Text, rule.StateNames)
		}
		base += n.Len()
	}
	return names
}

func (n Names) add(base int, rule string, states []string) {
	for i, state := range states {
		n[nfa.State(base+i)] = StateName{rule, state}
	}
}
