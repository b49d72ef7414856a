package spec

import (
	"slices"

	"github.com/fagen/fagen/internal/front/source"
)

// maxRules is how many rules and keywords a spec may have. Few more would fit in
// the NFA, and it is far cheaper to count them than to find that out.
const maxRules = 100_000

// Parse reads the file of the report and adds to it all the faults it finds.
// What could be read is returned even then, with definitions at fault Broken.
// An include is an error.
func Parse(report *source.Report) *Spec { return ParseIncluding(report, nil) }

// ParseIncluding is like [Parse], and reads included files through open unless it is nil.
func ParseIncluding(report *source.Report, open source.Opener) *Spec {
	p := newParser(report)
	p.open = open
	spec, main := p.spec, p.modes[Main]
	if !p.file(report.File.Root(), main, false) {
		return spec
	}
	switch rules := len(spec.Rules); {
	case rules > maxRules:
		report.Errorf(spec.Rules[maxRules].Name.Pos, "the spec has %d rules; the limit is %d", rules, maxRules).
			Fix("match the words with one rule, and look them up in a map")
		return emptySpec()
	case rules == 0 && report.Errors() == 0:
		p.explainNoRules()
	case len(main.items) == 0 && main.Else == nil && report.Errors() == 0:
		report.Warnf(spec.Modes[1].Name.Pos, "scanning starts in mode main, which has no rules").
			Fix("move rules out of their block, or add a line: use %s", spec.Modes[1].Name.Text)
	}
	if p.incomplete {
		return emptySpec() // every name from the missing file would be reported as unknown
	}
	resolve(report, spec, p.modes, p.afters)
	return spec
}

func emptySpec() *Spec { return &Spec{Modes: []*ModeDecl{{Name: Name{Text: Main}}}} }

type parser struct {
	report *source.Report
	spec   *Spec
	modes  map[string]*ModeDecl
	afters []*After
	when   []Condition // that of the block being read, if any

	open       source.Opener
	syntaxOnly bool // included files are not read
	incomplete bool // one of them could not be
	includes   int  // how many have been

	in     *source.Inclusion // the file being read
	tok    token
	failed bool // the current statement has had its error
	parens int  // open in the current statement
	depth  int
}

func newParser(report *source.Report) *parser {
	spec := emptySpec()
	return &parser{report: report, spec: spec, modes: map[string]*ModeDecl{Main: spec.Modes[0]}}
}

// file parses the statements of a file into mode, and reports whether it is a
// spec at all. nested says that they stand inside the mode's braces.
func (p *parser) file(in *source.Inclusion, mode *ModeDecl, nested bool) bool {
	if !looksLikeSpec(p.report, in) {
		return false
	}
	outer, resume := p.in, p.tok
	p.in = in
	p.tok = p.after(token{pos: in.Base})
	p.statements(mode, kindEnd, nested)
	p.in, p.tok = outer, resume
	return true
}

func (p *parser) after(t token) token {
	next := lex(p.in.File.Text, t.pos-p.in.Base+source.Pos(len(t.text)))
	next.pos += p.in.Base
	return next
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
	if p.tok.problem != "" {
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
func (p *parser) statements(mode *ModeDecl, end kind, nested bool) {
	for p.skipNewlines(); p.tok.kind != end && p.tok.kind != kindEnd; p.skipNewlines() {
		start := p.tok
		p.statement(mode, nested)
		p.endStatement()
		if p.failed {
			p.recover(start)
		}
	}
}

func (p *parser) endStatement() {
	switch p.tok.kind {
	case kindNewline, kindEnd, "}":
	case ")":
		p.fail(p.tok.pos, "this ) closes nothing").Fix(`remove it; to match a parenthesis, write ")"`)
	default:
		p.unexpected(string(kindNewline), "each statement has a line of its own; literal text goes in double quotes")
	}
}

// recover passes over the whole of the faulty statement that began at start.
func (p *parser) recover(start token) {
	p.failed, p.parens, p.depth = false, 0, 0
	reached := p.tok.pos
	p.tok = start
	parens, braces := 0, 0
	holdsDefinitions := !p.atDefinition() && start.text != "keywords"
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
			if p.atDefinition() && (braces <= 0 || !holdsDefinitions) ||
				braces <= 0 && (p.tok.kind == "}" || parens <= 0 && p.tok.kind != "|") {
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

var statementWords = []string{"keywords", "mode", "use", "option", "include", "else", "test", "after"}

func (p *parser) statement(mode *ModeDecl, nested bool) {
	switch word := p.tok; {
	case p.atDefinition():
		p.definition(mode)
	case word.text == "keywords":
		p.keywords(mode)
	case word.text == "use":
		p.use(mode)
	case word.text == "include":
		p.include(mode, nested)
	case p.when != nil && slices.Contains(statementWords, word.text):
		p.fail(word.pos, "%s inside an after block", word.text).Fix("close the block with } first; it holds rules, keywords and use")
	case word.text == "after":
		p.afterBlock(mode)
	case p.atElseBlock():
		p.fail(word.pos, "this else block follows no after block").Fix("write after Name { rules } else { rules }, or else -> pop")
	case word.text == "else":
		p.elseAction(mode)
	case word.text == "test":
		p.test(mode)
	case nested && (word.text == "mode" || word.text == "option"):
		p.fail(word.pos, "%s inside mode %s", word.text, mode.Name.Text).Fix("close the mode with } first")
	case word.text == "mode":
		p.mode()
	case word.text == "option":
		p.option()
	default:
		p.explainMissingStatement()
	}
}

// use parses use M [-> moves].
func (p *parser) use(mode *ModeDecl) {
	p.advance()
	line := item{Entry: Entry{When: p.when}, use: p.name("write use and the name of a mode")}
	if p.accept("->") {
		line.Moves = p.moves("use")
	}
	if !p.failed {
		mode.items = append(mode.items, line)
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
		mode = &ModeDecl{Name: name}
		p.modes[name.Text], p.spec.Modes = mode, append(p.spec.Modes, mode)
	} else if name.Text != Main {
		p.report.Errorf(name.Pos, "mode %s is already defined, at %s", name.Text, p.report.File.Cite(mode.Name.Pos, name.Pos)).
			Fix("put its rules in one block")
	}
	p.statements(mode, "}", true)
	p.closeBlock(open)
}

func (p *parser) closeBlock(open token) {
	if !p.accept("}") {
		p.fail(open.pos, "this { is never closed").Fix("add } at the end of the block")
	}
}
