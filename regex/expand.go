package regex

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"sort"
	"strings"
	"unicode/utf8"
)

// regexp/syntax takes its classes and case folding from the Go release, and
// knows no bytes. So it is given an expanded pattern, in which every class
// lists its members and nothing is left to fold. It still parses the groups,
// alternatives and repetitions.

const syntaxFlags = syntax.Perl &^ syntax.OneLine

// maxRanges is the most ranges that regexp/syntax admits in the classes of a
// pattern. Counting them here keeps the expansion from growing any further.
const maxRanges = 16 << 20

// An expander writes the expanded form of a pattern.
type expander struct {
	pattern string
	bytes   bool // the pattern is over bytes
	apart   bool // ASCII letters fold only to each other

	at     int     // the next byte of pattern
	fold   bool    // (?i) is in force
	open   []group // the groups that are not yet closed
	ranges int     // how many have gone into classes

	out       []byte
	operators []operatorEnd
}

type group struct {
	at   int  // of its (
	fold bool // as it was outside
}

// An operatorEnd is a place where a repetition operator may end.
type operatorEnd struct{ inPattern, inOut int }

func (x *expander) rest() string { return x.pattern[x.at:] }

// copy passes n bytes of the pattern through as they are.
func (x *expander) copy(n int) {
	x.out = append(x.out, x.rest()[:n]...)
	x.at += n
}

// errorFrom returns an error about the pattern from start up to the current place.
func (x *expander) errorFrom(start int, code syntax.ErrorCode) error {
	return &SyntaxError{code, x.pattern[start:x.at], start}
}

// errorHere returns the error of a malformed escape or group opening at the current place.
func (x *expander) errorHere(otherwise syntax.ErrorCode) error {
	_, err := syntax.Parse(x.rest(), syntaxFlags)
	if bad := (*syntax.Error)(nil); errors.As(err, &bad) && strings.HasPrefix(x.rest(), bad.Expr) {
		return &SyntaxError{bad.Code, bad.Expr, x.at}
	}
	return &SyntaxError{otherwise, x.rest(), x.at}
}

// parse expands the pattern and parses the result.
func (x *expander) parse() (*syntax.Regexp, error) {
	for at, r := range x.pattern {
		if r == utf8.RuneError && !strings.HasPrefix(x.pattern[at:], "\uFFFD") {
			return nil, &SyntaxError{syntax.ErrInvalidUTF8, x.pattern[at:], at}
		}
	}
	for x.at < len(x.pattern) {
		if err := x.item(); err != nil {
			return nil, err
		}
	}
	re, err := syntax.Parse(string(x.out), syntaxFlags)
	if bad := (*syntax.Error)(nil); errors.As(err, &bad) {
		return nil, x.locate(bad)
	}
	return re, err
}

// locate finds the place in the pattern of an error in its expansion.
func (x *expander) locate(bad *syntax.Error) error {
	switch bad.Code {
	case syntax.ErrMissingParen:
		return x.errorFrom(x.open[len(x.open)-1].at, bad.Code)
	case syntax.ErrMissingRepeatArgument, syntax.ErrInvalidRepeatOp, syntax.ErrInvalidRepeatSize:
		// The operator at fault ends the shortest prefix that has the same error.
		i := sort.Search(len(x.operators)-1, func(i int) bool {
			_, err := syntax.Parse(string(x.out[:x.operators[i].inOut]), syntaxFlags)
			var early *syntax.Error
			return errors.As(err, &early) && *early == *bad
		})
		return &SyntaxError{bad.Code, bad.Expr, x.operators[i].inPattern - len(bad.Expr)}
	}
	return &SyntaxError{Code: bad.Code}
}

