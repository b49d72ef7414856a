package flex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A value is what an action returns.
type value struct {
	kind valueKind
	text string
	call string // the function that makes it, if one does
}

type valueKind int

const (
	noValue       valueKind = iota
	namedValue              // text is a constant, without its package or class
	numberValue             // text is a number
	charValue               // text is the character
	matchedValue            // the first byte of the match
	endValue                // the end of the input
	computedValue           // text is the constant that it seems to be made from, or ""
)

var (
	qualifiedName = regexp.MustCompile(`^(?:\w*(?:::|\.))*([A-Za-z_]\w*)$`)
	constructor   = regexp.MustCompile(`^(?:\w*::)*make_(\w+)\(`) // as Bison's C++ parsers have
	firstByte     = regexp.MustCompile(`^(?:\((?:unsigned)?(?:char|int)?\))*(?:\*yytext|yytext\[0\])$`)
	number        = regexp.MustCompile(`^-?\d\w*$`)
	call          = regexp.MustCompile(`^(?:\w*(?:::|\.|->))*([A-Za-z_]\w*)\((?:([A-Z][A-Z0-9_]+)[,)])?`)
)

// value classifies the operand of a return statement.
func (s *simulation) value(operand []string) value {
	operand = unwrap(operand)
	text := strings.Join(operand, "")
	name := qualifiedName.FindStringSubmatch(text)
	switch {
	case slices.Contains([]string{"0", "EOF", "YY_NULL", "YYEOF", `'\0'`}, text):
		return value{kind: endValue}
	case name != nil && !s.isVariable(name[1], operand):
		return value{kind: namedValue, text: name[1]}
	case number.MatchString(text):
		return value{kind: numberValue, text: text}
	case firstByte.MatchString(text):
		return value{kind: matchedValue}
	}
	if char, ok := character(text); ok {
		return value{kind: charValue, text: char}
	}
	if m := constructor.FindStringSubmatch(text); m != nil {
		return value{kind: namedValue, text: m[1], call: "make_" + m[1]}
	}
	if m := call.FindStringSubmatch(text); m != nil {
		return value{kind: computedValue, text: m[2], call: m[1]}
	}
	return value{kind: computedValue}
}

// isVariable reports whether the last name of an operand is no constant. By
// custom a variable starts in lower case, but so do the tokens of goyacc.
func (s *simulation) isVariable(name string, operand []string) bool {
	if name[0] < 'a' {
		return false
	}
	return s.assigned[name] || s.variables[name] || slices.Contains(operand, ".") || strings.HasPrefix(name, "yy")
}

// character returns the value of a character literal of C or Go.
func character(text string) (string, bool) {
	if len(text) < len("'x'") || text[0] != '\'' || text[len(text)-1] != '\'' {
		return "", false
	}
	inner := text[1 : len(text)-1]
	if escaped, ok := strings.CutPrefix(inner, `\`); ok && escaped != "" && codeEscape.FindString(escaped) == escaped {
		code, _ := strconv.ParseUint("0"+escaped, 0, 16)
		return string(rune(code)), true
	}
	if inner == `\"` || inner == `\?` {
		return inner[1:], true
	}
	char, _, tail, err := strconv.UnquoteChar(inner, '\'')
	return string(char), err == nil && tail == ""
}
