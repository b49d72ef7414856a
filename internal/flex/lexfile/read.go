package lexfile

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/ucd"
)

// A reader works through the sections of a file.
type reader struct {
	*File
	report *source.Report
	pos    source.Pos

	pending     Comments // waiting for what they stand above
	conditionOf map[string]ConditionID
	named       map[string]*Definition
	advised     map[string]bool

	nocase    bool
	posix     bool // a count repeats all that goes before it
	lexCompat bool // definitions are not parenthesized

	items, pairs int  // counted towards maxItems and maxPairs
	faultyLine   int  // of the latest error
	stopped      bool // by a fault that leaves the rest of the file unreadable
}

// Read parses the file of the report. The result is whole only if it adds no error.
func Read(report *source.Report) *File {
	r := &reader{
		File:        &File{File: report.File, Conditions: []*Condition{{Name: "INITIAL"}}},
		report:      report,
		conditionOf: map[string]ConditionID{"INITIAL": Initial, "0": Initial},
		named:       map[string]*Definition{},
		advised:     map[string]bool{},
	}
	if r.looksLikeFlex() {
		r.definitionsSection()
		r.rulesSection()
		r.readFragments()
	}
	return r.File
}

// otherFormats names the tools whose files people bring, by extension.
var otherFormats = map[string]string{".g4": "ANTLR", ".g": "ANTLR", ".rl": "Ragel", ".nex": "nex", ".re": "re2c", ".y": "yacc"}

// looksLikeFlex reports, once, a file that would have an error on every line.
func (r *reader) looksLikeFlex() bool {
	switch nul, tool := strings.IndexByte(r.Text, 0), otherFormats[ucd.Lower(filepath.Ext(r.Name))]; {
	case tool != "":
		r.errorf(0, "by its name this file is for %s, and only flex and golex files can be imported", tool).
			Fix("write its token rules as a spec by hand; if it is a flex file, give it the extension .l")
	case nul >= 0:
		r.errorf(source.Pos(nul), "NUL byte: the file is binary, or UTF-16 without a byte-order mark").
			Fix(`save it as UTF-8; in a pattern, write a NUL as \0`)
	case strings.TrimSpace(r.Text) == "":
		r.errorf(0, "the file is empty").Fix("a flex file holds definitions, a line with %%%%, and rules")
	case !strings.Contains(r.Text, "%%"):
		r.errorf(0, "the file has no %%%% line: it is cut short, or is not a flex file").
			Fix("a flex file holds definitions, a line with %%%%, and rules; a .fagen spec needs no import")
	default:
		return true
	}
	return false
}

// errorf reports an error, unless reading has stopped.
func (r *reader) errorf(pos source.Pos, format string, args ...any) *source.Diagnostic {
	if r.stopped {
		return new(source.Diagnostic)
	}
	r.stopped, r.faultyLine = r.report.Errors()+1 >= maxErrors, r.Line(pos)
	return r.report.Errorf(pos, format, args...)
}

// fatalf reports an error, and stops reading.
func (r *reader) fatalf(pos source.Pos, format string, args ...any) *source.Diagnostic {
	defer func() { r.stopped = true }()
	return r.errorf(pos, format, args...)
}

// warnOnce gives a warning, unless its remedy has been given.
func (r *reader) warnOnce(pos source.Pos, message, remedy string) {
	if !r.advised[remedy] {
		r.advised[remedy] = true
		r.report.Warnf(pos, "%s", message).Fix("%s", remedy)
	}
}

func (r *reader) more() bool   { return !r.stopped && r.rest() != "" }
func (r *reader) rest() string { return r.Text[r.pos:] }
func (r *reader) skip(n int)   { r.pos += source.Pos(n) }

func (r *reader) at(prefix string) bool { return strings.HasPrefix(r.rest(), prefix) }

func (r *reader) accept(prefix string) bool {
	found := r.at(prefix)
	if found {
		r.skip(len(prefix))
	}
	return found
}

// blanks are the white space within a line.
const blanks = " \t\f\v"

func isBlank(b byte) bool { return strings.IndexByte(blanks, b) >= 0 }

// skipBlanks reports whether there were any.
func (r *reader) skipBlanks() bool {
	n := len(r.rest()) - len(strings.TrimLeft(r.rest(), blanks))
	r.skip(n)
	return n > 0
}

func (r *reader) atLineEnd() bool { return r.rest() == "" || r.at("\n") }

// line returns the rest of the line, without its end.
func (r *reader) line() string {
	line, _, _ := strings.Cut(r.rest(), "\n")
	return line
}

func (r *reader) skipLine() {
	r.skip(len(r.line()))
	r.accept("\n")
}

// name reads the name of a definition or a start condition, if one is next.
func (r *reader) name() (name string, pos source.Pos) {
	name, pos = leadingName(r.rest()), r.pos
	r.skip(len(name))
	return name, pos
}

func leadingName(text string) string {
	n := 0
	for n < len(text) && (isLetter(text[n]) || text[n] == '_' || n > 0 && (isDigit(text[n]) || text[n] == '-')) {
		n++
	}
	return text[:n]
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }

// asides reads the comments that are next on the line, with the blanks around them.
func (r *reader) asides() (all Comments) {
	for r.skipBlanks(); r.at("/*") || r.at("//"); r.skipBlanks() {
		t := r.token(Span{r.pos, source.Pos(len(r.Text))})
		r.checkToken(t)
		r.skip(len(t.text))
		all = append(all, commentLines(t.text)...)
	}
	return all
}

// keepAsides adds those comments to the pending ones.
func (r *reader) keepAsides() { r.pending = append(r.pending, r.asides()...) }

// takePending returns the comments read since it was last called.
func (r *reader) takePending() Comments {
	lines := r.pending
	r.pending = nil
	return lines
}

// unexpected reports the next character, and passes on to the end of its line.
func (r *reader) unexpected(want, remedy string) {
	char, _ := utf8.DecodeRuneInString(r.rest())
	if problem, fix := explainStray(r.rest()); problem != "" {
		r.errorf(r.pos, "%s", problem).Fix("%s", fix)
	} else if r.atLineEnd() {
		r.errorf(r.pos, "expected %s, found the end of the line", want).Fix("%s", remedy)
	} else {
		r.errorf(r.pos, "expected %s, found %q", want, char).Fix("%s", remedy)
	}
	r.skip(len(r.line()))
}

var isQuote, isSpaceSeparator = ucd.In("Pi", "Pf"), ucd.In("Zs")

// explainStray knows the characters that editors and web pages put in place of
// ASCII. It returns nothing if text starts with another.
func explainStray(text string) (problem, remedy string) {
	switch char, _ := utf8.DecodeRuneInString(text); {
	case char < utf8.RuneSelf:
	case isQuote(char), char == '„':
		return fmt.Sprintf("curly quote %c", char),
			fmt.Sprintf(`an editor may have put it there; use straight quotes, or write "%c" to match it`, char)
	case isSpaceSeparator(char):
		return fmt.Sprintf("no-break or typographic space (%U)", char), "it may come from a web page; replace it with an ordinary space"
	case ucd.IsFormat(char):
		return fmt.Sprintf("invisible character %U", char), "delete it, or put it in double quotes to match it"
	}
	return "", ""
}

// abridge cuts text to a length that suits a message.
func abridge(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		return string(runes[:40]) + "..."
	}
	return text
}
