package regex

import (
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Parse parses a pattern over UTF-8 text. Its error is a [*SyntaxError].
func Parse(pattern string) (Expr, error) { return parse(&expander{pattern: pattern}, oneChar) }

// ParseNoCase is like [Parse] for a pattern that starts with (?i), except that an
// ASCII letter matches only its other ASCII case: the Kelvin sign is not a k.
func ParseNoCase(pattern string) (Expr, error) {
	return parse(&expander{pattern: pattern, fold: true, apart: true}, oneChar)
}

// ParseBytes parses a pattern over bytes: every byte is a character, \xNN is
// that byte, and only ASCII letters have cases or belong to a class such as \pL.
// Outside a class, a character beyond ASCII stands for its UTF-8 encoding.
// The error is a [*SyntaxError].
func ParseBytes(pattern string) (Expr, error) {
	return parse(&expander{pattern: pattern, bytes: true}, oneByte)
}

func parse(x *expander, oneOf alphabet) (Expr, error) {
	re, err := x.parse()
	if err != nil {
		return nil, err
	}
	return convert(re, oneOf), nil
}

// An alphabet turns a set into the expression that matches one of its members.
type alphabet func(set) Expr

func oneChar(s set) Expr {
	// A lone surrogate has no encoding, so it cannot be a Literal.
	if s.isSingle() && utf8.ValidRune(s[0].Lo) {
		return Literal(s[0].Lo)
	}
	return Chars(s)
}

func oneByte(s set) Expr {
	if s = s.intersect(allBytes); s.isSingle() {
		return Literal([]byte{byte(s[0].Lo)})
	}
	return Bytes(s)
}

var anchors = map[syntax.Op]Anchor{
	syntax.OpBeginLine:      BeginLine,
	syntax.OpEndLine:        EndLine,
	syntax.OpBeginText:      BeginText,
	syntax.OpEndText:        EndText,
	syntax.OpWordBoundary:   WordBoundary,
	syntax.OpNoWordBoundary: NoWordBoundary,
}

// convert recurses no deeper than the 1,000 levels that regexp/syntax admits.
func convert(re *syntax.Regexp, oneOf alphabet) Expr {
	subs := make([]Expr, len(re.Sub))
	for i, sub := range re.Sub {
		subs[i] = convert(sub, oneOf)
	}
	lazy := re.Flags&syntax.NonGreedy != 0

	switch re.Op {
	case syntax.OpNoMatch:
		return Alt{}
	case syntax.OpEmptyMatch:
		return Literal("")
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			subs = append(subs, oneOf(cases(r, re.Flags&syntax.FoldCase != 0)))
		}
		return sequence(subs)
	case syntax.OpCharClass:
		return oneOf(pairs(re.Rune))
	case syntax.OpAnyCharNotNL:
		return oneOf(set{{0, '\n' - 1}, {'\n' + 1, unicode.MaxRune}})
	case syntax.OpAnyChar:
		return oneOf(set{{0, unicode.MaxRune}})
	case syntax.OpCapture:
		return subs[0]
	case syntax.OpStar:
		return Repeat{subs[0], 0, Unbounded, lazy}
	case syntax.OpPlus:
		return Repeat{subs[0], 1, Unbounded, lazy}
	case syntax.OpQuest:
		return Repeat{subs[0], 0, 1, lazy}
	case syntax.OpRepeat:
		return Repeat{subs[0], re.Min, re.Max, lazy}
	case syntax.OpConcat:
		return sequence(subs)
	case syntax.OpAlternate:
		return Alt(subs)
	default:
		return anchors[re.Op]
	}
}

// cases returns the class behind a character of a literal. An expanded pattern
// does not fold, but regexp/syntax stores a class such as [Aa] as a folded A.
// It does so by Go's tables, so here those tables give the class back.
func cases(r rune, fold bool) set {
	if !fold {
		return set{{r, r}}
	}
	other := unicode.SimpleFold(r) //nolint:forbidigo // undoes what regexp/syntax did
	return normalize([]Range{{r, r}, {other, other}})
}

// sequence concatenates parts. It flattens nested concatenations and joins
// neighbouring literals.
func sequence(parts []Expr) Expr {
	var flat, joined Concat
	for _, part := range parts {
		if inner, ok := part.(Concat); ok {
			flat = append(flat, inner...)
		} else {
			flat = append(flat, part)
		}
	}
	var text strings.Builder
	flush := func() {
		if text.Len() > 0 {
			joined = append(joined, Literal(text.String()))
			text.Reset()
		}
	}
	for _, part := range flat {
		if lit, ok := part.(Literal); ok {
			text.WriteString(string(lit))
			continue
		}
		flush()
		joined = append(joined, part)
	}
	flush()

	switch len(joined) {
	case 0:
		return Literal("")
	case 1:
		return joined[0]
	}
	return joined
}
