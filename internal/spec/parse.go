package spec

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/source"
)

// Parse reads the file of the report and adds to it all the faults it finds.
// What could be read is returned even then, with definitions at fault Broken.
func Parse(report *source.Report) *Spec {
	main := &Mode{Name: Name{Text: Main}}
	spec := &Spec{Modes: []*Mode{main}}
	if !looksLikeSpec(report) {
		return spec
	}
	p := &parser{report: report, spec: spec, modes: map[string]*Mode{Main: main}}
	p.advance()
	p.statements(main, kindEnd)
	if len(spec.Rules) == 0 && report.Errors() == 0 {
		d := report.Errorf(0, "the spec has no token rules")
		if strings.TrimSpace(report.File.Text) == "" {
			d.Message = "the spec is empty"
		}
		d.Fix("add a rule, whose name starts with a capital: Word = `[a-z]+`")
	}
	resolve(report, spec, p.modes)
	return spec
}

var (
	flexSeparator = regexp.MustCompile(`(?m)^%%`)
	goPackage     = regexp.MustCompile(`(?m)^package \w+$`)
)

// looksLikeSpec reports, once, a file that would have an error on every line.
func looksLikeSpec(report *source.Report) bool {
	text := report.File.Text
	if at := flexSeparator.FindStringIndex(text); at != nil {
		report.Errorf(source.Pos(at[0]), "this is a flex file, not a fagen spec").
			Fix("convert it first: fagen import %s -o lexer.fagen", report.File.Name)
		return false
	}
	if at := goPackage.FindStringIndex(text); at != nil {
		report.Errorf(source.Pos(at[0]), "a spec holds no Go code, and no package clause").
			Fix("pass the .fagen file; the package is that of the output's folder, or the one given with -p")
		return false
	}
	for i, r := range text {
		switch {
		case r == 0:
			report.Errorf(source.Pos(i), "NUL byte: the file is binary, or UTF-16 without a byte-order mark").
				Fix("save it as UTF-8")
			return false
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			report.Errorf(source.Pos(i), "byte %#x is not UTF-8; the file may be in Latin-1 or Windows-1252", text[i]).
				Fix(`save it as UTF-8; to match this very byte, write "\x%x"`, text[i])
			return false
		}
	}
	return true
}

type parser struct {
	report *source.Report
	spec   *Spec
	modes  map[string]*Mode

	tok    token
	failed bool // the current statement has had its error
	parens int  // open in the current statement
	depth  int
}

func (p *parser) after(t token) token {
	return lex(p.report.File.Text, t.pos+source.Pos(len(t.text)))
}

func (p *parser) advance() token {
	t := p.tok
	p.tok = p.after(t)
	return t
}

// accept takes the next token if it is of kind k and the statement is sound.
func (p *parser) accept(k kind) bool {
	if p.failed || p.tok.kind != k {
		return false
	}
	p.advance()
	return true
}

func (p *parser) skipNewlines() {
	for p.accept(kindNewline) {
	}
}

// fail reports the first error of a statement, and ignores any others.
func (p *parser) fail(pos source.Pos, format string, args ...any) *source.Diagnostic {
	if p.failed {
		return new(source.Diagnostic)
	}
	p.failed = true
	return p.report.Errorf(pos, format, args...)
}

// unexpected fails at the next token, where want should have stood.
func (p *parser) unexpected(want, remedy string) {
	if p.tok.kind == kindBad {
		p.fail(p.tok.pos, "%s", p.tok.problem).Fix("%s", p.tok.remedy)
		return
	}
	p.fail(p.tok.pos, "expected %s, found %s", want, p.tok).Fix("%s", remedy)
}

func (p *parser) expect(k kind, remedy string) token {
	t := p.tok
	if !p.accept(k) {
		p.unexpected(string(k), remedy)
	}
	return t
}

func (p *parser) name(remedy string) Name {
	t := p.expect(kindName, remedy)
	return Name{t.text, t.pos}
}

// statements parses the statements of a mode, up to a token of kind end.
func (p *parser) statements(mode *Mode, end kind) {
	for p.skipNewlines(); p.tok.kind != end && p.tok.kind != kindEnd; p.skipNewlines() {
		start := p.tok
		p.statement(mode, end != kindEnd)
		p.endStatement()
		if p.failed {
			p.recover(start)
		}
	}
}

func (p *parser) endStatement() {
	if k := p.tok.kind; k != kindNewline && k != kindEnd && k != "}" {
		p.unexpected(string(kindNewline), "each statement has a line of its own; literal text goes in double quotes")
	}
}

// recover passes over the whole of the faulty statement that began at start.
func (p *parser) recover(start token) {
	p.failed, p.parens, p.depth = false, 0, 0
	reached := p.tok.pos
	p.tok = start
	parens, braces := 0, 0
	for p.tok.kind != kindEnd {
		switch t := p.advance(); t.kind {
		case "(":
			parens++
		case ")":
			parens--
		case "{":
			braces++
		case "}":
			braces--
		case kindNewline:
			if t.pos < reached-1 || p.tok.kind == kindNewline {
				continue
			}
			if braces <= 0 && (p.atDefinition() || p.tok.kind == "}" || parens <= 0 && p.tok.kind != "|") {
				return
			}
		}
		if braces <= 0 && p.tok.kind == "}" && p.tok.pos >= reached {
			return
		}
	}
}

