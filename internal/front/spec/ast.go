// Package spec reads the language of .fagen files.
//
// [Parse] takes a file through three passes: lex.go cuts it into tokens,
// parse.go and its neighbours build the tree, and resolve.go and its neighbours
// bind names and check all that can be checked without an automaton.
// mistake.go explains the faults that people commonly make.
package spec

import (
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/regex"
)

// A Spec is a parsed file, with those that it includes.
type Spec struct {
	Bytes     bool          // option bytes
	SliceText bool          // option text []byte
	LoneCR    bool          // option newline cr
	KeepBOM   bool          // option bom keep
	Column    model.Unit    // option column, or empty
	Indent    *IndentOption // option indent, or nil
	Kinds     *KindOption   // option kind, or nil
	API       []Name        // option api
	Small     bool          // option small
	NoCase    bool          // option nocase
	Trivia    []Name        // option trivia

	FoldsBeyondASCII bool // some rule has ASCIIOnly

	Rules     []*RuleDecl // of all modes, in the order written
	Fragments []*Definition
	Modes     []*ModeDecl // main first
	Tests     []*Test
}

// Names with a meaning of their own.
const (
	Skip = "_"
	Main = "main"
)

// A Name is a word, and where it was written.
type Name struct {
	Text string
	Pos  source.Pos
}

// A Definition gives a name to an expression.
type Definition struct {
	Name Name
	Expr Expr

	Broken    bool // it has an error, which has been reported; its Expr must not be used
	Lazy      bool // it holds a lazy quantifier
	Subtracts bool // it holds -, -- or &
	Used      bool // another definition refers to it

	progress    progress
	size, depth int  // with all references expanded
	combined    bool // it uses what cannot go with a lazy quantifier
}

func (d *Definition) isFragment() bool { return d.Name.Text != Skip && !isTokenName(d.Name.Text) }

// A RuleDecl is a definition that the scanner matches.
type RuleDecl struct {
	Definition
	Mode    *ModeDecl
	Keyword bool // it comes from a keywords block
	AtEOF   bool // it is just eof

	// ASCIIOnly is set for a word of keywords nocase that has characters beyond ASCII.
	// It matches the word with only its ASCII letters in either case.
	ASCIIOnly regex.Expr

	Place   model.Place // where a match may start: Anywhere, LineStart or InputStart
	Leading Boundary    // what must hold there
	Lookahead
	Actions

	// Parts lists the operands in the outermost sequence of each alternative,
	// if the rule has a [*Part]. Groups does the same for each operand, at any
	// depth, that has parts inside it.
	Parts  [][]Expr
	Groups map[Expr][][]Expr
	Named  []*Part // all of its parts, in the order written

	// leader is the first keyword of the block, if this is a later one. They
	// share their Lookahead and Actions.
	leader *RuleDecl
}

// A Lookahead is what a rule asks of the input after its token.
type Lookahead struct {
	Context  Expr     // what must follow, or nil
	Excluded Expr     // the B of A / !B, or nil
	Trailing Boundary // what must hold after the token and its Context
}

// A Boundary is a condition on the characters either side of an offset.
type Boundary string

// The conditions. The empty one always holds.
const (
	WordBoundary   Boundary = `\b`
	NoWordBoundary Boundary = `\B`
)

// Actions holds what follows the arrow of a rule.
type Actions struct {
	More  bool
	Moves []ModeAction

	// Error is the message, or a format if there are Args. Each of those names
	// a part or is [WholeText]. ErrorAt names a part, or is [TokenEnd] or empty.
	Error   string
	Args    []Name
	ErrorAt Name
	Is      Name // of the error value, or empty
}

// Names that stand where the name of a part can.
const (
	WholeText = "text"
	TokenEnd  = "end"
)

// A ModeAction is an action that changes the mode.
type ModeAction struct {
	Op   model.Op
	Mode Name
}

// A ModeDecl is a list of rules.
type ModeDecl struct {
	Name    Name
	Entries []Entry      // in order of priority, with those that come from use
	Else    []ModeAction // the changes of mode where no rule matches

	items    []item
	progress progress
}

// An Entry is a rule as one mode has it.
type Entry struct {
	Rule  *RuleDecl
	When  []Condition  // it competes only if all of these hold
	Moves []ModeAction // use has added these to the rule's own
}

// An item is a line of a mode: a rule, or without one, the name after use.
type item struct {
	Entry
	use Name
}

// progress tracks a depth-first walk, so that it can find cycles.
type progress int

const (
	unvisited progress = iota
	visiting
	visited
)

// An Expr is a [*Leaf], [*Ref], [*EOF], [*Repeat], [*Operation], [*Part] or [*Automaton].
type Expr interface{ Pos() source.Pos }

type node struct{ pos source.Pos }

func (n node) Pos() source.Pos { return n.pos }

// A Leaf is a string literal, a pattern, or byte.
type Leaf struct {
	node
	Regex   regex.Expr
	Text    string // of a string literal or a keyword, even if Regex ignores case
	pattern string // as written; it is parsed once the options are known

	folded   bool           // option nocase has been applied to Text
	opened   []regex.Anchor // taken from its front
	reported bool           // for a misplaced anchor
}

// A Ref stands for the expression of another definition.
type Ref struct {
	node
	Name   string
	Target *Definition
}

// EOF matches the end of the input, in trailing context or as a whole rule.
type EOF struct{ node }

// A Repeat matches Sub from Min to Max times. Max may be regex.Unbounded.
type Repeat struct {
	node
	Sub      Expr
	Min, Max int
}

// A Part gives a name to the text that Sub matches.
type Part struct {
	node
	Name string
	Sub  Expr

	placed bool // it stands where a part may
}

// An Operation combines its operands.
type Operation struct {
	node
	Op       Operator
	Operands []Expr
}

// An Operator is a way to combine expressions.
type Operator string

// The operators.
const (
	Sequence   Operator = " "  // any number of operands
	Either     Operator = "|"  // any number
	Difference Operator = "-"  // two
	Without    Operator = "--" // two
	Both       Operator = "&"  // two
	UpTo       Operator = "~"  // one
)

// An Automaton is a state diagram. Its states are indexes into States.
type Automaton struct {
	node
	States         []string
	Starts, Finals []int
	Arrows         []Arrow
}

// An Arrow is a move of an Automaton.
type Arrow struct {
	From, To int
	On       Expr // nil for an ε-move
}
