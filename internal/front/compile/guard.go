package compile

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A condition holds if the next character is among chars, or if it is not. The
// end of the input and a malformed byte are never among them.
type condition struct {
	chars    *dfa.DFA // minimal, or nil if there are none
	required bool
}

var always condition

func conditionOf(chars *dfa.DFA, required bool) condition {
	if chars.Start() == dfa.Dead {
		chars = nil
	}
	return condition{chars, required}
}

func (c condition) not() condition   { return condition{c.chars, !c.required} }
func (c condition) impossible() bool { return c == always.not() }

// and returns the condition that holds where both a and b do.
func (c *compiler) and(a, b condition) (condition, error) {
	switch {
	case a == always || b.impossible() || a == b:
		return b, nil
	case b == always || a.impossible():
		return a, nil
	case b.required && !a.required:
		a, b = b, a
	}
	key := [2]condition{a, b}
	if both, ok := c.conjunctions[key]; ok {
		return both, nil
	}
	combine := dfa.Union
	if b.required {
		combine = dfa.Intersect
	} else if a.required {
		combine = dfa.Difference
	}
	chars, err := combine(a.chars, b.chars, c.budget)
	if err != nil {
		return always, err
	}
	c.conjunctions[key] = conditionOf(chars.Minimize(), a.required)
	return c.conjunctions[key], nil
}

// addExcluded builds the B of A / !B. If that is no set of characters, it
// reports so and leaves the rule without one.
func (c *compiler) addExcluded(rule *RuleNFA) error {
	var built bool
	if rule.excluded, built = c.lookaheads[rule.Excluded]; built || rule.Excluded == nil {
		return nil
	}
	c.lookaheads[rule.Excluded] = nil
	chars, err := c.minimalOf(rule.Excluded)
	if err != nil {
		return err
	}
	single, err := c.minimalOf(&spec.Leaf{Regex: c.anyCharacter()})
	if err != nil {
		return err
	}
	ok, example, err := dfa.Includes(single, chars, c.budget)
	if ok {
		rule.excluded, c.lookaheads[rule.Excluded] = chars, chars
	} else if err == nil {
		c.report.Errorf(rule.Excluded.Pos(), "! takes a set of single characters, and %s is not one character", Quote(example)).
			Fix("write a class, as in / !`[a-z]`; to rule out a longer text, give it a rule of its own, with that text as its context")
	}
	return err
}

// A variant is those matches of a rule that have the same guard.
type variant struct {
	matches *nfa.NFA
	guard   condition
	source  nfa.Rule
}

// variants splits the matches of rule at place by their guards. What \b asks of
// the next character depends on the last one, so there may be two.
func (c *compiler) variants(rule *RuleNFA, place model.Place) ([]variant, error) {
	whole := variant{matches: rule.At(place)}
	if rule.excluded != nil {
		whole.guard = conditionOf(rule.excluded, false)
	}
	if rule.Trailing == "" {
		return []variant{whole}, nil
	}
	var variants []variant
	for _, lastIsWord := range [...]bool{true, false} {
		guard, err := c.and(whole.guard, condition{words().character, neighbourIsWord(rule.Trailing, lastIsWord)})
		if err != nil {
			return nil, err
		}
		if guard.impossible() {
			continue
		}
		matches := restrict(whole.matches, words().endingWith[lastIsWord])
		if err := c.spend(matches.Len()); err != nil {
			return nil, err
		}
		variants = append(variants, variant{matches: matches, guard: guard})
	}
	return variants, nil
}

// automatonOf returns an automaton that accepts variants[i] as rule i.
func automatonOf(variants []variant) *nfa.NFA {
	parts := make([]*nfa.NFA, len(variants))
	for i, v := range variants {
		parts[i] = v.matches
	}
	return nfa.Rules(parts...)
}
