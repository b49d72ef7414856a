package action

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/flex/lexfile"
)

// lastCall returns the function that a statement such as a.b().c(x) calls last,
// and its arguments. It returns "" if the statement is more than calls.
func lastCall(words []string) (name string, args [][]string) {
	for len(words) > 0 {
		switch word := words[0]; {
		case at(words, 1) == "(" && isName(word):
			name = word
			args, words = arguments(words[1:])
		case isName(word), word == ".", word == "-", word == ">", word == ":":
			name, words = "", words[1:]
		default:
			return "", nil
		}
	}
	return name, args
}

func isString(word string) bool { return word[0] == '"' || word[0] == '`' }

// reportsError reports whether a statement calls yyerror, or hands a text to a
// function with a similar name.
func reportsError(words []string) bool {
	name, _ := lastCall(words)
	return strings.HasSuffix(name, "yyerror") ||
		(errorName.MatchString(name) || name != "" && words[0] == "throw") && slices.ContainsFunc(words, isString)
}

var verb = regexp.MustCompile(`%[-+ #0-9.*]*[hlz]*[a-zA-Z%]`)

// message returns the error that a reports. The parts of the text that only its
// code can supply become dots.
func (w *walk) message(a *lexfile.Action) Value {
	_, args := lastCall(w.report)
	for i, arg := range args {
		if at(arg, 0) == "_" { // gettext
			args[i] = unwrap(arg[1:])
		}
	}
	i := slices.IndexFunc(args, func(arg []string) bool { return len(arg) > 0 && isString(arg[0]) })
	if i < 0 {
		return Value{Kind: Error}
	}
	var b strings.Builder
	for _, word := range args[i] {
		part, err := strconv.Unquote(strings.ReplaceAll(word, `\'`, `'`))
		if err != nil || !isString(word) {
			b.WriteString("...")
			break
		}
		b.WriteString(part)
	}
	text, operands := lexfile.Readable(strings.TrimSpace(b.String())), args[i+1:]
	if len(operands) == 0 {
		return Value{Error, text}
	}

	operand := unwrap(operands[0])
	isOneByte := !slices.ContainsFunc(a.Clauses, func(c *lexfile.Clause) bool { return !c.Expr.IsOneByte() })
	if strings.Count(text, "%") == 1 && (strings.Contains(text, "%s") && slices.Equal(operand, []string{"yytext"}) ||
		strings.Contains(text, "%c") && isFirstByte(operand) && isOneByte) {
		return Value{Errorf, strings.Replace(text, "%c", "%s", 1)}
	}
	return Value{Error, verb.ReplaceAllStringFunc(text, func(v string) string {
		if v == "%%" {
			return "%"
		}
		return "..."
	})}
}
