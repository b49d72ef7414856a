package lexfile

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/regex"
)

// flags are what (?isx:) sets.
type flags struct{ fold, dotAll, spaced bool }

// A parser parses one pattern. After its first fault it sees no more text.
type parser struct {
	reader *reader
	input  []Span // the last is being read; the others were interrupted by a splice
	flags  flags
	depth  int  // of parentheses and definitions; anchors work only at 0
	bar    bool // the / of trailing context has been read
	notes  Comments

	base  int   // the depth at which it started
	shape shape // of what it has read at that depth
	fault *fault
}

// pattern reads the pattern of c, or reports why it cannot.
func (r *reader) pattern(c *Clause) bool {
	p := &parser{reader: r, input: []Span{{r.pos, source.Pos(len(r.Text))}}, flags: flags{fold: r.nocase}}
	for p.splice(true) {
	}
	c.LineStart = p.accept("^")
	c.Expr = p.alternatives()
	if p.bar = p.accept("/"); p.bar {
		c.Context = p.alternatives()
	}
	switch pos := p.pos(); {
	case p.bar && (p.accept("/") || p.accept("$")):
		p.fail(pos, `to match a slash write \/, and for a line end write \n in the context`, "a rule has one trailing context at most")
	case p.accept("$"):
		c.Context = literal("\n", false)
		if r.Golex {
			c.Context = either(c.Context, &Expr{Op: OpEOF, Compound: true})
		}
	case p.accept(")"):
		p.fail(pos, `to match a parenthesis, write \)`, "this ) closes nothing")
	case len(p.input) > 1:
		p.fail(pos, "put the space in double quotes, or move the comment to a line of its own", "a space inside a definition")
	}
	if p.fault != nil {
		if !p.fault.reported {
			r.errorf(p.fault.pos, "%s", p.fault.message).Fix("%s", p.fault.remedy)
		}
		p.fault.reported = true
		return false
	}
	r.pos, c.Beside = p.pos(), p.notes
	return true
}

func (p *parser) fail(pos source.Pos, remedy, format string, args ...any) {
	if p.fault == nil {
		p.fault = &fault{pos: pos, message: fmt.Sprintf(format, args...), remedy: remedy}
	}
}

func (p *parser) current() *Span {
	for last := len(p.input) - 1; last > 0 && p.input[last].Pos == p.input[last].End; last-- {
		p.input = p.input[:last]
	}
	return &p.input[len(p.input)-1]
}

func (p *parser) rest() string {
	if p.fault != nil {
		return ""
	}
	return p.reader.Slice(*p.current())
}

func (p *parser) pos() source.Pos       { return p.current().Pos }
func (p *parser) skip(n int)            { p.current().Pos += source.Pos(n) }
func (p *parser) at(prefix string) bool { return strings.HasPrefix(p.rest(), prefix) }

func (p *parser) accept(prefix string) bool {
	if !p.at(prefix) {
		return false
	}
	p.skip(len(prefix))
	return true
}

// after returns the text that follows the next n bytes.
func (p *parser) after(n int) string {
	text := p.rest()[n:]
	for i := len(p.input) - 2; text == "" && i >= 0 && p.fault == nil; i-- {
		text = p.reader.Slice(p.input[i])
	}
	return text
}

// endsAfter reports whether white space or nothing follows the next n bytes.
func (p *parser) endsAfter(n int) bool {
	text := p.after(n)
	return text == "" || text[0] == '\n' || isBlank(text[0])
}

// skipIgnored passes over (?#comments), and what (?x:) adds to them.
func (p *parser) skipIgnored() {
	comment := func(opener, closer string) bool {
		pos := p.pos()
		if !p.accept(opener) {
			return false
		}
		text, _, closed := strings.Cut(p.rest(), closer)
		if !closed {
			p.fail(pos, "close it with "+closer, "this comment is never closed")
			return false
		}
		p.skip(len(text) + len(closer))
		p.notes = append(p.notes, commentLines("/*"+text+"*/")...)
		return true
	}
	for skipped := true; skipped; {
		skipped = comment("(?#", ")") || p.flags.spaced && (comment("/*", "*/") || p.accept(" ") || p.accept("\t") || p.accept("\n"))
	}
}

func (p *parser) alternatives() *Expr {
	parts := []*Expr{p.series()}
	for p.accept("|") {
		p.loosen(loose)
		parts = append(parts, p.series())
	}
	return either(parts...)
}

func (p *parser) series() *Expr {
	var parts []*Expr
	for p.skipIgnored(); !p.atSeriesEnd(); p.skipIgnored() {
		if len(parts) > 0 {
			p.loosen(series)
		}
		if p.splice(len(parts) == 0) || len(parts) > 0 && p.spliceLastOfContext() {
			continue
		}
		e := p.atom()
		for p.skipIgnored(); ; p.skipIgnored() {
			pos, counted := p.pos(), p.at("{")
			lo, hi, ok := p.quantifier()
			if !ok {
				break
			}
			if counted && p.reader.posix {
				p.loosen(loose)
				e, parts = Sequence(append(parts, e)), nil
			}
			e = p.checked(pos, repeat(e, lo, hi))
		}
		parts = append(parts, e)
	}
	if parts == nil {
		p.fail(p.pos(), `write "" for nothing; to match a special character, put it in double quotes`, "part of the pattern is missing here")
	}
	return Sequence(parts)
}

