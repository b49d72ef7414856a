package spectext

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/regex"
)

// A speller writes expressions in the spec language. It has the name of each fragment.
type speller map[*lexfile.Fragment]string

// A precedence says how tightly an expression holds together.
type precedence int

const (
	precEither precedence = iota
	precDifference
	precSequence
	precRepeat
	precAtom
)

func parenthesize(text string, has, need precedence) string {
	if has < need {
		return "(" + text + ")"
	}
	return text
}

// choices returns e in the spec language, cut at its outermost |. Texts are
// kept apart as strings, where they need no backslashes.
func (s speller) choices(e *lexfile.Expr) []string {
	const short = 40
	if e.Op == lexfile.OpEither && !e.IsAnyByte() {
		hasWord := slices.ContainsFunc(e.Subs, func(sub *lexfile.Expr) bool { return sub.Op == lexfile.OpText && !sub.Fold })
		if e.Compound || hasWord || len(pattern(e, precEither)) > short {
			var choices []string
			for _, sub := range e.Subs {
				choices = append(choices, s.spell(sub, precEither))
			}
			return choices
		}
	}
	if e.Op == lexfile.OpSequence {
		return []string{s.sequence(e.Subs)}
	}
	return []string{s.spell(e, precEither)}
}

// spell returns e in the spec language.
func (s speller) spell(e *lexfile.Expr, need precedence) string {
	switch {
	case e.Op == lexfile.OpText && !e.Fold:
		return ucd.Quote(e.Text)
	case e.Op == lexfile.OpText && len(e.Text) > 1:
		return "`(?i)" + spellText(e.Text) + "`"
	case e.Op == lexfile.OpFragment:
		return s[e.Fragment]
	case e.Op == lexfile.OpEOF:
		return "eof"
	case e.IsAnyByte():
		return "byte"
	case !e.Compound:
		return "`" + pattern(e, precEither) + "`"
	case e.Op == lexfile.OpRepeat:
		return parenthesize(s.spell(e.Subs[0], precAtom)+quantifier(e), precRepeat, need)
	case e.Op == lexfile.OpDifference:
		return parenthesize(s.spell(e.Subs[0], precDifference)+" - "+s.spell(e.Subs[1], precSequence), precDifference, need)
	case e.Op == lexfile.OpSequence:
		return parenthesize(s.sequence(e.Subs), precSequence, need)
	}
	return parenthesize(strings.Join(s.choices(e), " | "), precEither, need)
}

// sequence puts as many neighbours in one pattern as read well together.
func (s speller) sequence(parts []*lexfile.Expr) string {
	standsAlone := func(e *lexfile.Expr) bool {
		return e.Compound || e.Op == lexfile.OpText && !e.Fold && len(e.Text) > 1 && spellText(e.Text) != e.Text
	}
	var spelled []string
	for len(parts) > 0 {
		n := slices.IndexFunc(parts, standsAlone)
		if n < 0 {
			n = len(parts)
		}
		n = max(n, 1)
		spelled, parts = append(spelled, s.spell(lexfile.Sequence(parts[:n]), precSequence)), parts[n:]
	}
	return strings.Join(spelled, " ")
}

// pattern returns e, which is not compound, in the syntax of Go's regexp.
func pattern(e *lexfile.Expr, need precedence) string {
	join := func(separator string, has precedence) string {
		parts := make([]string, len(e.Subs))
		for i, sub := range e.Subs {
			parts[i] = pattern(sub, has)
		}
		return parenthesize(strings.Join(parts, separator), has, need)
	}
	switch {
	case e.Op == lexfile.OpClass:
		return spellClass(e.Class)
	case e.Op == lexfile.OpDot:
		return "."
	case e.Op == lexfile.OpAnyByte:
		return "(?s:.)"
	case e.Op == lexfile.OpLineStart:
		return "^"
	case e.Op == lexfile.OpEither:
		return join("|", precEither)
	case e.Op == lexfile.OpSequence:
		return join("", precSequence)
	case e.Op == lexfile.OpRepeat:
		return parenthesize(pattern(e.Subs[0], precAtom)+quantifier(e), precRepeat, need)
	case e.Text == "":
		return "()"
	case e.Fold && len(e.Text) == 1:
		return "[" + ucd.Lower(e.Text) + ucd.Upper(e.Text) + "]"
	case e.Fold:
		return "(?i:" + spellText(e.Text) + ")"
	case len(e.Text) == 1:
		return spellText(e.Text)
	}
	return parenthesize(spellText(e.Text), precSequence, need)
}

func quantifier(e *lexfile.Expr) string {
	return strings.TrimPrefix(regex.Repeat{Sub: regex.Literal("x"), Min: e.Min, Max: e.Max}.String(), "x")
}

// spellText returns a pattern for text. Whole characters beyond ASCII stay
// readable, since under option bytes they stand for their UTF-8.
func spellText(text string) string {
	var b strings.Builder
	for text != "" {
		char, size := utf8.DecodeRuneInString(text)
		if size > 1 && ucd.IsLetter(char) {
			b.WriteRune(char)
		} else {
			size = 1
			b.WriteString(spellByte(text[0], `\.+*?()|[]{}^$`))
		}
		text = text[size:]
	}
	return b.String()
}

// spellByte returns b as it can stand between backquotes, escaped if it is special.
func spellByte(b byte, special string) string {
	switch i := strings.IndexByte("\a\f\n\r\t\v", b); {
	case i >= 0:
		return `\` + "afnrtv"[i:i+1]
	case b < ' ' || b > '~' || b == '`':
		return fmt.Sprintf(`\x%02X`, b)
	case strings.IndexByte(special, b) >= 0:
		return `\` + string(rune(b))
	}
	return string(rune(b))
}

// spellClass returns c in Go's syntax, in the order in which it was written.
func spellClass(c *lexfile.Class) string {
	var b strings.Builder
	b.WriteByte('[')
	if c.Negated {
		b.WriteByte('^')
	}
	b.WriteString(strings.Join(c.Named, ""))
	for i, r := range c.Ranges {
		special := `\[]^-`
		if r.Lo == r.Hi && (i == 0 && c.Named == nil || i == len(c.Ranges)-1) {
			special = `\[]^` // a hyphen at either end is plain
		}
		b.WriteString(spellByte(r.Lo, special))
		if r.Hi > r.Lo {
			b.WriteString("-" + spellByte(r.Hi, special))
		}
	}
	return b.String() + "]"
}
