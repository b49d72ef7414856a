// Package model describes a lexer: its modes, their rules, and the automata that
// choose among the rules. A spec compiles to a [Lexer], and package gen writes a
// scanner for one.
package model

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// A Lexer describes a scanner.
type Lexer struct {
	// Modes holds at least one mode. The scanner starts in the first.
	Modes []Mode

	// Tokens fixes the order of the kinds after EOF and Invalid. Tokens that
	// it leaves out follow in the order of their rules.
	Tokens []string

	// Bytes makes every byte a character. Otherwise the input is UTF-8.
	Bytes bool

	// Kinds, if set, names existing constants to use in place of a new Kind type.
	Kinds *Kinds

	// SliceText makes the input and the texts of tokens []byte, not string.
	SliceText bool

	// LoneCR makes a \r that no \n follows end a line.
	LoneCR bool

	// KeepBOM makes a leading byte-order mark ordinary input, as Bytes does too.
	KeepBOM bool

	// Column is what columns count. If it is empty, they count characters,
	// which under Bytes are bytes.
	Column Unit

	// Indentation, if set, makes the scanner report indented blocks.
	Indentation *Indentation

	// Trivia lists the tokens that never count as the previous one. See [Mode.After].
	Trivia []string

	// API, if not empty, lists the functions and methods that a generated file
	// has. See [Lexer.Offers].
	API []string

	// Small asks for a scanner with one loop and plain tables.
	Small bool

	// Literals has, for each token whose rules match one fixed text, that text.
	Literals map[string]string
}

// The names of the kinds that need no rule. Every scanner has the first two.
// One with [Indentation] also has Indent and Dedent, after all the others.
const (
	EOF     = "EOF"
	Invalid = "Invalid"
	Indent  = "Indent"
	Dedent  = "Dedent"
)

// MaxModeDepth is how many modes a scanner can remember. It keeps hostile
// input from growing the stack without end, and no text nests so deep.
const MaxModeDepth = 1 << 16

// A Unit is what a column counts. In each, a malformed byte counts as one.
type Unit string

// The units.
const (
	Byte  Unit = "byte"
	Char  Unit = "char"  // a code point in UTF-8
	UTF16 Unit = "utf16" // likewise, but one above U+FFFF counts as two
)

// Indentation names the tokens that shape indented blocks.
type Indentation struct {
	Newline     string   // ends a line
	Open, Close []string // between these, lines do not count
	Ignore      []string // these never open or close a block
	Tab         int      // the distance between tab stops, at least 1

	// Joined measures a line that skipped text continues before its first token
	// as Python does after a backslash.
	Joined bool

	// Strict makes it an error if the block of a line depends on the width of a tab.
	Strict bool
}

// A Mode is a set of rules and the automaton that chooses among them.
type Mode struct {
	Name  string // string_body gives the constant ModeStringBody
	Rules []Rule

	// DFA accepts the matches of Rules[i] as rule i. It should be minimal,
	// and must not accept the empty string.
	DFA *dfa.DFA

	// LineStart, if set, is used in place of DFA at the start of a line, and
	// InputStart in place of both at the start of the input.
	LineStart, InputStart *dfa.DFA

	// AfterWord, if set, is used in place of DFA after an ASCII letter, digit or _.
	AfterWord *dfa.DFA

	// Else, if set, is a move to make where no rule matches and input is left,
	// and Then lists any further ones. The scanner then tries again. It makes none
	// of them if a Pop would find the stack empty, or a Push would find it full.
	// They must not be able to go on forever.
	Else *Move
	Then []Move

	// End, if set, is the rule that applies at the end of the input. Its match is
	// empty. If its moves leave the stack shallower, the End of the new mode applies next.
	End *Rule

	// After lists other forms of the mode, for when the previous token is one of
	// theirs. That token is the latest one that is not among the lexer's Trivia.
	After []Form
}

// A Form is what a mode is like after certain tokens.
type Form struct {
	Tokens []string // no other form of the mode lists any of them

	// Mode has its own rules, automata and End. Its Name, Else and Then are
	// those of the mode itself, and it has no After.
	Mode
}

// A Rule says what to do with a match.
type Rule struct {
	Token string // the name of its kind; empty to skip the match
	More  bool   // keep a skipped match as the start of the next
	Error string // what Err reports, if Token is Invalid
	Moves []Move // changes of mode, in order

	// If Head and Tail are set, the match ends in trailing context. The token
	// is the longest prefix that Head accepts and that leaves a rest that Tail
	// accepts. There must be one, and Head must not accept the empty string.
	Head, Tail *dfa.DFA

	// Guard, if set, is a condition on the character after the match and its context.
	Guard *Guard

	// Parts lists the alternatives of a rule that has named parts. The first
	// that matches says where they are.
	Parts [][]Item

	// If Args is not empty, Error is a format with a %s, %q, %x, %U or %#U for
	// each. An argument is the name of a part, or empty for the whole token.
	Args []string

	// Err has the position of the part At if that is set, of the token's end
	// if AtEnd is, and otherwise of the token's start.
	At    string
	AtEnd bool

	// Is, if set, names an error value that the file declares and that Err wraps.
	Is string
}

// A Guard lets the next character decide whether a rule matches.
type Guard struct {
	// Chars accepts single characters. The next one must be among them if
	// Required is set, and otherwise must not. The end of the input is not.
	Chars    *dfa.DFA
	Required bool

	// Otherwise is the rule of the same mode that takes the same text if the
	// condition fails, or [nfa.NoRule]. It may have a guard of its own.
	Otherwise nfa.Rule
}

// An Item is one operand in the sequence that makes up an alternative of a rule.
// From the left, each takes the longest text that Text accepts and that leaves
// one that Rest accepts. Items after the last named one may be left out.
type Item struct {
	Part       string // its name, or empty; frac gives the constant PartFrac
	Text, Rest *dfa.DFA
	Group      *Group // if set, the item has named parts inside it
}

// A Group divides the text that an item has taken, as [Rule.Parts] divides a token.
// If no alternative matches, as when an optional group is empty, it has no parts.
type Group struct {
	Alternatives [][]Item
}

// A Move is a change of mode.
type Move struct {
	Op   Op
	Mode string // the name of the new mode; unused by Pop
}

// An Op is a way to change the mode.
type Op string

// The ways to change the mode.
const (
	Push Op = "push" // enter a mode, and remember the current one
	Pop  Op = "pop"  // return to the mode remembered last, if any
	Goto Op = "goto" // enter a mode
)

// Kinds names the existing constants that a scanner returns as its kinds.
type Kinds struct {
	Import string // the path of the package that declares them; empty for the scanner's own
	Type   string // their type, which may also be a predeclared one such as int

	// Values gives each token, EOF and Invalid included, the name of its
	// constant, or a character or integer literal in Go's syntax.
	Values map[string]string
}
