package regex

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// Go's syntax cannot name a byte that is no character. Such a byte prints as
// \xNN, which ParseBytes reads back.

func (e Literal) String() string { return format(e) }
func (e Chars) String() string   { return format(e) }
func (e Bytes) String() string   { return formatBytes(normalize(e)) }
func (e Concat) String() string  { return format(e) }
func (e Alt) String() string     { return format(e) }
func (e Repeat) String() string  { return format(e) }

func (e Anchor) String() string {
	if e > NoWordBoundary {
		return fmt.Sprintf("Anchor(%d)", uint8(e))
	}
	return [...]string{`(?m:^)`, `(?m:$)`, `\A`, `\z`, `\b`, `\B`}[e]
}

// A precedence says how tightly an expression holds together in print.
type precedence int

const (
	precAlt precedence = iota
	precConcat
	precRepeat
	precAtom
)

func (p *printer) precedenceOf(e Expr) precedence {
	switch e := e.(type) {
	case Chars:
		return p.class(e).precedence
	case Alt:
		if len(e) > 0 {
			return precAlt
		}
	case Concat:
		return precConcat
	case Repeat:
		return precRepeat
	case Literal:
		if utf8.RuneCountInString(string(e)) > 1 {
			return precConcat
		}
	}
	return precAtom
}

func format(e Expr) string {
	p := printer{classes: map[string]phrase{}}
	p.write(e, precAlt)
	return p.String()
}

type printer struct {
	strings.Builder
	classes map[string]phrase // by their sets, since finding their names takes time
}

func (p *printer) class(e Chars) phrase {
	key := set(e).key()
	if _, ok := p.classes[key]; !ok {
		p.classes[key] = formatChars(normalize(e))
	}
	return p.classes[key]
}

// write prints e, in parentheses if it holds together less tightly than need.
func (p *printer) write(e Expr, need precedence) {
	if p.precedenceOf(e) < need {
		p.WriteString("(")
		defer p.WriteString(")")
	}
	switch e := e.(type) {
	case Literal:
		p.writeLiteral(string(e))
	case Chars:
		p.WriteString(p.class(e).text)
	case Concat:
		for _, part := range e {
			p.write(part, precConcat)
		}
	case Alt:
		if len(e) == 0 {
			p.WriteString(matchesNothing)
		}
		for i, part := range e {
			if i > 0 {
				p.WriteString("|")
			}
			p.write(part, precAlt)
		}
	case Repeat:
		p.write(e.Sub, precAtom)
		p.WriteString(quantifier(e))
	case Bytes, Anchor:
		p.WriteString(e.String())
	default:
		panic(badNode(e))
	}
}

func (p *printer) writeLiteral(text string) {
	if text == "" {
		p.WriteString("()")
	}
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case strings.ContainsRune(`\.+*?()|[]{}^$`, r):
			p.WriteString(`\` + string(r))
		case size == 1:
			p.WriteString(formatByte(rune(text[0])))
		default:
			p.WriteString(formatChar(r))
		}
		text = text[size:]
	}
}

func quantifier(e Repeat) string {
	var q string
	switch {
	case e.Min == 0 && e.Max == Unbounded:
		q = "*"
	case e.Min == 1 && e.Max == Unbounded:
		q = "+"
	case e.Min == 0 && e.Max == 1:
		q = "?"
	case e.Max == Unbounded:
		q = fmt.Sprintf("{%d,}", e.Min)
	case e.Min == e.Max:
		q = fmt.Sprintf("{%d}", e.Min)
	default:
		q = fmt.Sprintf("{%d,%d}", e.Min, e.Max)
	}
	if e.Lazy {
		q += "?"
	}
	return q
}

// formatChar prints r so that it can be seen, and can stand between backquotes.
func formatChar(r rune) string {
	if i := strings.IndexRune("\t\n\f\r", r); i >= 0 {
		return `\` + "tnfr"[i:i+1]
	}
	switch {
	case ucd.IsPrint(r) && !ucd.IsMark(r) && r != '`' && r != utf8.RuneError:
		return string(r)
	case r < utf8.RuneSelf:
		return fmt.Sprintf(`\x%02X`, r)
	}
	return fmt.Sprintf(`\x{%X}`, r)
}

func formatByte(b rune) string {
	if b < utf8.RuneSelf {
		return formatChar(b)
	}
	return fmt.Sprintf(`\x%02X`, b)
}
