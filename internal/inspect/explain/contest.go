package explain

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
)

// A Citation names a rule, and says where it stands.
type Citation struct {
	Name string `json:"name"`
	Line int    `json:"line"`
}

func cite(p *compile.Program, rule *compile.RuleNFA) Citation {
	return Citation{rule.Name.Text, p.File.Line(rule.Name.Pos)}
}

// A Loss is an earlier rule that takes some of the strings of the subject.
type Loss struct {
	Citation
	Mode    string `json:"mode"`
	Example string `json:"example"` // a shortest one
}

// A contest sets the rules of a subject against the others in their modes.
type contest struct {
	program *compile.Program
	subject *subject.Subject
	budget  *dfa.Budget

	// The automata of the subject as written, which is often just what it offers.
	written *nfa.NFA
	minimal *dfa.DFA
}

// run returns an automaton for what the subject wins in any of its modes, and
// the rules that take the rest.
func (c contest) run() (won *dfa.DFA, losses []Loss, err error) {
	losses = []Loss{}
	var shares []*dfa.DFA
	for _, m := range c.subject.Modes {
		seen := map[nfa.Rule]bool{}
		// A rule is judged at the most general place that it can start at.
		for _, place := range m.Places() {
			own, err := c.entrant(m, place)
			if err != nil {
				return nil, nil, err
			}
			if own == nil {
				continue
			}
			named := func(r nfa.Rule) bool { return m.Rules[r].Name.Text == c.subject.Name }
			shares = append(shares, m.DFA(place).Select(named).Minimize())
			for _, w := range compile.Wins(own, m.DFA(place)) {
				if !named(w.Rule) && !seen[w.Rule] {
					seen[w.Rule], losses = true, append(losses, Loss{cite(c.program, m.Rules[w.Rule]), m.Name.Text, w.Example})
				}
			}
		}
	}
	if len(shares) == 1 {
		return shares[0], losses, nil
	}
	parts := make([]*nfa.NFA, len(shares))
	for i, share := range shares {
		parts[i] = share.NFA()
	}
	won, err = dfa.Determinize(nfa.Union(parts...), c.budget)
	return won, losses, err
}

// entrant returns an automaton for the subject's rules in m that are anchored to
// place, or nil if there are none.
func (c contest) entrant(m *compile.ModeDFA, place spec.Place) (*dfa.DFA, error) {
	rules := slices.DeleteFunc(slices.Clone(m.Rules), func(rule *compile.RuleNFA) bool {
		return rule.Name.Text != c.subject.Name || rule.Place != place
	})
	switch {
	case len(rules) == 0:
		return nil, nil
	case len(rules) == 1 && rules[0].NFA == c.written:
		return c.minimal, nil
	}
	return dfa.Determinize(offeredBy(rules), c.budget)
}

// offeredBy returns an automaton for all that the rules offer to the scanner.
func offeredBy(rules []*compile.RuleNFA) *nfa.NFA {
	parts := make([]*nfa.NFA, len(rules))
	for i, rule := range rules {
		parts[i] = rule.NFA
	}
	return nfa.Rules(parts...)
}
