package spectext

import (
	"slices"

	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
)

// A fallback is the else of a start condition: a change of mode that takes no
// text, and is made where no rule matches.
type fallback struct {
	action.Switch
	clause *lexfile.Clause
}

// findEmptyMatches finds the fallbacks of a golex file. Where nothing else
// matches, golex runs the action of the first pattern that can match nothing.
func (p *plan) findEmptyMatches() {
	settled := map[lexfile.ConditionID]bool{}
	for _, c := range p.Clauses {
		if !c.Expr.Nullable {
			continue
		}
		o := p.outcomes[c.Action]
		always := o.Switches != nil && o.Concerns&action.MaySwitch == 0 && !c.LineStart && c.Context == nil
		for _, id := range c.Conditions {
			if last := len(o.Switches) - 1; always && !settled[id] && !p.leadsTo(o.Switches[last], id) {
				p.fallbacks[id] = &fallback{o.Switches[last], c}
			}
			settled[id] = true
		}
	}
}

// findRetries finds the fallbacks of a flex file, which are written as
//
//	.|\n  { yyless(0); BEGIN(OTHER); }
//
// It takes these clauses out of the file, and those that they hide out of their
// start conditions.
func (p *plan) findRetries() {
	var kept []*lexfile.Clause
	for i, c := range p.Clauses {
		later := p.Clauses[i+1:]
		if !p.isFallback(c, later) {
			kept = append(kept, c)
			continue
		}
		for _, id := range c.Conditions {
			p.fallbacks[id] = &fallback{p.outcomes[c.Action].Switches[0], c}
		}
		for _, other := range later {
			if !other.AtEnd() {
				other.Conditions = outside(other, c)
			}
		}
	}
	p.Clauses = kept
}

// isFallback reports whether else does just what c does.
func (p *plan) isFallback(c *lexfile.Clause, later []*lexfile.Clause) bool {
	o := p.outcomes[c.Action]
	if !o.Retries || !c.Expr.IsAnyByte() || c.LineStart || c.Context != nil || p.mayContinue(c) {
		return false
	}
	s := o.Switches[0]
	loops := func(id lexfile.ConditionID) bool { return p.leadsTo(s, id) }

	// After yyless, flex no longer knows whether it is at the start of a line.
	needsLineStart := func(other *lexfile.Clause) bool {
		return other.LineStart && (isPop(s) || slices.Contains(other.Conditions, s.To))
	}

	// A later rule loses its single bytes to c, which else would not take from
	// it. That is easy to make up for only if it has nothing else to lose.
	competes := func(other *lexfile.Clause) bool {
		rest := len(outside(other, c))
		return !other.AtEnd() && rest < len(other.Conditions) && (rest == 0 || !other.Expr.IsOneByte() || other.Context != nil)
	}
	return !slices.ContainsFunc(c.Conditions, loops) && !slices.ContainsFunc(later, competes) && !slices.ContainsFunc(p.Clauses, needsLineStart)
}

// outside returns the start conditions of c that other is not in.
func outside(c, other *lexfile.Clause) []lexfile.ConditionID {
	return slices.DeleteFunc(slices.Clone(c.Conditions), func(id lexfile.ConditionID) bool {
		_, shared := slices.BinarySearch(other.Conditions, id)
		return shared
	})
}

// leadsTo reports whether s, and the fallbacks after it, enter a start condition.
// A scanner would never leave a cycle of them, and a spec cannot have one.
func (p *plan) leadsTo(s action.Switch, id lexfile.ConditionID) bool {
	return !isPop(s) && (s.To == id || p.fallbacks[s.To] != nil && p.leadsTo(p.fallbacks[s.To].Switch, id))
}
