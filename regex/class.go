package regex

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// This file reads the items that stand for one character: classes, with their
// members, and escapes.

// class reads a class in brackets.
func (x *expander) class() (set, error) {
	start := x.at
	x.at++
	negated := strings.HasPrefix(x.rest(), "^")
	if negated {
		x.at++
	}
	var members []Range
	for first := x.at; x.at == first || !strings.HasPrefix(x.rest(), "]"); {
		if x.rest() == "" {
			return nil, x.errorFrom(start, syntax.ErrMissingBracket)
		}
		member, err := x.member()
		if err != nil {
			return nil, err
		}
		members = append(members, member...)
	}
	x.at++
	if negated {
		return normalize(members).complement(), nil
	}
	return normalize(members), nil
}

// member reads a character, a range or a named class inside brackets.
func (x *expander) member() (set, error) {
	if after, ok := strings.CutPrefix(x.rest(), "[:"); ok {
		if name, _, ok := strings.Cut(after, ":]"); ok {
			return x.asciiClass("[:"+name+":]", strings.HasPrefix(name, "^"))
		}
	}
	if class, ok, err := x.namedClass(); ok {
		return class, err
	}

	start := x.at
	lo, err := x.char()
	hi := lo
	if rest := x.rest(); err == nil && len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
		x.at++
		hi, err = x.char()
	}
	switch text := x.pattern[start:x.at]; {
	case err != nil:
		return nil, err
	case hi < lo:
		return nil, x.errorFrom(start, syntax.ErrInvalidCharRange)
	case x.bytes && (hi > 0xFF || utf8.RuneCountInString(text) < len(text)):
		return nil, x.errorFrom(start, errNotByte)
	}
	return x.folded(set{{lo, hi}}), nil
}

// charEscape matches as much as an escape for one character can take.
var charEscape = regexp.MustCompile(`(?s)^\\(?:x\{[[:xdigit:]]+\}|x[[:xdigit:]]{2}|[0-7]{1,3}|.?)`)

// char reads one character, which may be written as an escape.
func (x *expander) char() (rune, error) {
	start := x.at
	if r, size := utf8.DecodeRuneInString(x.rest()); r != '\\' {
		x.at += size
		return r, nil
	}
	escape := charEscape.FindString(x.rest())
	re, err := syntax.Parse(escape, syntaxFlags)
	if err != nil && !strings.ContainsAny(escape, "pP") {
		return 0, x.errorHere(syntax.ErrInvalidEscape)
	}
	if x.at += len(escape); err != nil || re.Op != syntax.OpLiteral {
		return 0, x.errorFrom(start, syntax.ErrInvalidEscape) // such as \b in a class
	}
	return re.Rune[0], nil
}

// namedClass reads a class such as \d or \pL, and reports whether there is one.
func (x *expander) namedClass() (class set, ok bool, err error) {
	switch escape := x.rest()[:min(2, len(x.rest()))]; escape {
	case `\d`, `\s`, `\w`, `\D`, `\S`, `\W`:
		class, err = x.asciiClass(escape, escape[1] < 'a')
	case `\p`, `\P`:
		class, err = x.property()
	default:
		return nil, false, nil
	}
	return class, true, err
}

// asciiClass reads name, a class such as \d or [:^alpha:] that is the same in
// every version of Unicode.
func (x *expander) asciiClass(name string, negated bool) (set, error) {
	start := x.at
	x.at += len(name)
	open := "["
	if negated {
		open = "[^" // folding comes before negation
	}
	re, err := syntax.Parse(open+name+"]", syntaxFlags)
	if err != nil {
		return nil, x.errorFrom(start, syntax.ErrInvalidCharRange)
	}
	return x.finishNamed(pairs(re.Rune), negated)
}

// property reads \pL, \p{Name} or a negation of one.
func (x *expander) property() (set, error) {
	start, rest := x.at, x.rest()
	_, size := utf8.DecodeRuneInString(rest[2:])
	end := 2 + size
	if strings.HasPrefix(rest[2:], "{") {
		if end = strings.IndexByte(rest, '}') + 1; end == 0 {
			return nil, &SyntaxError{syntax.ErrInvalidCharRange, rest, start}
		}
	}
	x.at += end
	name, _ := propertyName(rest[:end])
	name, caret := strings.CutPrefix(name, "^")
	named := ucd.Lookup(name)
	if named == nil {
		return nil, x.errorFrom(start, syntax.ErrInvalidCharRange)
	}
	class := setOf(named)
	if x.bytes {
		// A byte beyond ASCII is no letter, digit or the like. It is in the
		// classes that a private-use character is in, such as \p{Any}.
		const privateUse = 0xE000
		if class = class.intersect(ascii); named.Contains(privateUse) {
			class = class.union(highBytes)
		}
	}
	return x.finishNamed(class, caret != (rest[1] == 'P'))
}

// propertyName returns the name in item, and reports whether item is a whole \pL or \p{Name}.
func propertyName(item string) (string, bool) {
	if !strings.HasPrefix(item, `\p`) && !strings.HasPrefix(item, `\P`) {
		return "", false
	}
	if name, braced := strings.CutPrefix(item[2:], "{"); braced {
		return strings.CutSuffix(name, "}")
	}
	return item[2:], true
}

// finishNamed folds and negates a named class, and counts it against maxRanges.
func (x *expander) finishNamed(class set, negated bool) (set, error) {
	if class = x.folded(class); negated {
		class = class.complement()
	}
	if x.ranges += len(class); x.ranges > maxRanges {
		return nil, &SyntaxError{Code: syntax.ErrLarge}
	}
	return class, nil
}

// folded returns class, with the other cases of its members if (?i) is in force.
func (x *expander) folded(class set) set {
	if !x.fold {
		return class
	}
	cased := class.intersect(ascii)
	if !x.bytes {
		cased = append(cased, class.intersect(set{{unicode.MaxASCII + 1, unicode.MaxRune}})...)
	}
	var others set
	for _, r := range cased {
		for other := range ucd.OtherCases(r.Lo, r.Hi) {
			if crosses := (r.Lo > unicode.MaxASCII) != (other > unicode.MaxASCII); !crosses || !x.bytes && !x.apart {
				others = append(others, Range{other, other})
			}
		}
	}
	return class.union(others)
}

func setOf(c *ucd.Class) set {
	s := make(set, len(c.Ranges()))
	for i, r := range c.Ranges() {
		s[i] = Range(r)
	}
	return s
}

// pairs returns the set that regexp/syntax writes as a list of bounds.
func pairs(bounds []rune) (s set) {
	for pair := range slices.Chunk(bounds, 2) {
		s = append(s, Range{pair[0], pair[1]})
	}
	return s
}