func (p *parser) atSeriesEnd() bool {
	return p.endsAfter(0) || p.at("|") || p.at(")") || p.depth == 0 && (p.at("/") || p.at("$") && p.endsAfter(1))
}

// checked counts e, which starts at pos, against the limits.
func (p *parser) checked(pos source.Pos, e *Expr) *Expr {
	p.spend(pos, 1)
	p.checkDepth(pos, p.depth+e.height)
	return e
}

func (p *parser) spend(pos source.Pos, items int) {
	p.reader.items += items
	if p.reader.exceeds(pos, p.reader.items, maxItems, "characters and operators in its patterns") && p.fault == nil {
		p.fault = &fault{reported: true}
	}
}

func (p *parser) checkDepth(pos source.Pos, depth int) {
	if depth > maxDepth {
		p.fail(pos, "flatten the pattern, and see that no definition uses itself",
			"the pattern nests at least %d deep, counting its definitions; the limit is %d", depth, maxDepth)
	}
}

var counts = regexp.MustCompile(`^\{(\d+)(,(\d*))?\}`)

func (p *parser) quantifier() (lo, hi int, ok bool) {
	switch {
	case p.accept("*"):
		return 0, regex.Unbounded, true
	case p.accept("+"):
		return 1, regex.Unbounded, true
	case p.accept("?"):
		return 0, 1, true
	case !p.at("{"), p.reader.Golex: // golex has no counts
		return 0, 0, false
	}
	pos, m := p.pos(), counts.FindStringSubmatch(p.rest())
	if m == nil {
		return 0, 0, false
	}
	p.skip(len(m[0]))
	number := func(digits string) int {
		n, err := strconv.Atoi(digits)
		if err != nil || n > maxItems {
			p.fail(pos, "match with * or +, and check the length in the parser", "the count is %s; the limit is %d", abridge(digits), maxItems)
			return 1
		}
		return n
	}
	switch lo = number(m[1]); {
	case m[2] == "":
		return lo, lo, true
	case m[3] == "":
		return lo, regex.Unbounded, true
	}
	if hi = number(m[3]); hi < lo {
		p.fail(pos, fmt.Sprintf("write {%d,%d}", hi, lo), "the count {%d,%d} runs backwards", lo, hi)
	}
	return lo, hi, true
}

func (p *parser) atom() *Expr {
	pos := p.pos()
	switch first := p.rest()[0]; first {
	case '"':
		return p.checked(pos, p.quoted())
	case '[':
		return p.classes()
	case '(':
		return p.checked(pos, p.group())
	case '{':
		if !p.reader.Golex || referenceAt(p.rest()) != "" {
			return p.checked(pos, p.reference())
		}
	case '.':
		p.skip(1)
		if p.flags.dotAll {
			return p.checked(pos, &Expr{Op: OpAnyByte})
		}
		return p.checked(pos, &Expr{Op: OpDot})
	case '*', '+', '?':
		p.fail(pos, fmt.Sprintf(`to match it, write "%c"`, first), "this %c repeats nothing", first)
	case '/':
		p.fail(pos, `to match a slash, write \/`, "trailing context cannot stand inside parentheses or a definition")
	}
	if problem, remedy := explainStray(p.rest()); problem != "" {
		p.fail(pos, remedy, "%s", problem)
	}
	fold := p.flags.fold && (!p.reader.Golex || !p.at(`\`)) // golex folds no escape
	return p.checked(pos, literal(string([]byte{p.char()}), fold))
}

var groupFlags = regexp.MustCompile(`^\?([isx]*)(?:-([isx]*))?:`)

func (p *parser) group() *Expr {
	open, outer := p.pos(), p.flags
	p.accept("(")
	if m := groupFlags.FindStringSubmatch(p.rest()); m != nil {
		p.skip(len(m[0]))
		for letter, flag := range map[string]*bool{"i": &p.flags.fold, "s": &p.flags.dotAll, "x": &p.flags.spaced} {
			*flag = (*flag || strings.Contains(m[1], letter)) && !strings.Contains(m[2], letter)
		}
	} else if p.at("?") {
		p.fail(p.pos(), "flex has (?i:), (?s:), (?x:), those with a - before the letter, and (?#comment)", "unknown kind of group")
	}
	p.depth++
	p.checkDepth(open, p.depth)
	e := p.alternatives()
	if !p.accept(")") {
		p.fail(open, `add ); a space ends a pattern unless it is in double quotes`, "this ( is never closed")
	}
	p.depth, p.flags = p.depth-1, outer
	return e
}
