package gen

import "github.com/fagen/fagen/dfa"

// A Lexer describes the scanner to generate.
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
}

// The names of the two kinds that every scanner has.
const (
	EOF     = "EOF"
	Invalid = "Invalid"
)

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

// Options says how to name things in the generated file.
type Options struct {
	Package string

	// Prefix goes before every name that the file declares, so that a package
	// can hold several scanners. In lower case it leaves them all unexported.
	Prefix string

	// Command is recorded in the file's first line, as what generated it.
	Command string

	// Taken reports whether the package declares a name in another file, so
	// that an import, min or max can be given a different one. It may be nil.
	Taken func(name string) bool
}
