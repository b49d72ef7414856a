// Package check finds what is worth knowing about a spec that has no errors.
package check

import (
	"fmt"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A Note is one finding.
type Note struct {
	source.Diagnostic
	Topic   Topic
	Example string // a shortest input that shows it, if there can be one
}

// A Topic says what a note is about.
type Topic string

// The topics, in the order in which Find returns them.
const (
	Untaken      Topic = "untaken"
	BackingUp    Topic = "backing-up"
	Overlap      Topic = "overlap"
	NeverEntered Topic = "never-entered"
	NeverLeft    Topic = "never-left"
	Unused       Topic = "unused"
)

// Find returns the notes on p, which was compiled with this limit on its states.
func Find(p *compile.Program, maxStates int) ([]*Note, error) {
	f := &finder{Program: p, noted: map[subject]bool{}, used: usedModes(p)}
	for _, m := range p.Modes {
		f.untaken(m)
	}
	for _, m := range p.Modes {
		f.backingUp(m)
	}
	for _, m := range p.Modes {
		if err := f.overlaps(m, maxStates); err != nil {
			return nil, err
		}
	}
	f.modes()
	for _, d := range p.Spec.Fragments {
		if !d.Used {
			f.add(Unused, d.Name.Pos, "", "the fragment %s is not used", d.Name.Text).
				Fix("remove it, or start its name with a capital to make it a token")
		}
	}
	return f.notes, nil
}

type finder struct {
	*compile.Program
	notes []*Note
	noted map[subject]bool
	used  map[*compile.ModeDFA]bool // the modes that are only there for use
}

// A subject is what a note is about. A rule may be in many modes, but gets one note.
type subject struct {
	topic       Topic
	rule, other *compile.RuleNFA
}

func (f *finder) first(s subject) bool {
	defer func() { f.noted[s] = true }()
	return !f.noted[s]
}

func (f *finder) add(topic Topic, pos source.Pos, example, format string, args ...any) *Note {
	n := &Note{source.Diagnostic{Pos: pos, Severity: source.Note, Message: fmt.Sprintf(format, args...)}, topic, example}
	f.notes = append(f.notes, n)
	return n
}

// in names the mode, if the spec has several.
func (f *finder) in(m *compile.ModeDFA) string {
	if len(f.Modes) == 1 {
		return ""
	}
	return " in mode " + m.Name.Text
}

// pos returns where a note on a whole mode goes. For main that is its first rule.
func pos(m *compile.ModeDFA) source.Pos {
	if m.Name.Text == spec.Main && len(m.Rules) > 0 {
		return m.Rules[0].Name.Pos
	}
	return m.Name.Pos
}

// A Size says how large a mode is at each stage. Dead states are not counted.
type Size struct {
	Mode    string `json:"mode"`
	Rules   int    `json:"rules"`
	NFA     int    `json:"nfa_states"`
	Subsets int    `json:"dfa_states"`
	Minimal int    `json:"minimal_states"`
}

// Sizes returns the size of each mode of p.
func Sizes(p *compile.Program) (sizes []Size) {
	for _, m := range p.Modes {
		size := Size{Mode: m.Name.Text, Rules: len(m.Rules), NFA: m.NFAStates, Subsets: m.SubsetStates}
		for _, place := range m.Places() {
			size.Minimal += m.DFA(place).Len() - 1
		}
		sizes = append(sizes, size)
	}
	return sizes
}
