package ucd

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quote is [strconv.Quote], with [IsPrint] to say which characters need no escape.
func Quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if size > 1 && IsPrint(r) {
			b.WriteString(s[:size])
		} else {
			quoted := strconv.QuoteToASCII(s[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		}
		s = s[size:]
	}
	b.WriteByte('"')
	return b.String()
}

// QuoteRune is [strconv.QuoteRune], with [IsPrint] to say whether r needs an escape.
func QuoteRune(r rune) string {
	if !utf8.ValidRune(r) {
		r = utf8.RuneError
	}
	if r >= utf8.RuneSelf && IsPrint(r) {
		return "'" + string(r) + "'"
	}
	return strconv.QuoteRuneToASCII(r)
}

// Sprintf is [fmt.Sprintf], except that %q uses [Quote] for a string or a
// []byte, and [QuoteRune] for a rune.
func Sprintf(format string, args ...any) string {
	if !strings.Contains(format, "q") {
		return fmt.Sprintf(format, args...)
	}
	return fmt.Sprintf(format, quotable(args)...)
}

// Errorf is [fmt.Errorf], with the %q of [Sprintf].
func Errorf(format string, args ...any) error {
	if !strings.Contains(format, "%q") {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf(format, quotable(args)...)
}

// quotable returns args with each text or character among them wrapped in a quoter.
func quotable(args []any) []any {
	wrapped := make([]any, len(args))
	for i, arg := range args {
		wrapped[i] = arg
		switch arg := arg.(type) {
		case error: // %w needs it as it is
		case rune:
			wrapped[i] = quoter{arg, func(string) string { return QuoteRune(arg) }}
		case []byte:
			wrapped[i] = quoter{arg, Quote}
		default:
			if reflect.ValueOf(arg).Kind() == reflect.String {
				wrapped[i] = quoter{arg, Quote}
			}
		}
	}
	return wrapped
}

// A quoter prints as its value does, except under %q, with or without a precision.
type quoter struct {
	value any
	quote func(text string) string
}

func (q quoter) Format(f fmt.State, verb rune) {
	format := fmt.FormatString(f, verb)
	if format != "%q" && (verb != 'q' || !strings.HasPrefix(format, "%.")) {
		fmt.Fprintf(f, format, q.value)
		return
	}
	fmt.Fprint(f, q.quote(fmt.Sprintf(strings.TrimSuffix(format, "q")+"s", q.value)))
}
