package compile

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// checkContexts warns of each rule of m whose context lets it take the very
// text that an earlier rule would. The order of the two suggests otherwise, but
// context counts as length. An Invalid rule is exempt, since overruling is its purpose.
func (c *compiler) checkContexts(m *ModeDFA) {
	earlier := map[*RuleNFA]bool{}
	for i, rule := range m.Sources {
		if earlier[rule] = true; c.stopped || rule.tail == nil || rule.Name.Text == model.Invalid {
			continue
		}
		for _, place := range m.Places() {
			if c.warned[rule.Context] || !place.Is(rule.Place) {
				continue
			}
			search := overtaking{mode: m, all: m.At(place), later: nfa.Rule(i), earlier: earlier, tried: map[statePair]bool{}}
			if loser, text, context := search.find(); loser != nil {
				c.warned[rule.Context] = true
				rival := c.cite(loser, rule)
				c.report.Warnf(rule.Name.Pos, "%s takes %s from %s when %s follows, since its context counts as length",
					rule.Name.Text, Quote(text), rival, Quote(context)).
					Fix("if that is meant, put this rule before %s; if not, use / !B or \\b, which add no length, or give both the context", rival)
			}
		}
	}
}

// A statePair holds a state of the automaton of a mode, and one of a rule's own.
type statePair struct{ all, own dfa.State }

// An overtaking is a search for a text that the rule later takes from an earlier one.
type overtaking struct {
	mode    *ModeDFA
	all     *dfa.DFA
	later   nfa.Rule
	earlier map[*RuleNFA]bool  // it and the rules before it
	tried   map[statePair]bool // in contexts, so that all their searches together are linear
}

func (o *overtaking) find() (earlier *RuleNFA, text, context string) {
	rule := o.mode.Source(o.later)
	bytes := witness.Bytes(o.all, rule.head, rule.tail)
	var search witness.BreadthFirst[statePair]
	for p := range search.From(statePair{o.all.Start(), rule.head.Start()}, bytes, o.step(rule.head)) {
		if rule.head.Accept(p.own) == nfa.NoRule || !slices.ContainsFunc(o.mode.Chain(o.all.Accept(p.all)), o.isRival) {
			continue
		}
		text := search.Path(p)
		if rival, context := o.findContext(text, p.all, bytes); rival != nil {
			return rival, text, context
		}
	}
	return nil, "", ""
}

// findContext looks for a context with which later takes text, which has led to the state from.
func (o *overtaking) findContext(text string, from dfa.State, bytes []byte) (rival *RuleNFA, context string) {
	tail := o.mode.Source(o.later).tail
	step := o.step(tail)
	untried := func(p statePair, b byte) (statePair, bool) {
		to, ok := step(p, b)
		return to, ok && !o.tried[to]
	}
	var search witness.BreadthFirst[statePair]
	for p := range search.From(statePair{from, tail.Start()}, bytes, untried) {
		if o.tried[p] = true; Winner(tail, p.own) == nfa.NoRule || !o.wins(p.all) {
			continue
		}
		context := search.Path(p)
		rival := o.mode.Source(interp.Guarded(o.mode.Rules, o.all.Accept(from), context))
		if context != "" && o.isRival(rival) && interp.TokenLength(o.mode.Rules[o.later], text+context, true) == len(text) {
			return rival, context
		}
	}
	return nil, ""
}

func (o *overtaking) step(own *dfa.DFA) func(statePair, byte) (statePair, bool) {
	return func(p statePair, b byte) (statePair, bool) {
		to := statePair{o.all.Next(p.all, b), own.Next(p.own, b)}
		return to, to.all != dfa.Dead && to.own != dfa.Dead
	}
}

// wins reports whether later can take the text that leads to s.
func (o *overtaking) wins(s dfa.State) bool {
	return o.all.AcceptAtEnd(s) == o.later || slices.Contains(o.mode.Chain(o.all.Accept(s)), o.mode.Source(o.later))
}

// isRival reports whether r comes before later, has no context, and gives another token.
func (o *overtaking) isRival(r *RuleNFA) bool {
	return o.earlier[r] && r.tail == nil && r.Name.Text != o.mode.Source(o.later).Name.Text
}
