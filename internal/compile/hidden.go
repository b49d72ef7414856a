package compile

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// Winner returns the rule that takes the text that led d to s, if the input ends there.
func Winner(d *dfa.DFA, s dfa.State) nfa.Rule {
	if r := d.AcceptAtEnd(s); r != nfa.NoRule {
		return r
	}
	return d.Accept(s)
}

// checkHidden reports the rules of m that can never win. Those that m only uses may lose.
func (c *compiler) checkHidden(m *Mode) (hidden []*Rule) {
	wins := map[nfa.Rule]bool{}
	for _, place := range m.Places() {
		d := m.DFA(place)
		for s := range dfa.State(d.Len()) {
			wins[d.Accept(s)], wins[d.AcceptAtEnd(s)] = true, true
		}
	}
	for i, rule := range m.Rules {
		if !c.stopped && !wins[nfa.Rule(i)] && rule.Mode.Name == m.Name {
			hidden = append(hidden, rule)
			c.explainHidden(m, rule)
		}
	}
	return hidden
}

func (c *compiler) explainHidden(m *Mode, rule *Rule) {
	name := rule.Name
	own, err := dfa.Determinize(rule.NFA, c.budget)
	if err != nil {
		c.stop(name, err)
		return
	}
	example, ok := own.Shortest()
	if !ok {
		c.report.Errorf(name.Pos, "%s never matches: it has no string of one character or more", name.Text).
			Fix("look for a - or & that leaves nothing, an empty class, or a lazy quantifier that ends the rule")
		return
	}

	all := m.DFA(rule.Place)
	first := m.Rules[all.Match(example)]
	var others []string
	for _, i := range rivals(own, all) {
		if other := m.Rules[i]; other != first {
			others = append(others, c.cite(other))
		}
	}
	const most = 4
	if len(others) > most {
		others = append(others[:most], fmt.Sprintf("%d more", len(others)-most))
	}
	rest := ""
	if len(others) > 0 {
		rest = ", and the rest goes to " + strings.Join(others, ", ")
	}
	c.report.Errorf(name.Pos, "%s never matches: %s takes %s%s; move it up", name.Text, c.cite(first), Quote(example), rest).
		Fix("of matches that are equally long, the earliest rule wins: put this one before %s, or remove it", c.cite(first))
}

// cite names a rule and says where it stands.
func (c *compiler) cite(rule *Rule) string {
	return fmt.Sprintf("%s (line %d)", rule.Name.Text, c.report.File.Line(rule.Name.Pos))
}

// Quote returns an example as a Go string, cut short if it would fill the screen.
func Quote(example string) string {
	const longest = 200
	if len(example) > longest {
		return fmt.Sprintf("%q... (%d bytes)", example[:longest], len(example))
	}
	return fmt.Sprintf("%q", example)
}

// rivals returns the rules of all that win the strings that own accepts.
func rivals(own, all *dfa.DFA) []nfa.Rule {
	type pair struct{ own, all dfa.State }
	found := map[nfa.Rule]bool{}
	queue := []pair{{own.Start(), all.Start()}}
	seen := map[pair]bool{queue[0]: true}
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if own.Accept(p.own) != nfa.NoRule {
			found[all.Accept(p.all)] = true
		}
		if Winner(own, p.own) != nfa.NoRule {
			found[Winner(all, p.all)] = true
		}
		for e := range own.Edges(p.own) {
			for b := int(e.Lo); b <= int(e.Hi); b++ {
				if next := (pair{e.To, all.Next(p.all, byte(b))}); !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}
