// Package regex holds regular expressions as trees, simplifies them, and reads
// and writes them in the syntax of Go's regexp package.
//
// Patterns are parsed by [regexp/syntax], so they mean what they mean in Go,
// with two differences that suit a lexer: groups do not capture, and ^ and $
// refer to lines unless the pattern says (?-m).
package regex

// An Expr is a regular expression: a [Literal], [Chars], [Bytes], [Concat],
// [Alt], [Repeat] or [Anchor]. Trees may share nodes and are never modified.
type Expr interface {
	// String returns the expression in Go's regexp syntax. A large class is
	// written with the names of Unicode categories and scripts where they fit.
	String() string
	isExpr()
}

// A Literal matches its own bytes. The empty Literal is ε.
type Literal string

// Chars matches the UTF-8 encoding of one character in any of its ranges.
// Surrogates have no encoding and never match.
type Chars []Range

// Bytes matches one byte in any of its ranges, which end at 0xFF or below.
type Bytes []Range

// A Range holds the characters or bytes from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Concat matches its parts one after another.
type Concat []Expr

// An Alt matches any of its parts, and prefers the earlier ones.
// The empty Alt is ∅: it matches nothing.
type Alt []Expr

// A Repeat matches Sub at least Min times and at most Max.
type Repeat struct {
	Sub      Expr
	Min, Max int  // Max may be Unbounded
	Lazy     bool // prefer fewer repetitions
}

// Unbounded is the Max of a [Repeat] that has no upper limit.
const Unbounded = -1

// An Anchor matches the empty string at certain places. A finite automaton
// cannot see those places, so a caller takes anchors off before building one.
type Anchor uint8

// The anchors.
const (
	BeginLine      Anchor = iota // ^
	EndLine                      // $
	BeginText                    // \A
	EndText                      // \z
	WordBoundary                 // \b
	NoWordBoundary               // \B
)

func (Literal) isExpr() {}
func (Chars) isExpr()   {}
func (Bytes) isExpr()   {}
func (Concat) isExpr()  {}
func (Alt) isExpr()     {}
func (Repeat) isExpr()  {}
func (Anchor) isExpr()  {}

// Walk calls visit for e and every expression inside it, parents first.
func Walk(e Expr, visit func(Expr)) {
	visit(e)
	var parts []Expr
	switch e := e.(type) {
	case Concat:
		parts = e
	case Alt:
		parts = e
	case Repeat:
		parts = []Expr{e.Sub}
	}
	for _, part := range parts {
		Walk(part, visit)
	}
}
