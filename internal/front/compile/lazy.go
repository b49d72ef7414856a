package compile

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// A choice is an alternation somewhere in a rule.
type choice struct {
	alternatives regex.Alt
	rule         func(regex.Expr) regex.Expr // the whole rule, with something else in its place
}

// checkAlternatives warns if a lazy rule would take a longer text with its alternatives in another order.
func (f *trapFinder) checkAlternatives(rule *RuleNFA) {
	eachChoice(asRegex(rule.Expr), func(e regex.Expr) regex.Expr { return e }, func(c choice) bool {
		for i := 1; i < len(c.alternatives) && !f.exhausted; i++ {
			if input, ok := f.cutShort(c, i); ok && !f.isFallback(c, i) {
				taken := len(input)
				for taken > 0 && rule.NFA.Match(input[:taken]) == nfa.NoRule {
					taken--
				}
				f.report.Warnf(rule.Name.Pos, "%s takes only %s of %s: a lazy quantifier makes the whole rule prefer an earlier alternative to a longer one",
					rule.Name.Text, Quote(input[:taken]), Quote(input)).
					Fix("put the longer alternative first, or give each a rule of its own with the same name, or write ~A in place of .*?A")
				return false
			}
		}
		return !f.exhausted
	})
}

// cutShort returns an input that the rule would take whole if alternative i came first, and now does not.
func (f *trapFinder) cutShort(c choice, i int) (input string, ok bool) {
	all := c.alternatives
	return f.takesMore(c.rule(all), c.rule(slices.Concat(all[i:i+1], all[:i], all[i+1:])))
}

// isFallback reports whether alternative i is there for when lazy ones fail, as
// the second is in `<.*?>` | `<.*`. It is not lazy, loses only to those, and wins at times.
func (f *trapFinder) isFallback(c choice, i int) bool {
	all := c.alternatives
	if hasLazy(all[i]) {
		return false
	}
	eager := append(slices.DeleteFunc(slices.Clone(all[:i]), hasLazy), all[i])
	if _, loses := f.cutShort(choice{eager, c.rule}, len(eager)-1); loses {
		return false
	}
	_, wins := f.takesMore(c.rule(slices.Concat(all[:i], all[i+1:])), c.rule(all))
	return wins || f.exhausted
}

// takesMore returns an input that is the preferred match of b, and not of a.
func (f *trapFinder) takesMore(a, b regex.Expr) (input string, ok bool) {
	var preferred [2]*dfa.DFA
	for i, e := range [...]regex.Expr{a, b} {
		n, err := nfa.Thompson(e)
		if err != nil {
			f.exhausted = true
			return "", false
		}
		if preferred[i] = f.build(dfa.Preferred, n); f.exhausted {
			return "", false
		}
	}
	included, input, err := dfa.Includes(preferred[0], preferred[1], f.spare)
	f.exhausted = err != nil
	return input, !included && err == nil
}

// eachChoice visits the alternations in e while visit returns true. rule puts an expression in the place of e.
func eachChoice(e regex.Expr, rule func(regex.Expr) regex.Expr, visit func(choice) bool) bool {
	inside := func(parts []regex.Expr, join func([]regex.Expr) regex.Expr) bool {
		for i, part := range parts {
			replaced := func(other regex.Expr) regex.Expr {
				return rule(join(slices.Replace(slices.Clone(parts), i, i+1, other)))
			}
			if !eachChoice(part, replaced, visit) {
				return false
			}
		}
		return true
	}
	switch e := e.(type) {
	case regex.Alt:
		return visit(choice{e, rule}) && inside(e, func(parts []regex.Expr) regex.Expr { return regex.Alt(parts) })
	case regex.Concat:
		return inside(e, func(parts []regex.Expr) regex.Expr { return regex.Concat(parts) })
	case regex.Repeat:
		return inside([]regex.Expr{e.Sub}, func(parts []regex.Expr) regex.Expr {
			return regex.Repeat{Sub: parts[0], Min: e.Min, Max: e.Max, Lazy: e.Lazy}
		})
	}
	return true
}

// asRegex writes out the expression of a lazy rule, whose only operators are sequence and |.
func asRegex(e spec.Expr) regex.Expr {
	switch e := e.(type) {
	case *spec.Leaf:
		return e.Regex
	case *spec.Ref:
		return asRegex(e.Target.Expr)
	case *spec.Part:
		return asRegex(e.Sub)
	case *spec.Repeat:
		return regex.Repeat{Sub: asRegex(e.Sub), Min: e.Min, Max: e.Max}
	case *spec.Operation:
		parts := make([]regex.Expr, len(e.Operands))
		for i, operand := range e.Operands {
			parts[i] = asRegex(operand)
		}
		if e.Op == spec.Either {
			return regex.Alt(parts)
		}
		return regex.Concat(parts)
	}
	return regex.Alt{}
}

// hasLazy reports whether e holds a lazy quantifier.
func hasLazy(e regex.Expr) (lazy bool) {
	regex.Walk(e, func(e regex.Expr) {
		repeat, _ := e.(regex.Repeat)
		lazy = lazy || repeat.Lazy && repeat.Min != repeat.Max
	})
	return lazy
}
