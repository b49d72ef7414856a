package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A comparedRule is one of a mode's rules, with what is compared of it. The zero value
// stands for no rule.
type comparedRule struct {
	model.Rule
	written *compile.RuleNFA
	effect  string   // its kind and actions
	guard   language // the characters of its guard
	cutting string   // equal for rules whose context and parts are copies of each other
}

// rules returns the rules of a mode in one of the specs.
func (c *comparison) rules(side, mode int) []comparedRule {
	p := c.programs[side]
	rules := make([]comparedRule, len(p.Modes[mode].Rules))
	for i, r := range p.Modes[mode].Rules {
		if r.Token == "" {
			r.Parts = nil // nobody can ask for them
		}
		written := p.Modes[mode].Source(nfa.Rule(i))
		rules[i] = comparedRule{Rule: r, written: written, effect: c.effect(side, r), cutting: c.cutting(r)}
		if r.Guard != nil {
			rules[i].guard = c.languages.number(r.Guard.Chars)
		}
	}
	return rules
}

func (c *comparison) cutting(r model.Rule) string {
	number := c.languages.number
	text := fmt.Appendln(nil, number(r.Head), number(r.Tail))
	for _, items := range r.Parts {
		for _, item := range items {
			text = fmt.Appendf(text, "%s:%d/%d ", item.Part, number(item.Text), number(item.Rest))
		}
		text = append(text, '|')
	}
	return string(text)
}

// byConstant reports whether both specs return existing constants. A kind is
// then its constant, whatever the token is called.
func (c *comparison) byConstant() bool {
	return c.programs[0].Lexer.Kinds != nil && c.programs[1].Lexer.Kinds != nil
}

func (c *comparison) kind(side int, token string) string {
	switch {
	case token == "":
		return spec.Skip
	case c.byConstant():
		return c.programs[side].Lexer.Kinds.Values[token]
	}
	return token
}

// effect returns the kind and actions of a rule, as a spec would write them.
func (c *comparison) effect(side int, r model.Rule) string {
	kind := c.kind(side, r.Token)
	if option := c.programs[side].Lexer.Indentation; option != nil && c.byConstant() {
		for _, role := range roles(option) { // tokens that share a constant need not share a role
			if slices.Contains(role.tokens, r.Token) {
				kind += " as " + role.name
			}
		}
	}

	var actions []string
	if r.More {
		actions = append(actions, "more")
	}
	for _, move := range r.Moves {
		actions = append(actions, action(move))
	}
	if r.Error != "" {
		actions = append(actions, errorAction(r))
	}
	if actions == nil {
		return kind
	}
	return kind + " -> " + strings.Join(actions, ", ")
}

func action(move model.Move) string { return strings.TrimSpace(string(move.Op) + " " + move.Mode) }

func errorAction(r model.Rule) string {
	words := []string{"error", fmt.Sprintf("%q", r.Error)}
	if len(r.Args) > 0 {
		words[0] = "errorf"
	}
	for _, arg := range r.Args {
		words = append(words, cmp.Or(arg, spec.WholeText))
	}
	if r.AtEnd {
		words = append(words, "at", spec.TokenEnd)
	} else if r.At != "" {
		words = append(words, "at", r.At)
	}
	return strings.Join(words, " ")
}
