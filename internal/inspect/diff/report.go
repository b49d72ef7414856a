package diff

import (
	"cmp"
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// report adds a difference that the product has found.
func (p *product) report(d Difference, rules pair) {
	input := d.Input + d.Following
	for _, s := range p.sides {
		d.MidLine = d.MidLine || d.Place == model.Anywhere && longest(s.form, model.Anywhere, input) != longest(s.form, model.InputStart, input)
	}
	p.steps += stepsPerState + 4*len(input)
	p.add(d, rules)
}

// add adds a difference between two rules, with what each makes of its input.
func (c *comparison) add(d Difference, rules pair) {
	for i, r := range rules {
		if r != noRule {
			d.Outcomes[i] = c.outcome(r, d)
		}
	}
	c.reported[rules.written()], c.Inputs = true, append(c.Inputs, d)
}

func (c *comparison) outcome(r *comparedRule, d Difference) Outcome {
	o := Outcome{Rule: r.written, Effect: r.effect, Length: interp.TokenLength(r.Rule, d.Input, d.Following == "")}
	if r.Parts == nil {
		return o
	}
	for _, name := range r.written.PartNames() {
		start, end, found := interp.FindPart(r.Rule, d.Input[:o.Length], name)
		o.Parts = append(o.Parts, Part{name, d.Input[start:end], start, !found && c.keepsText})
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

// longest returns the match that a form finds in input, if that starts at place.
func longest(form *compile.ModeDFA, place model.Place, input string) (m match) {
	d := form.At(place)
	state := d.Start()
	for i := range len(input) {
		state = d.Next(state, input[i])
		first := d.Accept(state)
		if i+1 == len(input) {
			first = compile.Winner(d, state)
		}
		if r := interp.Guarded(form.Rules, first, input[i+1:]); r != nfa.NoRule {
			m = match{form.Source(r), i + 1}
		}
	}
	return m
}