func (p *parser) atDefinition() bool {
	return p.tok.kind == kindName && p.after(p.tok).kind == "="
}

var statementWords = []string{"keywords", "mode", "use", "option"}

func (p *parser) statement(mode *Mode, nested bool) {
	const form = "a rule is written Name = expression"
	switch word := p.tok; {
	case p.atDefinition():
		p.definition(mode)
	case word.text == "keywords":
		p.keywords(mode)
	case word.text == "use":
		p.advance()
		if name := p.name("write use and the name of a mode"); !p.failed {
			mode.items = append(mode.items, item{use: name})
		}
	case nested && (word.text == "mode" || word.text == "option"):
		p.fail(word.pos, "%s inside mode %s", word.text, mode.Name.Text).Fix("close the mode with } first")
	case word.text == "mode":
		p.mode()
	case word.text == "option":
		p.option()
	case word.kind == kindName:
		if meant := source.Suggest(word.text, statementWords); meant != "" {
			p.fail(word.pos, "unknown statement %s", word.text).Fix("did you mean %s?", meant)
		}
		p.advance()
		p.unexpected("= after "+abridge(word.text), form)
	default:
		p.unexpected("a rule", form)
	}
}

func (p *parser) mode() {
	const form = "a mode is written mode name { rules }"
	p.advance()
	name := p.name(form)
	p.skipNewlines()
	open := p.expect("{", form)
	if p.failed {
		return
	}
	mode := p.modes[name.Text]
	if mode == nil {
		mode = &Mode{Name: name}
		p.modes[name.Text], p.spec.Modes = mode, append(p.spec.Modes, mode)
	} else if name.Text != Main {
		p.report.Errorf(name.Pos, "mode %s is already defined, at line %d", name.Text, p.report.File.Line(mode.Name.Pos)).
			Fix("put its rules in one block")
	}
	p.statements(mode, "}")
	p.closeBlock(open)
}

func (p *parser) closeBlock(open token) {
	if !p.accept("}") {
		p.fail(open.pos, "this { is never closed").Fix("add } at the end of the block")
	}
}

func isTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

func (p *parser) definition(mode *Mode) {
	rule := &Rule{}
	rule.Name = p.name("")
	p.advance()
	rule.Expr = p.operand(p.expr)
	if p.accept("/") {
		rule.Context = p.operand(p.expr)
	}
	if p.tok.kind == "/" {
		p.fail(p.tok.pos, "a rule has one / at most").Fix(`to match a slash, write "/"`)
	}
	arrow := p.tok
	if p.accept("->") {
		p.actions(rule)
	}
	p.endStatement()

	switch name := rule.Name; {
	case name.Text == Skip || isTokenName(name.Text):
		p.addRule(mode, rule)
	case name.Text[0] == '_':
		p.fail(name.Pos, "%s is neither a token nor a fragment", name.Text).
			Fix("start a token's name with a capital and a fragment's in lower case; _ alone skips its match")
	case name.Text == "byte" || name.Text == "eof":
		p.fail(name.Pos, "%s is built in and cannot be defined", name.Text).Fix("choose another name")
	default:
		const remedy = "to make it a token, start its name with a capital"
		if rule.Context != nil {
			p.fail(rule.Context.Pos(), "fragment %s cannot have trailing context", name.Text).Fix(remedy)
		} else if arrow.kind == "->" {
			p.fail(arrow.pos, "fragment %s cannot have actions", name.Text).Fix(remedy)
		}
		p.spec.Fragments = append(p.spec.Fragments, &rule.Definition)
	}
	rule.Broken = p.failed
}

func (p *parser) addRule(mode *Mode, rule *Rule) {
	rule.Mode = mode
	mode.items = append(mode.items, item{rule: rule})
	p.spec.Rules = append(p.spec.Rules, rule)
}

var actionWords = []string{"push", "pop", "goto", "more", "error"}

func (p *parser) actions(rule *Rule) {
	const all = `the actions are push M, pop, goto M, more and error "message"; a spec holds no Go code`
	for more := true; more; more = p.accept(",") {
		p.skipNewlines()
		if p.tok.kind != kindName {
			p.unexpected("an action", all)
			return
		}
		switch word := p.advance(); word.text {
		case "push", "goto":
			rule.Moves = append(rule.Moves, Move{gen.Op(word.text), p.name("name the mode to enter")})
		case "pop":
			rule.Moves = append(rule.Moves, Move{Op: gen.Pop})
		case "more":
			if rule.More = true; rule.Name.Text != Skip {
				p.fail(word.pos, "more is for _ rules").Fix("name this rule _; the rule that ends the text names the token")
			}
		case "error":
			if rule.Name.Text != gen.Invalid {
				p.fail(word.pos, "error is for rules named Invalid").Fix("name this rule Invalid")
			}
			if rule.Error != "" {
				p.fail(word.pos, "a rule has one error message").Fix("remove this one")
			}
			rule.Error = p.expect(kindString, `write error "message"`).value
		default:
			d := p.fail(word.pos, "unknown action %s", word)
			d.Fix(all)
			if meant := source.Suggest(word.text, actionWords); meant != "" {
				d.Fix("did you mean %s?", meant)
			}
		}
	}
	if slices.Contains(actionWords, p.tok.text) {
		p.unexpected("a comma", "separate actions with commas")
	}
}
