package spec

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"unicode"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/regex"
)

// maxRanges limits the classes of all patterns together, since a few bytes such
// as \pL take kilobytes once parsed. The NFA could not hold that many.
const maxRanges = 8_000_000

// parsePattern gives leaf, a part of d, its Regex, and reports whether it could.
func (r *resolver) parsePattern(d *Definition, leaf *Leaf) bool {
	if r.spec.NoCase && leaf.Text != "" && !leaf.folded {
		leaf.Regex, leaf.folded = eitherCase(leaf.Text, unicode.MaxRune), true
	}
	if leaf.Regex != nil {
		return true
	}
	if r.ranges > maxRanges {
		d.Broken = true
		return false
	}
	var err error
	if leaf.Regex, err = r.parse(leaf.pattern); err != nil {
		bad := &regex.SyntaxError{Code: syntax.ErrorCode(err.Error())}
		errors.As(err, &bad)
		bad.Text = abridge(bad.Text)
		r.fail(d, leaf.offset(bad.Offset), "%s", patternProblem(bad)).Fix("%s", patternRemedy(bad))
		leaf.Regex = regex.Alt{}
		return false
	}
	regex.Walk(leaf.Regex, func(e regex.Expr) {
		class, _ := e.(regex.Chars)
		r.ranges += len(class)
	})
	if r.ranges > maxRanges {
		r.exceed(d, leaf.pos, "the patterns hold at least %d ranges of characters; the limit is %d", r.ranges, maxRanges).
			Fix(`\pL alone has hundreds; write a large class once, as a fragment`)
		return false
	}
	r.warnOfPitfalls(leaf)
	return true
}

// parse parses a pattern as the options say.
func (r *resolver) parse(pattern string) (regex.Expr, error) {
	switch s := r.spec; {
	case !s.Bytes && s.NoCase:
		return regex.ParseNoCase(pattern)
	case !s.Bytes:
		return regex.Parse(pattern)
	}
	e, err := regex.ParseBytes(pattern) // so that an error has its offset in the pattern as written
	if err == nil && r.spec.NoCase {
		return regex.ParseBytes("(?i)" + pattern)
	}
	return e, err
}

// offset returns the position of a byte of the pattern.
func (l *Leaf) offset(i int) source.Pos { return l.pos + 1 + source.Pos(i) }

func patternProblem(bad *regex.SyntaxError) string {
	if bad.Code == syntax.ErrNestingDepth {
		return fmt.Sprintf("the pattern nests at least %d deep; the limit is %d", MaxDepth+1, MaxDepth)
	}
	return bad.Error()
}

func patternRemedy(bad *regex.SyntaxError) string {
	switch bad.Code {
	case syntax.ErrInvalidCharRange:
		if isUnicodeClass(bad.Text) {
			return `name a category, script or property, as in \pL, \p{Lu}, \p{Greek} or \p{XID_Start}`
		}
		return `a range runs from low to high, and a class name is like \pL, \p{Greek} or [:alpha:]; for a hyphen write \-`
	case syntax.ErrMissingBracket, syntax.ErrMissingParen, syntax.ErrUnexpectedParen:
		return "balance it within this pattern, or put a backslash before it to match it"
	case syntax.ErrMissingRepeatArgument, syntax.ErrInvalidRepeatOp:
		return `to match this character, put a backslash before it, or write the text in double quotes`
	case syntax.ErrInvalidRepeatSize:
		return "counts within a pattern go up to 1000, and nested ones multiply; for more, put the count outside: `x`{5000}"
	case syntax.ErrInvalidPerlOp, syntax.ErrInvalidNamedCapture:
		return "Go's patterns have no lookaround; for lookahead write A / B or A / !B, and for exceptions A - B"
	case syntax.ErrInvalidEscape, syntax.ErrTrailingBackslash:
		return `Go's patterns have no such escape, and no back-references; write a character as \x{e9} and a backslash as \\`
	case syntax.ErrLarge, syntax.ErrNestingDepth:
		return "Go's patterns nest up to 1000 deep and hold about 3 million items; split or simplify this one"
	}
	return `with option bytes a class holds single bytes, up to \xFF; write a longer character outside the class`
}
