package nfa

import (
	"encoding/binary"
	"fmt"

	"github.com/fagen/fagen/regex"
)

// Limits on the way from an automaton to a regular expression, which can be
// exponentially longer. Within them, Go's regexp package can parse the result.
const (
	// MaxRegexLength is in bytes of pattern, counted before it is simplified.
	// It also bounds how deep the simplification recurses.
	MaxRegexLength = 1 << 16

	// MaxRegexDepth is in levels of the tree. With the groups that its pattern
	// needs, that stays under the 1,000 that regexp/syntax admits.
	MaxRegexDepth = 450
)

// A RegexLimitError reports an automaton whose regular expression is too large.
type RegexLimitError struct {
	Unit          string // what there is too much of: "bytes", "levels" or "states"
	Amount, Limit int    // how many it needs at least, and how many are allowed
}

func (e *RegexLimitError) Error() string {
	return fmt.Sprintf("the regular expression needs at least %d %s; the limit is %d", e.Amount, e.Unit, e.Limit)
}

// A label is an expression, with the length of its pattern. The zero value is ∅.
type label struct {
	expr   regex.Expr
	length int
}

var epsilon = label{regex.Literal(""), 1}

func (x label) isEpsilon() bool { return x.expr == epsilon.expr }

func (x label) or(y label) label {
	switch {
	case x.expr == nil:
		return y
	case y.expr == nil:
		return x
	}
	return label{regex.Alt{x.expr, y.expr}, x.length + y.length + len("(|)")}
}

func (x label) then(y label) label {
	switch {
	case x.expr == nil || y.expr == nil:
		return label{}
	case x.isEpsilon():
		return y
	case y.isEpsilon():
		return x
	}
	return label{regex.Concat{x.expr, y.expr}, x.length + y.length}
}

func (x label) star() label {
	if x.expr == nil || x.isEpsilon() {
		return epsilon
	}
	return label{regex.Repeat{Sub: x.expr, Max: regex.Unbounded}, x.length + len("()*")}
}

func checkLength(length int) error {
	if length > MaxRegexLength {
		return &RegexLimitError{"bytes", length, MaxRegexLength}
	}
	return nil
}

// simplified returns the expression of x as a finished result.
func (x label) simplified() (regex.Expr, error) {
	if x.expr == nil {
		return regex.Alt{}, nil
	}
	e := regex.Simplify(x.expr)
	if levels := depth(e); levels > MaxRegexDepth {
		return nil, &RegexLimitError{"levels", levels, MaxRegexDepth}
	}
	return e, nil
}

func depth(e regex.Expr) (levels int) {
	var parts []regex.Expr
	switch e := e.(type) {
	case regex.Concat:
		parts = e
	case regex.Alt:
		parts = e
	case regex.Repeat:
		parts = []regex.Expr{e.Sub}
	}
	for _, part := range parts {
		levels = max(levels, depth(part))
	}
	return levels + 1
}

// classLabels keeps one label for each class, since a large one is slow to measure.
type classLabels map[string]label

func (c classLabels) of(class regex.Chars) label {
	if len(class) == 1 && class[0].Lo == class[0].Hi {
		char := regex.Literal(class[0].Lo)
		return label{char, len(char)}
	}
	key := make([]byte, 0, 8*len(class))
	for _, r := range class {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
	}
	if _, ok := c[string(key)]; !ok {
		c[string(key)] = label{class, len(class.String())}
	}
	return c[string(key)]
}
