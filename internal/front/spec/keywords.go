package spec

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/regex"
)

// keywords parses keywords [nocase] [Prefix] { word ... } [/ B] [-> actions]
// into a rule for each word.
func (p *parser) keywords(mode *ModeDecl) {
	const form = "write keywords [nocase] [Prefix] { word ... }, with spaces between the words; " +
		"put a word in double quotes if it holds punctuation"
	p.advance()
	nocase := p.tok.text == "nocase" && p.accept(kindName)
	prefix := ""
	if p.tok.kind == kindName && isTokenName(p.tok.text) {
		prefix = p.advance().text
	}
	p.skipNewlines()
	open, first := p.expect("{", form), len(p.spec.Rules)
	for p.skipNewlines(); !p.failed && p.tok.kind != "}" && p.tok.kind != kindEnd; p.skipNewlines() {
		t := p.tok
		word := t.text
		switch {
		case p.atDefinition():
			p.report.Errorf(open.pos, "this { is never closed").Fix("add } after the last keyword")
			p.definition(mode)
			return
		case p.accept(kindString):
			word = t.value
		case !p.accept(kindName) && !p.accept(kindNumber):
			p.unexpected("a keyword", form)
			return
		}
		p.keyword(mode, Name{word, t.pos}, prefix, nocase)
	}
	p.closeBlock(open)

	shared := &RuleDecl{Lookahead: p.lookahead()}
	if p.accept("->") {
		p.actions(shared)
	}
	if p.failed {
		return
	}
	for i, rule := range p.spec.Rules[first:] {
		if rule.Lookahead, rule.Actions = shared.Lookahead, shared.Actions; i > 0 {
			rule.leader = p.spec.Rules[first]
		}
	}
}

func (p *parser) keyword(mode *ModeDecl, word Name, prefix string, nocase bool) {
	spelling, match := word.Text, regex.Expr(regex.Literal(word.Text))
	if nocase {
		spelling, match = ucd.Lower(word.Text), eitherCase(word.Text, unicode.MaxRune)
	}
	name := prefix + camelCase(spelling)
	if name == prefix || !isTokenName(name) {
		p.report.Errorf(word.Pos, "the keyword %q gives no name for its token", abridge(word.Text)).
			Fix("give it a rule of its own: Name = %q", abridge(word.Text))
		return
	}
	rule := &RuleDecl{
		Definition: Definition{Name: Name{name, word.Pos}, Expr: &Leaf{node: node{word.Pos}, Regex: match, Text: word.Text}},
		Keyword:    true,
	}
	if nocase && strings.ContainsFunc(word.Text, func(r rune) bool { return r > unicode.MaxASCII }) {
		rule.ASCIIOnly, p.spec.FoldsBeyondASCII = eitherCase(word.Text, unicode.MaxASCII), true
	}
	p.addRule(mode, rule)
}

// camelCase joins the runs of letters and digits in text, each with a capital.
func camelCase(text string) string {
	var b strings.Builder
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '_' || !isNameChar(r) }) {
		first, size := utf8.DecodeRuneInString(part)
		b.WriteString(string(ucd.ToUpper(first)) + part[size:])
	}
	return b.String()
}

// eitherCase matches word with its letters up to last in any case, by simple case folding.
// ASCII folds only to ASCII, so that the Kelvin sign is no k.
func eitherCase(word string, last rune) regex.Expr {
	var parts regex.Concat
	for word != "" {
		r, size := utf8.DecodeRuneInString(word)
		cases := regex.Chars{{Lo: r, Hi: r}}
		for other := range ucd.OtherCases(r, r) {
			if r <= last && (r < utf8.RuneSelf) == (other < utf8.RuneSelf) {
				cases = append(cases, regex.Range{Lo: other, Hi: other})
			}
		}
		if len(cases) > 1 {
			parts = append(parts, cases)
		} else {
			parts = append(parts, regex.Literal(word[:size])) // which may be a malformed byte
		}
		word = word[size:]
	}
	return parts
}
