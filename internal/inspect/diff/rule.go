package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A comparedRule is one of a mode's rules, with what is compared of it. The zero value
// stands for no rule.
type comparedRule struct {
	model.Rule
	written *compile.RuleNFA
	kind    string
	effect  string   // its kind and actions
	guard   language // the characters of its guard
	cutting string   // equal for rules whose context and parts are copies of each other
}

// rules returns the rules of a form in one of the specs.
func (c *comparison) rules(side int, form *compile.ModeDFA) []comparedRule {
	if c.described[form] == nil {
		for i, r := range form.Rules {
			c.described[form] = append(c.described[form], c.describe(side, r, form.Source(nfa.Rule(i))))
		}
	}
	return c.described[form]
}

// end returns the eof rule of a form in one of the specs.
func (c *comparison) end(side int, form *compile.ModeDFA) *comparedRule {
	if form.End == nil {
		return noRule
	}
	end := c.describe(side, *form.End, form.EndSource)
	return &end
}

func (c *comparison) describe(side int, r model.Rule, written *compile.RuleNFA) comparedRule {
	if r.Token == "" {
		r.Parts = nil // nobody can ask for them
	}
	d := comparedRule{Rule: r, written: written, kind: c.kind(side, r.Token)}
	d.effect = d.kind + c.roles[side][r.Token] + actions(r)
	d.cutting = string(c.appendItems(fmt.Appendln(nil, c.languages.number(r.Head), c.languages.number(r.Tail)), r.Parts))
	if r.Guard != nil {
		d.guard = c.languages.number(r.Guard.Chars)
	}
	c.steps += len(d.effect) + len(d.cutting)
	return d
}

func (c *comparison) appendItems(text []byte, alternatives [][]model.Item) []byte {
	for _, items := range alternatives {
		for _, item := range items {
			text = fmt.Appendf(text, "%s:%d/%d(", item.Part, c.languages.number(item.Text), c.languages.number(item.Rest))
			if item.Group != nil {
				text = c.appendItems(text, item.Group.Alternatives)
			}
			text = append(text, ')')
		}
		text = append(text, '|')
	}
	return text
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

// rolesOf returns what options say of the tokens of one spec, if kinds are
// constants: tokens that share a constant need not share a role.
func (c *comparison) rolesOf(side int) map[string]string {
	if !c.byConstant() {
		return nil
	}
	l, texts := c.programs[side].Lexer, map[string]string{}
	for _, role := range append(indentRoles(l.Indentation), role{"trivia", l.Trivia}) {
		for _, token := range slices.Compact(slices.Sorted(slices.Values(role.tokens))) {
			texts[token] += " as " + role.name
		}
	}
	for token, value := range l.Kinds.Values {
		if token != model.Invalid && value == l.Kinds.Values[model.Invalid] {
			texts[token] += " without an error"
		}
	}
	return texts
}

// actions returns those of a rule with their arrow, as a spec would write them.
func actions(r model.Rule) string {
	var list []string
	if r.More {
		list = append(list, "more")
	}
	if len(r.Moves) > 0 {
		list = append(list, subject.Moves(r.Moves))
	}
	if r.Error != "" || r.At != "" || r.AtEnd {
		list = append(list, errorAction(r))
	}
	if r.Is != "" {
		list = append(list, "is "+r.Is)
	}
	if list == nil {
		return ""
	}
	return " -> " + strings.Join(list, ", ")
}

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
