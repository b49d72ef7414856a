package compile

import (
	"fmt"
	"unicode"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// thompson builds the automata of one rule, or returns nil if it has an error.
func (c *compiler) thompson(written *spec.RuleDecl) *RuleNFA {
	if written.Broken || c.stopped {
		return nil
	}
	c.progress("building " + written.Name.Text)
	rule := &RuleNFA{RuleDecl: written, StateNames: stateNames(written)}
	if err := c.buildRule(rule); err != nil {
		c.stop(written.Name, err)
		return nil
	}
	if written.Excluded != nil && rule.excluded == nil {
		return nil
	}
	return rule
}

func (c *compiler) buildRule(rule *RuleNFA) (err error) {
	if rule.Written, err = c.definition(&rule.Definition); err != nil {
		return err
	}
	if rule.AtEOF {
		rule.NFA = new(nfa.NFA)
		return nil
	}
	rule.NFA = rule.Written
	if rule.Lazy {
		d, err := dfa.Preferred(rule.NFA, c.budget)
		if err != nil {
			return err
		}
		rule.NFA = d.Minimize().NFA()
	}
	if rule.NFA.Match("") != nfa.NoRule {
		if rule.NFA, err = c.product(dfa.Difference, rule.NFA, nfa.Concat()); err != nil {
			return err
		}
		rule.onlyEmpty = rule.NFA.Len() <= 1 && !rule.Lazy && !rule.Subtracts
		if rule.NFA.Len() > 1 { // with only the dead state, it gets an error later
			c.report.Warnf(rule.Name.Pos, "%s can match the empty string, and a token is never empty", rule.Name.Text).
				Fix("it matches only its other strings; say so with + in place of *, or without the outer ?")
		}
	}
	for _, step := range [...]func(*RuleNFA) error{c.addContext, c.addLeading, c.addExcluded, c.addParts} {
		if err := step(rule); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) addContext(rule *RuleNFA) error {
	if rule.Context == nil {
		return nil
	}
	context, err := c.lower(rule.Context)
	if err != nil {
		return err
	}
	if rule.head, err = c.minimal(rule.NFA); err != nil {
		return err
	}
	if rule.tail = c.lookaheads[rule.Context]; rule.tail == nil {
		if rule.tail, err = c.minimal(context); err != nil {
			return err
		}
		c.lookaheads[rule.Context] = rule.tail
	}
	rule.Written, rule.NFA = nfa.Concat(rule.Written, context), nfa.Concat(rule.NFA, context)
	return c.spend(rule.NFA.Len())
}

// definition lowers d, once however often it is used.
func (c *compiler) definition(d *spec.Definition) (n *nfa.NFA, err error) {
	if c.lowered[d] == nil {
		c.lowered[d], err = c.lower(d.Expr)
	}
	return c.lowered[d], err
}

// lower returns an automaton that accepts e.
func (c *compiler) lower(e spec.Expr) (n *nfa.NFA, err error) {
	switch e := e.(type) {
	case *spec.Ref:
		return c.definition(e.Target)
	case *spec.Part:
		return c.lower(e.Sub)
	case *spec.Leaf:
		n, err = nfa.Thompson(e.Regex)
	case *spec.EOF:
		n = new(nfa.NFA)
		n.AddStart(n.AddState())
		n.SetAcceptAtEnd(0, 0)
	case *spec.Repeat:
		if n, err = c.lower(e.Sub); err == nil {
			n, err = nfa.Repeat(n, e.Min, e.Max)
		}
	case *spec.Operation:
		n, err = c.operation(e)
	case *spec.Automaton:
		n, err = c.automaton(e)
	}
	if err != nil {
		return nil, err
	}
	return n, c.spend(n.Len())
}

func (c *compiler) operation(e *spec.Operation) (*nfa.NFA, error) {
	parts, size := make([]*nfa.NFA, len(e.Operands)), 0
	for i, operand := range e.Operands {
		part, err := c.lower(operand)
		if err != nil {
			return nil, err
		}
		if parts[i], size = part, size+part.Len(); size > nfa.MaxStates {
			return nil, &nfa.LimitError{States: size}
		}
	}
	switch e.Op {
	case spec.Sequence:
		return nfa.Concat(parts...), nil
	case spec.Either:
		return nfa.Union(parts...), nil
	case spec.Difference:
		return c.product(dfa.Difference, parts[0], parts[1])
	case spec.Without:
		anything := nfa.Star(oneOf(allBytes))
		return c.product(dfa.Difference, parts[0], nfa.Concat(anything, parts[1], anything))
	case spec.Both:
		return c.product(dfa.Intersect, parts[0], parts[1])
	case spec.UpTo:
		return c.upTo(e, parts[0])
	}
	return nil, fmt.Errorf("unknown operator %q", e.Op)
}

func (c *compiler) minimal(n *nfa.NFA) (*dfa.DFA, error) {
	d, err := dfa.Determinize(n, c.budget)
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
}

func (c *compiler) minimalOf(e spec.Expr) (*dfa.DFA, error) {
	n, err := c.lower(e)
	if err != nil {
		return nil, err
	}
	return c.minimal(n)
}

func (c *compiler) product(op func(a, b *dfa.DFA, budget *dfa.Budget) (*dfa.DFA, error), a, b *nfa.NFA) (*nfa.NFA, error) {
	left, err := c.minimal(a)
	if err != nil {
		return nil, err
	}
	right, err := c.minimal(b)
	if err != nil {
		return nil, err
	}
	d, err := op(left, right, c.budget)
	if err != nil {
		return nil, err
	}
	return d.Minimize().NFA(), nil
}

func (c *compiler) anyCharacter() regex.Expr {
	if c.spec.Bytes {
		return allBytes
	}
	return regex.Chars{{Lo: 0, Hi: unicode.MaxRune}}
}

// upTo accepts any characters up to and including the first match of end, the operand of e.
func (c *compiler) upTo(e *spec.Operation, end *nfa.NFA) (*nfa.NFA, error) {
	skip, err := nfa.Thompson(regex.Repeat{Sub: c.anyCharacter(), Max: regex.Unbounded})
	if err != nil {
		return nil, err
	}
	d, err := dfa.Determinize(nfa.Concat(skip, end), c.budget)
	if err != nil {
		return nil, err
	}
	d = d.FirstMatch().Minimize()
	c.warnOfUpTo(e, end, d)
	return d.NFA(), nil
}