// item expands the next item of the pattern, outside a class.
func (x *expander) item() error {
	switch rest := x.rest(); rest[0] {
	case '(':
		return x.openGroup()
	case ')':
		if len(x.open) == 0 {
			return &SyntaxError{syntax.ErrUnexpectedParen, rest, x.at}
		}
		last := len(x.open) - 1
		x.fold, x.open = x.open[last].fold, x.open[:last]
		x.copy(1)
	case '*', '+', '?', '}':
		x.copy(1)
		x.operators = append(x.operators, operatorEnd{x.at, len(x.out)})
	case '[':
		class, err := x.class()
		x.writeClass(class)
		return err
	case '\\':
		return x.escape()
	default:
		r, size := utf8.DecodeRuneInString(rest)
		if r < 'A' || strings.ContainsRune("^|{", r) {
			x.copy(1) // an operator, a digit of a count, or a character without case
			break
		}
		x.at += size
		x.writeText(r)
	}
	return nil
}

// groupOpening matches the ways to open a group with (?, or to set flags. Its
// submatches are the flags to set and to clear.
var groupOpening = regexp.MustCompile(`^\(\?(?:P?<\w+>|([imsU]*)(-[imsU]+)?[:)])`)

func (x *expander) openGroup() error {
	m := []string{"(", "", ""}
	if strings.HasPrefix(x.rest(), "(?") {
		if m = groupOpening.FindStringSubmatch(x.rest()); m == nil {
			return x.errorHere(syntax.ErrInvalidPerlOp)
		}
	}
	if !strings.HasSuffix(m[0], ")") {
		x.open = append(x.open, group{x.at, x.fold})
	}
	x.copy(len(m[0]))
	if strings.Contains(m[1], "i") {
		x.fold, x.out = true, append(x.out, "(?-i)"...)
	}
	if strings.Contains(m[2], "i") {
		x.fold = false
	}
	return nil
}

// escape expands an item that starts with a backslash, outside a class.
func (x *expander) escape() error {
	rest := x.rest()
	if len(rest) > 1 && strings.ContainsAny(rest[1:2], "AzbB") {
		x.copy(2)
		return nil
	}
	if quoted, ok := strings.CutPrefix(rest, `\Q`); ok {
		text, after, _ := strings.Cut(quoted, `\E`)
		x.at = len(x.pattern) - len(after)
		x.out = append(x.out, `\Q\E`...) // even if empty, it parts its neighbours
		for _, r := range text {
			x.writeText(r)
		}
		return nil
	}
	if class, ok, err := x.namedClass(); ok {
		x.writeClass(class)
		return err
	}
	start := x.at
	r, err := x.char()
	if err != nil {
		return err
	}
	if x.bytes && r > 0xFF {
		return x.errorFrom(start, errNotByte)
	}
	x.writeClass(x.folded(set{{r, r}}))
	return nil
}

// writeText writes a character that stands for itself.
func (x *expander) writeText(r rune) {
	if !x.bytes || r < utf8.RuneSelf {
		x.writeClass(x.folded(set{{r, r}}))
		return
	}
	x.out = append(x.out, "(?:"...)
	for _, b := range []byte(string(r)) {
		x.writeChar(rune(b))
	}
	x.out = append(x.out, ')')
}

func (x *expander) writeClass(class set) {
	switch {
	case len(class) == 0:
		x.out = append(x.out, matchesNothing...)
	case class.isSingle():
		x.writeChar(class[0].Lo)
	default:
		x.out = append(x.out, '[')
		for _, r := range class {
			if x.writeChar(r.Lo); r.Hi > r.Lo {
				x.out = append(x.out, '-')
				x.writeChar(r.Hi)
			}
		}
		x.out = append(x.out, ']')
	}
}

// writeChar writes r so that it is no operator, inside or outside a class.
func (x *expander) writeChar(r rune) {
	if lower := r | 0x20; 'a' <= lower && lower <= 'z' || r >= utf8.RuneSelf && utf8.ValidRune(r) {
		x.out = utf8.AppendRune(x.out, r)
	} else {
		x.out = fmt.Appendf(x.out, `\x{%X}`, r)
	}
}
