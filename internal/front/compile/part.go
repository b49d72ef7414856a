package compile

import (
	"slices"

	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// addParts builds the automata that cut a match of rule into its named parts.
func (c *compiler) addParts(rule *RuleNFA) (err error) {
	rule.parts, err = c.alternatives(rule, rule.Parts)
	return err
}

// alternatives describes those of rule, or of one of its groups.
func (c *compiler) alternatives(rule *RuleNFA, written [][]spec.Expr) (all [][]model.Item, err error) {
	for _, operands := range written {
		items, err := c.items(rule, operands)
		if err != nil {
			return nil, err
		}
		all = append(all, items)
		c.warnOfLazyItems(operands, items)
	}
	return all, nil
}

// items describes the operands of one alternative, as far as the last that is or
// has a part. Without one, the first is enough to tell whether it matches.
func (c *compiler) items(rule *RuleNFA, operands []spec.Expr) (items []model.Item, err error) {
	lowered, count := make([]*nfa.NFA, len(operands)), 1
	for i, operand := range operands {
		if lowered[i], err = c.lower(operand); err != nil {
			return nil, err
		}
		if _, named := operand.(*spec.Part); named || rule.Groups[operand] != nil {
			count = i + 1
		}
	}
	for i, operand := range operands[:count] {
		var item model.Item
		if part, named := operand.(*spec.Part); named {
			item.Part = part.Name
		}
		if group := rule.Groups[operand]; group != nil {
			item.Group = new(model.Group)
			if item.Group.Alternatives, err = c.alternatives(rule, group); err != nil {
				return nil, err
			}
		}
		rest := nfa.Concat(lowered[i+1:]...)
		if err := c.spend(rest.Len()); err != nil {
			return nil, err
		}
		if item.Text, err = c.minimal(lowered[i]); err != nil {
			return nil, err
		}
		if item.Rest, err = c.minimal(rest); err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

// warnOfLazyItems warns where a lazy quantifier seems to say where a part ends.
// It says only where the token does, but that comes to the same if the rest of
// the rule cannot stretch.
func (c *compiler) warnOfLazyItems(operands []spec.Expr, items []model.Item) {
	for i, item := range items {
		named := slices.ContainsFunc(items[i:], func(later model.Item) bool { return later.Part != "" || later.Group != nil })
		if named && isLazy(operands[i]) && hasLoop(item.Rest) {
			c.report.Warnf(operands[i].Pos(), "a lazy quantifier does not make a part shorter: each takes as much as it can").
				Fix("say what this piece cannot hold, as in `[^=]*` or (byte* -- \"=>\")")
			return
		}
	}
}

// isLazy reports whether e holds a lazy quantifier.
func isLazy(e spec.Expr) bool {
	switch e := e.(type) {
	case *spec.Leaf:
		return hasLazy(e.Regex)
	case *spec.Ref:
		return e.Target.Lazy
	case *spec.Part:
		return isLazy(e.Sub)
	case *spec.Repeat:
		return isLazy(e.Sub)
	case *spec.Operation:
		return slices.ContainsFunc(e.Operands, isLazy)
	}
	return false
}
