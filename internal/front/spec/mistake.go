package spec

// This file knows the mistakes that people bring from other tools and editors,
// so that a message can name the cause in place of the symptom.

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/regex"
)

var (
	flexMark  = regexp.MustCompile(`(?m)^%(%|\{|option\b)`)
	goPackage = regexp.MustCompile(`(?m)^package \w+$`)
)

// looksLikeSpec reports, once, a file that would have an error on every line.
func looksLikeSpec(report *source.Report, in *source.Inclusion) bool {
	text := in.File.Text
	if at := flexMark.FindStringIndex(text); at != nil {
		report.Errorf(in.Base+source.Pos(at[0]), "this is a flex file, not a fagen spec").
			Fix("convert it first: fagen import %s -o lexer.fagen", in.File.Name)
		return false
	}
	if at := goPackage.FindStringIndex(text); at != nil {
		report.Errorf(in.Base+source.Pos(at[0]), "a spec holds no Go code, and no package clause").
			Fix("pass the .fagen file; the package is that of the output's folder, or the one given with -p")
		return false
	}
	for i, r := range text {
		switch {
		case r == 0:
			report.Errorf(in.Base+source.Pos(i), "NUL byte: the file is binary, or UTF-16 without a byte-order mark").
				Fix("save it as UTF-8")
			return false
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			report.Errorf(in.Base+source.Pos(i), "byte %#x is not UTF-8; the file may be in Latin-1 or another old code page", text[i]).
				Fix(`save it as UTF-8; to match this very byte, write "\x%x"`, text[i])
			return false
		}
	}
	return true
}

// explainNoRules reports a spec that is sound, but has nothing to scan for.
func (p *parser) explainNoRules() {
	const remedy = "add a rule, whose name starts with a capital: Word = `[a-z]+`"
	switch fragments := p.spec.Fragments; {
	case strings.TrimSpace(p.report.File.Text) == "":
		p.report.Errorf(0, "the spec is empty").Fix(remedy)
	case len(fragments) > 0:
		p.report.Errorf(fragments[0].Name.Pos, "the spec has no token rules, only fragments").
			Fix("a name in lower case defines a fragment; start the name of each token with a capital")
	default:
		p.report.Errorf(0, "the spec has no token rules").Fix(remedy)
	}
}

const ruleForm = "a rule is written Name = expression"

// explainMissingStatement fails at a token that starts no statement.
func (p *parser) explainMissingStatement() {
	switch t := p.tok; t.kind {
	case kindName:
		if meant := spelling.Suggest(t.text, statementWords); meant != "" {
			p.fail(t.pos, "unknown statement %s", t.text).Fix("did you mean %s?", meant)
		}
		if t.text == "import" && p.after(t).kind == kindString {
			p.fail(t.pos, "unknown statement import").Fix("to read another spec file, write include %s", p.after(t))
		}
		if p.advance(); p.tok.kind == "-" || p.tok.kind == "." {
			p.fail(p.tok.pos, "a name cannot hold %s", p.tok).Fix("use letters, digits and _")
		}
		p.unexpected("= after "+t.String(), ruleForm)
	case "}":
		p.fail(t.pos, "this } closes nothing").Fix(`remove it; to match a brace, write "}"`)
	case "->", "/", "-", "--", "&":
		p.fail(t.pos, "a line cannot start with %s", t).Fix("to continue a rule, put %s at the end of the line before", t)
	case kindString, kindPattern, "(", "~":
		p.unexpected("a rule", ruleForm+"; to continue the one above, put its expression in parentheses")
	default:
		p.unexpected("a rule", ruleForm)
	}
}

