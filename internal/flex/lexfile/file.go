// Package lexfile reads the .l files of flex, lex and golex.
//
// It parses patterns in full. Of the code in C or Go it finds only the extent,
// and cuts it into words on request.
package lexfile

import "github.com/fagen/fagen/internal/front/source"

// A File is a parsed .l file.
type File struct {
	*source.File
	Conditions  []*Condition // INITIAL first, then in the order of their numbers
	Definitions []*Definition
	Clauses     []*Clause

	RulesEnd   source.Pos // the second %%, or 0 if there is none
	Head, Tail Comments   // those that belong to no definition or clause
	Code       []Span     // outside the actions
	Entry      []Span     // the part of Code that runs before each match is sought
	Options    []string   // those that have no bearing on the tokens
	NoDefault  bool       // flex is told not to copy unmatched bytes to its output

	Golex    bool     // the code is Go, and patterns are in golex's dialect
	StateVar []string // the words of golex's %yyt, the current start condition
	CharVar  []string // the words of golex's %yyc, the current character
}

// A Span is a stretch of the file.
type Span struct{ Pos, End source.Pos }

// Slice returns the text of s.
func (f *File) Slice(s Span) string { return f.Text[s.Pos:s.End] }

// A ConditionID is the number of a start condition, and its index in a File.
type ConditionID int

// Initial is the condition in which a scanner starts.
const Initial ConditionID = 0

// A Condition is a start condition.
type Condition struct {
	Name              string
	Pos               source.Pos
	exclusive, hasEnd bool
}

// A Definition gives a name to the text of a pattern.
type Definition struct {
	Name          string
	Pos           source.Pos
	Body          Span
	Above, Beside Comments

	// What the text means depends on the flags in force where it is used.
	// Fragments has the distinct readings. There are none if the text has a
	// fault, or an anchor that works only where the text is written out.
	Fragments []*Fragment
	readings  map[flags]*Fragment
}

// A Fragment is a definition as read under certain flags.
type Fragment struct {
	Def  *Definition
	Expr *Expr // nil while it is being parsed, and if it has a fault
	Fold bool  // letters match in either case

	shape shape
	fault *fault
}

// A Clause is a pattern and what to do with its matches. Flex calls it a rule;
// that word is kept for the rules of a spec, of which a clause may make several.
type Clause struct {
	Pos        source.Pos
	Conditions []ConditionID // in ascending order

	LineStart     bool
	Expr, Context *Expr

	Action               *Action
	Above, Beside, Below Comments
}

// AtEnd reports whether c is for <<EOF>>. A start condition has at most one such clause.
func (c *Clause) AtEnd() bool { return c.Expr.Op == OpEOF }

// An Action is the code of a clause.
type Action struct {
	Span
	Clauses []*Clause // all that | joins; it stands beside the first of these
}

// A fault is an error that is reported only if it turns out to matter.
type fault struct {
	pos             source.Pos
	message, remedy string
	reported        bool
}
