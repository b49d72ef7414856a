package graph

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
)

// A claim is a rule that a state accepts, perhaps on a condition.
type claim struct{ rule, condition string }

const atEOF = "at eof"

// caption says which rule a state accepts, given its claims in order of priority.
func caption(claims []claim) string {
	var texts []string
	for i, c := range claims {
		if c.condition == "" {
			for ; i > 0 && claims[i-1].rule == c.rule; i-- {
				texts = texts[:len(texts)-1] // its condition makes no difference
			}
			texts = append(texts, c.rule)
			break
		}
		texts = append(texts, c.rule+" "+c.condition)
	}
	return strings.Join(texts, ", else ")
}

// setCaption returns the caption for a set of the states of f.nfa, which ascend as the rules do.
func (d *drawing) setCaption(f figure, set ...nfa.State) string {
	var claims []claim
	add := func(r nfa.Rule, condition string) {
		// A condition that an earlier rule has met cannot be met again.
		if !slices.ContainsFunc(claims, func(c claim) bool { return c.condition == condition }) {
			claims = append(claims, claim{f.rules[r].Name.Text, condition})
		}
	}
	for _, s := range set {
		if r := f.nfa.AcceptAtEnd(s); r != nfa.NoRule {
			add(r, atEOF)
		}
		if r := f.nfa.Accept(s); r != nfa.NoRule {
			add(r, d.guards.Written(f.rules[r]))
		}
	}
	return caption(claims)
}

// scannerCaption returns the caption for a state of an automaton that the scanner runs.
func scannerCaption(m *compile.ModeDFA, automaton *dfa.DFA, guards subject.Guards) func(dfa.State) string {
	rules := m.Rules
	name := func(r nfa.Rule) string { return m.Source(r).Name.Text }
	return func(s dfa.State) string {
		var claims []claim
		if r := automaton.AcceptAtEnd(s); r != nfa.NoRule {
			claims = append(claims, claim{name(r), atEOF})
		}
		for r := automaton.Accept(s); r != nfa.NoRule; r = rules[r].Guard.Otherwise {
			if claims = append(claims, claim{name(r), guards.Compiled(rules[r].Guard)}); rules[r].Guard == nil {
				break
			}
		}
		return caption(claims)
	}
}

// A captioned is a DFA in the form of an NFA. What a state accepts is an index into captions.
type captioned struct {
	*nfa.NFA
	captions []string
}

func withCaptions(automaton *dfa.DFA, captionOf func(dfa.State) string) captioned {
	c, numbers := captioned{NFA: automaton.NFA()}, map[string]nfa.Rule{"": nfa.NoRule}
	for s := range dfa.State(automaton.Len()) {
		text := captionOf(s)
		if _, ok := numbers[text]; !ok {
			numbers[text], c.captions = nfa.Rule(len(c.captions)), append(c.captions, text)
		}
		c.SetAccept(nfa.State(s), numbers[text])
		c.SetAcceptAtEnd(nfa.State(s), nfa.NoRule)
	}
	return c
}

func (c captioned) caption(s nfa.State) string {
	if r := c.Accept(s); r != nfa.NoRule {
		return c.captions[r]
	}
	return ""
}

// minimize merges the states that no caption tells apart.
func (c captioned) minimize() (captioned, error) {
	automaton, err := dfa.Determinize(c.NFA, dfa.NewBudget(c.Len())) // the same states, which are paid for
	if err != nil {
		return c, err
	}
	return captioned{automaton.Minimize().NFA(), c.captions}, nil
}
