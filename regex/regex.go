// Package regex holds regular expressions as trees, simplifies them, and reads
// and writes them in the syntax of Go's regexp package.
//
// A pattern means what it means to [regexp/syntax], with three differences that
// suit a lexer. Groups do not capture. ^ and $ refer to lines unless the pattern
// says (?-m). Classes and case folding follow Unicode 17.0, whichever Go built
// the program.
//
// \p{...} takes any general category or script, also as gc=Lu or Script=Greek,
// and the properties Any, ASCII, Assigned, XID_Start, XID_Continue, ID_Start,
// ID_Continue, Alphabetic, Uppercase, Lowercase, White_Space, Pattern_Syntax,
// Pattern_White_Space, Emoji, Emoji_Presentation, Emoji_Modifier,
// Emoji_Modifier_Base, Extended_Pictographic and Regional_Indicator. Unicode's
// aliases work too, and case, spaces, underscores and hyphens do not count.
package regex

// An Expr is a regular expression: a [Literal], [Chars], [Bytes], [Concat],
// [Alt], [Repeat] or [Anchor]. Trees may share nodes and are never modified.
//
// A pointer to one of those types is not an expression, and neither is nil.
// The functions of this package panic if they meet one in a tree.
type Expr interface {
	// String returns the expression as a pattern. A large class is written with
	// Unicode's names where they fit. Go's regexp reads the pattern too, unless
	// it names a script or property that Go lacks.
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

// A Range holds the characters or bytes from Lo to Hi, both included. It is
// empty if Lo is above Hi.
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
	Lazy     bool // prefer fewer repetitions; of the automata, only that of dfa.Preferred does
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
	if visit == nil {
		panic("regex: Walk with a nil function")
	}
	var parts []Expr
	switch e := e.(type) {
	case Literal, Chars, Bytes, Anchor:
	case Concat:
		parts = e
	case Alt:
		parts = e
	case Repeat:
		parts = []Expr{e.Sub}
	default:
		panic(badNode(e))
	}
	visit(e)
	for _, part := range parts {
		Walk(part, visit)
	}
}
