package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
)

// A SyntaxError describes a pattern that does not parse.
type SyntaxError struct {
	Code   syntax.ErrorCode // what is wrong
	Text   string           // the part of the pattern at fault
	Offset int              // where Text starts in the pattern
}

func (e *SyntaxError) Error() string {
	if e.Text == "" {
		return e.Code.String()
	}
	return fmt.Sprintf("%s: `%s`", e.Code, e.Text)
}

// Parse parses a pattern over UTF-8 text. Its error is a [*SyntaxError].
func Parse(pattern string) (Expr, error) {
	return parse(pattern, func(ranges []Range) Expr {
		// A lone surrogate has no encoding, so it cannot be a Literal.
		if len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi && !unicode.Is(unicode.Cs, ranges[0].Lo) {
			return Literal(ranges[0].Lo)
		}
		return Chars(ranges)
	})
}

// An alphabet turns a set of characters into the expression that matches one.
type alphabet func([]Range) Expr

func parse(pattern string, oneOf alphabet) (Expr, error) {
	re, err := syntax.Parse(pattern, syntax.Perl&^syntax.OneLine)
	if err == nil {
		return convert(re, oneOf), nil
	}
	var bad *syntax.Error
	if !errors.As(err, &bad) {
		return nil, err
	}
	if bad.Code == syntax.ErrLarge || bad.Code == syntax.ErrNestingDepth {
		return nil, &SyntaxError{Code: bad.Code}
	}
	return nil, &SyntaxError{bad.Code, bad.Expr, max(0, strings.Index(pattern, bad.Expr))}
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
		var ranges []Range
		for pair := range slices.Chunk(re.Rune, 2) {
			ranges = append(ranges, Range{pair[0], pair[1]})
		}
		return oneOf(ranges)
	case syntax.OpAnyCharNotNL:
		return oneOf([]Range{{0, '\n' - 1}, {'\n' + 1, unicode.MaxRune}})
	case syntax.OpAnyChar:
		return oneOf([]Range{{0, unicode.MaxRune}})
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

// cases returns r, with its other cases if fold is set, in ascending order.
func cases(r rune, fold bool) []Range {
	ranges := []Range{{r, r}}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		ranges = append(ranges, Range{other, other})
	}
	slices.SortFunc(ranges, func(a, b Range) int { return int(a.Lo - b.Lo) })
	return ranges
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
