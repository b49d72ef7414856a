package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Go's syntax cannot name a byte that is no character. Such a byte prints as
// \xNN, which ParseBytes reads back.

func (e Literal) String() string { return format(e) }
func (e Chars) String() string   { return formatClass(e, unicode.MaxRune, formatChar) }
func (e Bytes) String() string   { return formatClass(e, 0xFF, formatByte) }
func (e Concat) String() string  { return format(e) }
func (e Alt) String() string     { return format(e) }
func (e Repeat) String() string  { return format(e) }

func (e Anchor) String() string {
	return [...]string{`(?m:^)`, `(?m:$)`, `\A`, `\z`, `\b`, `\B`}[e]
}

const matchesNothing = `[^\s\S]`

// A precedence says how tightly an expression holds together in print.
type precedence int

const (
	precAlt precedence = iota
	precConcat
	precRepeat
	precAtom
)

func precedenceOf(e Expr) precedence {
	switch e := e.(type) {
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
	var b strings.Builder
	write(&b, e, precAlt)
	return b.String()
}

// write prints e, in parentheses if it holds together less tightly than need.
func write(b *strings.Builder, e Expr, need precedence) {
	if precedenceOf(e) < need {
		b.WriteString("(")
		defer b.WriteString(")")
	}
	switch e := e.(type) {
	case Literal:
		writeLiteral(b, string(e))
	case Concat:
		for _, part := range e {
			write(b, part, precConcat)
		}
	case Alt:
		if len(e) == 0 {
			b.WriteString(matchesNothing)
		}
		for i, part := range e {
			if i > 0 {
				b.WriteString("|")
			}
			write(b, part, precAlt)
		}
	case Repeat:
		write(b, e.Sub, precAtom)
		b.WriteString(quantifier(e))
	default:
		b.WriteString(e.String())
	}
}

func writeLiteral(b *strings.Builder, text string) {
	if text == "" {
		b.WriteString("()")
	}
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case strings.ContainsRune(`\.+*?()|[]{}^$`, r):
			b.WriteString(`\` + string(r))
		case size == 1:
			b.WriteString(formatByte(rune(text[0])))
		default:
			b.WriteString(formatChar(r))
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

// formatClass prints ranges as a class, negated if they reach the last
// character of the alphabet, as nearly all classes written with ^ do.
func formatClass(ranges []Range, last rune, char func(rune) string) string {
	ranges = normalize(ranges)
	open := "["
	if len(ranges) == 0 {
		return matchesNothing
	}
	if ranges[0].Lo == 0 && ranges[len(ranges)-1].Hi == last {
		open, ranges = "[^", complement(ranges, last)
	}
	switch {
	case len(ranges) == 0:
		return `(?s:.)`
	case open == "[^" && slices.Equal(ranges, []Range{{'\n', '\n'}}):
		return "."
	}

	member := func(r rune) string {
		if strings.ContainsRune(`\[]^-`, r) {
			return `\` + string(r)
		}
		return char(r)
	}
	var b strings.Builder
	b.WriteString(open)
	for _, r := range ranges {
		b.WriteString(member(r.Lo))
		if r.Hi > r.Lo+1 {
			b.WriteString("-")
		}
		if r.Hi > r.Lo {
			b.WriteString(member(r.Hi))
		}
	}
	return b.String() + "]"
}

// formatChar prints r so that it can be seen, and can stand between backquotes.
func formatChar(r rune) string {
	if i := strings.IndexRune("\t\n\f\r", r); i >= 0 {
		return `\` + "tnfr"[i:i+1]
	}
	switch {
	case unicode.IsPrint(r) && !unicode.IsMark(r) && r != '`' && r != utf8.RuneError:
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

// normalize returns ranges in order, with those that touch joined.
func normalize(ranges []Range) []Range {
	var joined []Range
	byLo := func(a, b Range) int { return int(a.Lo - b.Lo) }
	for _, r := range slices.SortedFunc(slices.Values(ranges), byLo) {
		if last := len(joined) - 1; last >= 0 && r.Lo <= joined[last].Hi+1 {
			joined[last].Hi = max(joined[last].Hi, r.Hi)
		} else if r.Lo <= r.Hi {
			joined = append(joined, r)
		}
	}
	return joined
}

// complement returns what normalized ranges leave out of 0 to last.
func complement(ranges []Range, last rune) []Range {
	var gaps []Range
	next := rune(0)
	for _, r := range ranges {
		if next < r.Lo {
			gaps = append(gaps, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= last {
		gaps = append(gaps, Range{next, last})
	}
	return gaps
}
