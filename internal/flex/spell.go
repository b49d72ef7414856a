package flex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/regex"
)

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
func (e *expr) choices() []string {
	const short = 40
	if e.op == opEither && !e.isAnyByte() {
		hasWord := slices.ContainsFunc(e.subs, func(sub *expr) bool { return sub.op == opText && !sub.fold })
		if e.compound || hasWord || len(e.pattern(precEither)) > short {
			var choices []string
			for _, sub := range e.subs {
				choices = append(choices, sub.spell(precEither))
			}
			return choices
		}
	}
	if e.op == opSequence {
		return []string{spellSequence(e.subs)}
	}
	return []string{e.spell(precEither)}
}

// spell returns e in the spec language.
func (e *expr) spell(need precedence) string {
	switch {
	case e.op == opText && !e.fold:
		return strconv.Quote(e.text)
	case e.op == opText && len(e.text) > 1:
		return "`(?i)" + spellText(e.text) + "`"
	case e.op == opFragment:
		return e.fragment.name
	case e.isAnyByte():
		return "byte"
	case !e.compound:
		return "`" + e.pattern(precEither) + "`"
	case e.op == opRepeat:
		return parenthesize(e.subs[0].spell(precAtom)+e.quantifier(), precRepeat, need)
	case e.op == opDifference:
		return parenthesize(e.subs[0].spell(precDifference)+" - "+e.subs[1].spell(precSequence), precDifference, need)
	case e.op == opSequence:
		return parenthesize(spellSequence(e.subs), precSequence, need)
	}
	return parenthesize(strings.Join(e.choices(), " | "), precEither, need)
}

// isAnyByte knows the ways to write byte in flex.
func (e *expr) isAnyByte() bool {
	is := func(e *expr, op op, text string) bool { return e.op == op && e.text == text }
	isPair := func(dot, newline *expr) bool { return is(dot, opClass, ".") && is(newline, opText, "\n") }
	return is(e, opClass, anyByte) ||
		e.op == opEither && len(e.subs) == 2 && (isPair(e.subs[0], e.subs[1]) || isPair(e.subs[1], e.subs[0]))
}

// atLineStart returns e after the ^ that ties it to the start of a line.
func (e *expr) atLineStart() *expr {
	caret := &expr{op: opClass, text: "^"}
	if e.op == opSequence {
		return sequence(append([]*expr{caret}, e.subs...))
	}
	return sequence([]*expr{caret, e})
}

// spellSequence puts as many neighbours in one pattern as read well together.
func spellSequence(parts []*expr) string {
	standsAlone := func(e *expr) bool {
		return e.compound || e.op == opText && !e.fold && len(e.text) > 1 && spellText(e.text) != e.text
	}
	var spelled []string
	for len(parts) > 0 {
		n := slices.IndexFunc(parts, standsAlone)
		if n < 0 {
			n = len(parts)
		}
		n = max(n, 1)
		spelled, parts = append(spelled, sequence(parts[:n]).spell(precSequence)), parts[n:]
	}
	return strings.Join(spelled, " ")
}

// pattern returns e, which is not compound, in the syntax of Go's regexp.
func (e *expr) pattern(need precedence) string {
	join := func(separator string, has precedence) string {
		parts := make([]string, len(e.subs))
		for i, sub := range e.subs {
			parts[i] = sub.pattern(has)
		}
		return parenthesize(strings.Join(parts, separator), has, need)
	}
	switch {
	case e.op == opClass:
		return e.text
	case e.op == opEither:
		return join("|", precEither)
	case e.op == opSequence:
		return join("", precSequence)
	case e.op == opRepeat:
		return parenthesize(e.subs[0].pattern(precAtom)+e.quantifier(), precRepeat, need)
	case e.text == "":
		return "()"
	case e.fold && len(e.text) == 1:
		return "[" + strings.ToLower(e.text) + strings.ToUpper(e.text) + "]"
	case e.fold:
		return "(?i:" + spellText(e.text) + ")"
	case len(e.text) == 1:
		return spellText(e.text)
	}
	return parenthesize(spellText(e.text), precSequence, need)
}

func (e *expr) quantifier() string {
	return strings.TrimPrefix(regex.Repeat{Sub: regex.Literal("x"), Min: e.min, Max: e.max}.String(), "x")
}

// spellText returns a pattern for text. Whole characters beyond ASCII stay
// readable, since under option bytes they stand for their UTF-8.
func spellText(text string) string {
	var b strings.Builder
	for text != "" {
		char, size := utf8.DecodeRuneInString(text)
		if size > 1 && unicode.IsLetter(char) {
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
