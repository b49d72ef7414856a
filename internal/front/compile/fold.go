package compile

// keywords nocase { λ } matches Λ too, and so would hide a later rule for "Λ".
// Where only such folding beyond ASCII hides a rule, the keyword gives way.

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// A concession is a text that a keyword leaves to a later rule.
type concession struct {
	keyword, rule *RuleNFA
	example       string
}

// concede takes from keywords the texts beyond ASCII folding with which they hide
// other rules. If there are any, the modes must be built again.
func (c *compiler) concede(p *Program) (made []concession) {
	if c.spec.NoCase || !c.spec.FoldsBeyondASCII {
		return nil
	}
	for _, mode := range p.Modes {
		for _, h := range c.hiddenIn(mode) {
			if h.rule.AtEOF || c.stopped {
				continue
			}
			more, err := c.concedeTo(h.rule, h.form)
			if made = append(made, more...); err != nil {
				c.stop(h.rule.Name, err)
			}
		}
	}
	return made
}

// concedeTo changes the keywords that take texts of rule in m.
func (c *compiler) concedeTo(rule *RuleNFA, m *ModeDFA) (made []concession, err error) {
	own, err := c.offered(rule, rule.Place)
	if err != nil {
		return nil, err
	}
	for _, w := range Wins(own, m.At(rule.Place)) {
		keyword := m.Source(w.Rule)
		if keyword == nil || keyword == rule || keyword.ASCIIOnly == nil {
			continue
		}
		example, err := c.narrow(keyword, rule)
		if err != nil {
			return nil, err
		}
		if example != "" {
			made = append(made, concession{keyword, rule, example})
		}
	}
	return made, nil
}

// narrow takes the texts of rule from keyword, except those that differ from its
// word only in ASCII letters. It returns one that it has taken, or "".
func (c *compiler) narrow(keyword, rule *RuleNFA) (example string, err error) {
	before := c.lowered[&keyword.Definition]
	kept, err := c.lower(&spec.Leaf{Regex: keyword.ASCIIOnly})
	if err != nil {
		return "", err
	}
	rest, err := c.product(dfa.Difference, before, c.lowered[&rule.Definition])
	if err != nil {
		return "", err
	}
	after := nfa.Union(kept, rest)
	taken, err := c.product(dfa.Difference, before, after)
	if err != nil {
		return "", err
	}
	d, err := c.minimal(taken)
	if err != nil {
		return "", err
	}
	example, _ = d.Shortest()
	c.lowered[&keyword.Definition] = after
	return example, c.buildRule(keyword)
}

// warnOfConcessions reports those that have let their rules win.
func (c *compiler) warnOfConcessions(made []concession, hidden []*RuleNFA) {
	done := map[*RuleNFA]bool{}
	for _, rule := range hidden {
		done[rule] = true
	}
	for _, m := range made {
		if !done[m.rule] {
			done[m.rule] = true
			keyword := c.cite(m.keyword, m.rule)
			c.report.Warnf(m.rule.Name.Pos, "%s keeps %s, which the keyword %s would take by folding case beyond ASCII", m.rule.Name.Text, Quote(m.example), keyword).
				Fix("if that is meant, put this rule before %s; if not, remove it", keyword)
		}
	}
}
