package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// Winner returns the rule that takes the text that led d to s, if the input ends there.
func Winner(d *dfa.DFA, s dfa.State) nfa.Rule {
	if r := d.AcceptAtEnd(s); r != nfa.NoRule {
		return r
	}
	return d.Accept(s)
}

// A hiddenRule is one of a mode's own rules that wins in none of its forms. Those that it only uses may lose.
type hiddenRule struct {
	rule *RuleNFA
	form *ModeDFA // one in which it competes
}

func (c *compiler) hiddenIn(mode *ModeDFA) (hidden []hiddenRule) {
	if c.stopped {
		return nil
	}
	wins, formAfter := winners(mode), map[string]*ModeDFA{}
	for _, m := range mode.Forms() {
		for _, token := range m.Previous {
			formAfter[token] = m
		}
	}
	for _, entry := range mode.Decl.Entries {
		rule, form := c.rules[entry.Rule], mode
		if rule == nil || wins[rule] || rule.Mode != mode.Decl {
			continue
		}
		if len(entry.When) > 0 && !entry.When[0].Else { // a mode's own rule has one condition at most
			form = cmp.Or(formAfter[entry.When[0].Tokens[0].Text], mode)
		}
		hidden = append(hidden, hiddenRule{rule, form})
	}
	return hidden
}

// checkHidden reports the rules of a mode that can never win.
func (c *compiler) checkHidden(mode *ModeDFA) (hidden []*RuleNFA) {
	for _, h := range c.hiddenIn(mode) {
		if c.stopped {
			break
		}
		if hidden = append(hidden, h.rule); h.rule.AtEOF {
			c.explainHiddenEnd(h.form, h.rule)
		} else {
			c.explainHidden(h.form, h.rule)
		}
	}
	return hidden
}

// winners returns the rules that take some input in some form of a mode.
func winners(mode *ModeDFA) map[*RuleNFA]bool {
	wins := map[*RuleNFA]bool{}
	for _, m := range mode.Forms() {
		wins[m.EndSource] = true
		for _, place := range m.Places() {
			d := m.At(place)
			for s := range dfa.State(d.Len()) {
				for _, rule := range append(m.Chain(d.Accept(s)), m.Source(d.AcceptAtEnd(s))) {
					wins[rule] = true
				}
			}
		}
	}
	return wins
}

// explainHiddenEnd reports an eof rule that always has another before it.
func (c *compiler) explainHiddenEnd(m *ModeDFA, rule *RuleNFA) {
	rival := c.cite(m.EndSource, rule)
	c.report.Errorf(rule.Name.Pos, "%s never matches: %s takes the end of the input", rule.Name.Text, rival).
		Fix("only the first eof rule of a mode applies: put this one before %s, or remove it", rival)
}

func (c *compiler) explainHidden(m *ModeDFA, rule *RuleNFA) {
	for _, place := range append([]model.Place{rule.Place}, m.Places()...) {
		own, err := c.offered(rule, place)
		if err != nil {
			c.stop(rule.Name, err)
			return
		}
		if example, ok := own.Shortest(); ok {
			c.nameRivals(m, rule, own, m.At(place), example)
			return
		}
	}
	d := c.report.Errorf(rule.Name.Pos, "%s never matches: it has no string of one character or more", rule.Name.Text)
	switch {
	case rule.onlyEmpty:
		d.Fix(`its token would be empty, since context and anchors take no text: let it take some, as "a" does in place of "" / "a"; ` +
			"for a token at the end of the input write Name = eof, and to change the mode without taking text, else -> goto M")
	case rule.Leading != "" || rule.Trailing != "":
		d.Fix(`look for a \b or \B that cannot hold; \b needs an ASCII letter, digit or _ on just one side`)
	case rule.Lazy:
		d.Fix("look for a lazy quantifier that ends the rule: it takes as little as it can, unless something must follow it")
	case rule.Subtracts:
		d.Fix("look for a -, -- or & that leaves nothing, or an empty class")
	default:
		d.Fix("look for an empty class, or an automaton in which no path leads to an accepting state")
	}
}

// offered returns the automaton of the matches of rule at place that some next character allows.
func (c *compiler) offered(rule *RuleNFA, place model.Place) (*dfa.DFA, error) {
	variants, err := c.variants(rule, place)
	if err != nil {
		return nil, err
	}
	return dfa.Determinize(automatonOf(variants), c.budget)
}

// nameRivals reports the rules of all that take the strings of own, of which example is one.
func (c *compiler) nameRivals(m *ModeDFA, rule *RuleNFA, own, all *dfa.DFA, example string) {
	name, first := rule.Name, m.Source(all.Match(example))
	if first != rule && c.report.File.Same(first.Name.Pos, name.Pos) {
		file, _ := c.report.File.Locate(name.Pos)
		c.report.Errorf(name.Pos, "%s never matches: mode %s includes %s twice", name.Text, m.Name, file.Name).
			Fix("include a file with rules only once; every file sees the fragments of all the others")
		return
	}
	var others []string
	listed := map[*RuleNFA]bool{first: true}
	for _, w := range Wins(own, all) {
		if other := m.Source(w.Rule); !listed[other] {
			listed[other], others = true, append(others, c.cite(other, rule))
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
	c.report.Errorf(name.Pos, "%s never matches: %s takes %s%s; move it up", name.Text, c.cite(first, rule), Quote(example), rest).
		Fix("of matches that are equally long, the earliest rule wins: put this one before %s, or remove it", c.cite(first, rule))
}

// cite names a rule and says where it stands, for a message about another.
func (c *compiler) cite(rule, from *RuleNFA) string {
	return fmt.Sprintf("%s (%s)", rule.Name.Text, c.report.File.Cite(rule.Name.Pos, from.Name.Pos))
}

// Quote returns an example as a Go string, cut short if it would fill the screen.
func Quote(example string) string {
	const longest = 200
	if len(example) > longest {
		return fmt.Sprintf("%q... (%d bytes)", example[:longest], len(example))
	}
	return fmt.Sprintf("%q", example)
}

// A Win is a rule with a shortest string that it takes.
type Win struct {
	Rule    nfa.Rule
	Example string
}

// Wins returns the rules of all that win strings of own, in order. Since own
// is for some of those rules, there are no more pairs of states to visit than
// the subset construction of all had states.
func Wins(own, all *dfa.DFA) (wins []Win) {
	type pair struct{ own, all dfa.State }
	next := func(p pair, b byte) (pair, bool) {
		to := pair{own.Next(p.own, b), all.Next(p.all, b)}
		return to, to.own != dfa.Dead
	}
	var search witness.BreadthFirst[pair]
	found := map[nfa.Rule]bool{}
	for p := range search.From(pair{own.Start(), all.Start()}, witness.Bytes(own, all), next) {
		for _, at := range [...]func(*dfa.DFA, dfa.State) nfa.Rule{(*dfa.DFA).Accept, Winner} {
			if rule := at(all, p.all); at(own, p.own) != nfa.NoRule && !found[rule] {
				found[rule], wins = true, append(wins, Win{rule, search.Path(p)})
			}
		}
	}
	slices.SortFunc(wins, func(a, b Win) int { return cmp.Compare(a.Rule, b.Rule) })
	return wins
}