// explainMissingExpr fails where an expression should start, knowing how other
// tools write one.
func (p *parser) explainMissingExpr() {
	switch t := p.tok; t.kind {
	case kindChar:
		p.fail(t.pos, "text in single quotes").Fix("use double quotes: %q", abridge(t.value))
	case "/":
		line := firstLine(p.in.File.Text[t.pos-p.in.Base+1:])
		if end := strings.LastIndexByte(line, '/'); end > 0 {
			p.fail(t.pos, "a pattern between slashes").Fix("use backquotes: `%s`", abridge(line[:end]))
		}
	case "{":
		p.explainBraces(t)
	case ".":
		if p.after(t).kind == "." {
			p.fail(t.pos, "a range with dots").Fix("write a range as a pattern: `[a-z]`")
		}
		p.fail(t.pos, ". outside a pattern").Fix("write `.` for any character, or \".\" for a dot")
	}
	p.unexpected("an expression", "write \"text\", a `pattern` or the name of a fragment")
}

// explainBraces fails at braces in a rule that hold no count.
func (p *parser) explainBraces(open token) {
	if name := p.after(open); name.kind == kindName && p.after(name).kind == "}" {
		p.fail(open.pos, "a name in braces").Fix("write %s alone", name)
	}
	p.fail(open.pos, "a rule has no block of code").
		Fix(`its name is the token it gives, and actions follow ->; to match a brace, write "{"`)
}

var isDash = ucd.In("Pd")

// explainStray says why a character that starts no token is likely there.
func explainStray(r rune) (problem, remedy string) {
	switch {
	case r == '#':
		return "# does not start a comment", "comments start with //"
	case strings.ContainsRune("“”„‟«»‘’‚‛´", r):
		return fmt.Sprintf("curly quote %c", r), `an editor may have put it there; use straight quotes: "text"`
	case strings.ContainsRune("\u00A0\u2007\u202F", r):
		return fmt.Sprintf("no-break space (%U)", r), "it may come from a web page; replace it with an ordinary space"
	case ucd.IsSpace(r), ucd.IsFormat(r):
		return fmt.Sprintf("invisible character %U", r), "delete it, or replace it with an ordinary space"
	case ucd.IsControl(r):
		return fmt.Sprintf("control character %U", r), fmt.Sprintf("it may come from a terminal; delete it, or to match it write %q", string(r))
	case isDash(r), r == '−', r == '→':
		return fmt.Sprintf("typographic character %c", r), "an editor may have put it there; use - or ->"
	case r == ';':
		return "unexpected ;", "a statement ends with its line; leave the semicolon out"
	case r == ':':
		return "unexpected :", ruleForm + ", and a part of it name:A"
	case r == '!':
		return "unexpected !", `to exclude strings write A - B, and to exclude the next character A / !B; to match the character, write "!"`
	case strings.ContainsRune(`[\^$`, r):
		return fmt.Sprintf("%c outside a pattern", r), "put a regular expression between backquotes: `[a-z]+`"
	}
	return fmt.Sprintf("unexpected character %q", r), fmt.Sprintf("to match it, put it in quotes: %q", string(r))
}

// warnOfRange warns of "a"-"z", which takes nothing away from "a".
func (p *parser) warnOfRange(e *Operation) {
	lo, loOK := character(e.Operands[0])
	hi, hiOK := character(e.Operands[1])
	if e.Op == Difference && loOK && hiOK && lo < hi {
		p.report.Warnf(e.pos, `- means "but not", so this matches only %q`, string(lo)).
			Fix("for a range of characters write `%s`", regex.Chars{{Lo: lo, Hi: hi}})
	}
}

var repeatedClass = regexp.MustCompile(`^\[[^]]*\w-\w[^]]*\][*+]`)

// warnOfQuotedPattern warns of a string such as "[a-z]+".
func (p *parser) warnOfQuotedPattern(t token) {
	if repeatedClass.MatchString(t.value) {
		p.report.Warnf(t.pos, "%s is literal text, not a pattern", t).
			Fix("put a pattern between backquotes: `%s`; to match this very text, write its [ as a string of its own", abridge(t.value))
	}
}
