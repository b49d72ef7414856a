package diff

import (
	"cmp"
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// report adds a difference between two rules, with what each makes of its input.
func (p *product) report(d Difference, rules pair) {
	for i, r := range rules {
		if r != noRule {
			d.Outcomes[i] = outcome(r, d)
		}
		if program, mode := p.programs[i], p.sides[i].mode; d.Place == model.Anywhere {
			input := d.Input + d.Following
			d.MidLine = d.MidLine || longest(program, mode, model.Anywhere, input) != longest(program, mode, model.InputStart, input)
		}
	}
	p.reported[rules.written()], p.Inputs = true, append(p.Inputs, d)
}

func outcome(r *comparedRule, d Difference) Outcome {
	o := Outcome{Rule: r.written, Effect: r.effect, Length: interp.TokenLength(r.Rule, d.Input, d.Following == "")}
	for _, item := range slices.Concat(r.Parts...) {
		if item.Part != "" && !slices.ContainsFunc(o.Parts, func(p Part) bool { return p.Name == item.Part }) {
			start, end, _ := interp.FindPart(r.Rule, d.Input[:o.Length], item.Part)
			o.Parts = append(o.Parts, Part{item.Part, d.Input[start:end], start})
		}
	}
	slices.SortFunc(o.Parts, func(a, b Part) int {
		return cmp.Or(a.Offset-b.Offset, len(a.Text)-len(b.Text), cmp.Compare(a.Name, b.Name))
	})
	return o
}

type match struct {
	rule   *compile.RuleNFA
	length int
}

// longest returns the match that a mode finds in input, if that starts at place.
func longest(p *compile.Program, mode int, place model.Place, input string) (m match) {
	d := p.Modes[mode].At(place)
	state := d.Start()
	for i := range len(input) {
		state = d.Next(state, input[i])
		first := d.Accept(state)
		if i+1 == len(input) {
			first = compile.Winner(d, state)
		}
		if r := interp.Guarded(p.Modes[mode].Rules, first, input[i+1:]); r != nfa.NoRule {
			m = match{p.Modes[mode].Source(r), i + 1}
		}
	}
	return m
}
