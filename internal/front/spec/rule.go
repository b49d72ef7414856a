package spec

import (
	"cmp"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

func isTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return ucd.IsUpper(first)
}

func (p *parser) definition(mode *ModeDecl) {
	rule := &RuleDecl{}
	rule.Name = p.name("")
	p.advance()
	rule.Expr = p.operand(p.expr)
	rule.Lookahead = p.lookahead()
	arrow := p.tok
	if p.accept("->") {
		p.actions(rule)
	}
	p.endStatement()

	switch name := rule.Name; {
	case name.Text == Skip || isTokenName(name.Text):
		if _, rule.AtEOF = rule.Expr.(*EOF); rule.AtEOF && rule.Lookahead != (Lookahead{}) {
			p.fail(rule.Expr.Pos(), "nothing can follow eof").Fix("remove the / and what comes after it")
		}
		p.addRule(mode, rule)
	case name.Text[0] == '_':
		p.fail(name.Pos, "%s is neither a token nor a fragment", name.Text).
			Fix("start a token's name with a capital and a fragment's in lower case; _ alone skips its match")
	case name.Text == "byte" || name.Text == "eof":
		p.fail(name.Pos, "%s is built in and cannot be defined", name.Text).Fix("choose another name")
	default:
		const remedy = "to make it a token, start its name with a capital"
		if context := cmp.Or(rule.Context, rule.Excluded); context != nil {
			p.fail(context.Pos(), "fragment %s cannot have trailing context", name.Text).Fix(remedy)
		} else if arrow.kind == "->" {
			p.fail(arrow.pos, "fragment %s cannot have actions", name.Text).Fix(remedy)
		}
		p.spec.Fragments = append(p.spec.Fragments, &rule.Definition)
	}
	rule.Broken = p.failed
}

// lookahead parses / B or / !B, if one comes next.
func (p *parser) lookahead() (l Lookahead) {
	if !p.accept("/") {
		return l
	}
	slot := &l.Context
	e := p.operand(func() Expr {
		if p.accept("!") {
			slot = &l.Excluded
		}
		return p.expr()
	})
	*slot = e
	switch p.tok.kind {
	case "/":
		p.fail(p.tok.pos, "a rule has one / at most").
			Fix("join the contexts, as in A / B C, or A / B (`[^c]` | eof) for B that no c follows; to match a slash, write \"/\"")
	case "!":
		p.fail(p.tok.pos, "! can only follow / directly").
			Fix("it covers the whole context, as in A / !(B | C); after a context of its own, write A / B (`[^c]` | eof)")
	}
	return l
}

func (p *parser) addRule(mode *ModeDecl, rule *RuleDecl) {
	rule.Mode = mode
	mode.items = append(mode.items, item{Entry: Entry{Rule: rule, When: p.when}})
	p.spec.Rules = append(p.spec.Rules, rule)
}
