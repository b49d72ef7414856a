package action

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Value is what an action hands to the parser.
type Value struct {
	Kind ValueKind
	Text string
}

// A ValueKind says how to read a Value.
type ValueKind int

// The kinds of value.
const (
	Skip      ValueKind = iota // nothing: the scanner goes on
	Named                      // Text is a constant, without its package or class
	Number                     // Text is a number
	Char                       // Text is the character
	FirstByte                  // the first byte of the match
	Error                      // Text is the message, if it is known
	Errorf                     // Text is a message with a %s for the match
	Unknown                    // Text, if any, is a constant that the code mentions
)

var (
	qualifiedName = regexp.MustCompile(`^(?:(?:\w*::)*|(\w+)\.)([A-Za-z_]\w*)$`)
	constructor   = regexp.MustCompile(`^(?:\w*::)*make_(\w+)$`) // as Bison's C++ parsers have
	number        = regexp.MustCompile(`^-?\d\w*$`)
	codeEscape    = regexp.MustCompile(`^'\\([0-7]{1,3}|x[[:xdigit:]]{1,2})'$`)

	// By custom a constant starts with a capital, or has one after a letter: NAME, Name, tName.
	constantName = regexp.MustCompile(`^_*[a-z]?_?[A-Z]|[A-Z][A-Z0-9_]+$`)
)

// returns ends a path with the operand of a return statement.
func (w *walk) returns(operand []string) (goesOn bool) {
	last := unwrap(operand)
	for range maxDepth { // C's comma operator
		items, _ := arguments(slices.Concat([]string{"("}, last, []string{")"}))
		if inner, rest := arguments(last); len(rest) == 0 && inner != nil {
			items = inner
		}
		if len(items) < 2 || w.Golex {
			break
		}
		last = unwrap(items[len(items)-1])
		w.note(OtherCode)
	}
	if slices.Contains([]string{"0", "EOF", "YY_NULL", "YYEOF", `'\0'`}, strings.Join(last, "")) {
		w.note(Stops)
		return false
	}
	if len(unwrap(operand)) > 1 {
		w.note(w.concerns(operand))
	}
	w.end(w.value(last))
	return false
}

// value classifies an expression.
func (w *walk) value(words []string) Value {
	text := strings.Join(words, "")
	switch {
	case number.MatchString(text):
		return Value{Number, text}
	case isFirstByte(words) && !w.editsText:
		return Value{Kind: FirstByte}
	case w.Golex && len(words) > 0 && slices.Equal(words, w.CharVar):
		w.note(Lookahead)
		return Value{Kind: Unknown}
	}
	if char, ok := character(text); ok {
		return Value{Char, char}
	}
	if m := qualifiedName.FindStringSubmatch(text); m != nil && (m[1] == "" && !w.isVariable(m[2]) || m[1] != "" && w.packages[m[1]]) {
		if _, declared := w.constants[m[2]]; !declared && !w.macros.defines(m[2]) && !constantName.MatchString(m[2]) {
			w.note(MayBeVariable)
		}
		return Value{Named, m[2]}
	}
	if open := slices.Index(words, "("); open > 0 {
		_, after := arguments(words[open:])
		if m := constructor.FindStringSubmatch(strings.Join(words[:open], "")); m != nil && len(after) == 0 {
			w.note(OtherCode)
			return Value{Named, m[1]}
		}
	}
	return Value{Unknown, w.constantsIn(words)}
}

func isFirstByte(words []string) bool {
	text := strings.Join(words, "")
	return text == "*yytext" || text == "yytext[0]"
}

func (p *program) isVariable(name string) bool {
	return p.variables[name] > 0 || strings.HasPrefix(name, "yy") || name == "YY_START" || name == "YYSTATE"
}

// constantsIn returns the names in code that look like those of tokens, as in
// AOrB, or "" if there are many.
func (p *program) constantsIn(code []string) string {
	const most = 2
	var names []string
	for i, word := range code {
		next := at(code, i+1)
		if isName(word) && constantName.MatchString(word) && !p.isVariable(word) && word != "NULL" &&
			next != "(" && (next != ":" || at(code, i+2) != ":") && !slices.Contains(names, word) {
			if names = append(names, word); len(names) > most {
				return ""
			}
		}
	}
	return strings.Join(names, "Or")
}

// character returns the value of a character literal of C or Go.
func character(text string) (string, bool) {
	if m := codeEscape.FindStringSubmatch(text); m != nil {
		code, _ := strconv.ParseUint("0"+m[1], 0, 16) // 0x41 or 0101
		return string(rune(code)), true
	}
	if text == `'\"'` || text == `'\?'` {
		return text[2:3], true
	}
	char, err := strconv.Unquote(text)
	return char, err == nil && text[0] == '\'' && char != ""
}
