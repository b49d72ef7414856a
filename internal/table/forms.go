package table

import (
	"fmt"

	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A form is a mode with the group of the previous token.
type form struct{ mode, group int }

// mostForms keeps the list of forms, which a generated file holds, within reason.
const mostForms = 1 << 16

// forms has the machine of every form of a lexer.
type forms struct {
	groups   int
	groupOf  map[string]int // by kind; groups for one that never counts as the previous token
	machines []*machine     // each once
	byForm   []*machine     // by mode and then by group
}

func newForms(c *codes) (*forms, error) {
	l, f := c.lexer, &forms{}
	examples := f.formGroups(l, c.kinds)
	if f.groups > 1 && len(l.Modes)*f.groups > mostForms {
		return nil, fmt.Errorf("the %d modes and the %d groups of tokens that after blocks tell apart make more than %d combinations",
			len(l.Modes), f.groups, mostForms)
	}
	for mode := range l.Modes {
		made := map[*model.Mode]*machine{}
		for group, previous := range examples {
			rules := l.Modes[mode].Form(previous)
			// Where else leads depends on the group, so the table must know it.
			if made[rules] == nil || rules.Else != nil && !l.Small {
				m, err := newMachine(rules, form{mode, group}, c)
				if err != nil {
					return nil, err
				}
				made[rules], f.machines = m, append(f.machines, m)
			}
			f.byForm = append(f.byForm, made[rules])
		}
	}
	return f, nil
}

// formGroups sorts the kinds into groups, and returns a kind of each. The first
// group is that of the start of the input, and its kind is empty.
func (f *forms) formGroups(l *model.Lexer, kinds []string) []string {
	listedIn := map[string]string{} // by kind: the forms that list it
	for i, m := range l.Modes {
		for j, form := range m.After {
			for _, kind := range form.Tokens {
				listedIn[kind] += fmt.Sprint(i, j, ";")
			}
		}
	}
	examples, known := []string{""}, map[string]int{"": 0}
	f.groupOf = map[string]int{}
	for _, kind := range kinds {
		group, ok := known[listedIn[kind]]
		if !ok {
			group, examples = len(examples), append(examples, kind)
		}
		known[listedIn[kind]], f.groupOf[kind] = group, group
	}
	f.groups = len(examples)
	for _, kind := range append([]string{model.EOF}, l.Trivia...) {
		f.groupOf[kind] = f.groups
	}
	return examples
}

func (f *forms) machine(of form) *machine { return f.byForm[of.mode*f.groups+of.group] }

// groupAfter returns the group that a token with this code leaves, where there was another.
func (t *table) groupAfter(group int, token code) int {
	if token < t.codes.skip() && t.groupOf[t.codes.kind(token)] != t.groups {
		return t.groupOf[t.codes.kind(token)]
	}
	return group
}

// enteredModes reports for each mode whether actions lead to it from the first.
func enteredModes(c *codes) []bool {
	entered := make([]bool, len(c.lexer.Modes))
	entered[0] = true
	for queue := []scanner.FormID{0}; len(queue) > 0; queue = queue[1:] {
		for _, move := range c.moves(c.lexer.Modes[queue[0]].Moves()) {
			if !entered[move.To] {
				entered[move.To], queue = true, append(queue, move.To)
			}
		}
	}
	return entered
}
