package explain

import (
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/nfa"
)

// absentees returns the rules of the mode's other forms that match at least as much as m.
func (t *tracer) absentees(form *compile.ModeDFA, m interp.Match) (cited []Citation, err error) {
	runners, err := t.runners(t.absentFrom(form), m.Place)
	if err != nil {
		return nil, err
	}
	alive := pointers(runners)
	for end := m.Start + 1; end <= len(t.input) && len(alive) > 0; end++ {
		alive = t.advance(alive, end, new(Step))
		if err := t.spend(len(alive)); err != nil {
			return nil, err
		}
	}
	for _, r := range runners {
		if r.matched > 0 && (m.Rule == nfa.NoRule || r.matched >= m.ContextEnd) {
			cited = append(cited, cite(t.program, r.rule))
		}
	}
	return cited, nil
}

// absentFrom returns the rules that compete only in other forms of the same mode, in the order written.
func (t *tracer) absentFrom(form *compile.ModeDFA) []*compile.RuleNFA {
	rules, known := t.absent[form]
	if known {
		return rules
	}
	listed := map[*compile.RuleNFA]bool{}
	for _, other := range append([]*compile.ModeDFA{form}, form.Forms()...) {
		t.steps += len(other.Sources) / rulesPerStep
		for _, rule := range other.Sources {
			if !listed[rule] && other != form {
				rules = append(rules, rule)
			}
			listed[rule] = true
		}
	}
	slices.SortFunc(rules, func(a, b *compile.RuleNFA) int { return int(a.Name.Pos - b.Name.Pos) })
	t.absent[form] = rules
	return rules
}
