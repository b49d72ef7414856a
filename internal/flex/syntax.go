package flex

import "github.com/fagen/fagen/internal/front/source"

// A file is a parsed .l file.
type file struct {
	*source.File
	conditions  []*condition // INITIAL first
	definitions []*definition
	rules       []*rule

	head, tail comments // those that belong to no definition or rule
	code       []span   // outside the actions
	entry      []span   // the part of code that runs at each call of the scanner
	options    []string // those that have no bearing on the tokens

	golex     bool     // the code is Go, and an action runs on over indented lines
	stateVar  []string // the words of what golex's %yyt names
	nocase    bool
	noDefault bool
	posix     bool // a count repeats all that goes before it
	lexCompat bool // definitions are not parenthesized
}

// A span is a stretch of the file.
type span struct{ pos, end source.Pos }

func (f *file) text(s span) string { return f.Text[s.pos:s.end] }

// A conditionID is an index into the conditions of a file.
type conditionID int

const initial conditionID = 0

// A condition is a start condition.
type condition struct {
	name      string
	pos       source.Pos
	exclusive bool
}

// A definition gives a name to the text of a pattern.
type definition struct {
	name          string
	pos           source.Pos
	body          span
	above, beside comments

	// What the text means depends on the flags in force where it is used.
	readings  map[flags]*fragment
	fragments []*fragment // the distinct ones among the readings
}

// A fragment is a definition as read under certain flags.
type fragment struct {
	name  string // in the spec
	def   *definition
	flags flags
	expr  *expr // nil while it is being parsed, and if it has a fault
	fault *fault
}

// A rule is a pattern and what to do with its matches.
type rule struct {
	pos        source.Pos
	conditions []conditionID // in ascending order
	pattern
	action               *action // one for all the rules that | joins
	above, beside, below comments
}

// A pattern is what a rule matches. That of an <<EOF>> rule has no expr.
type pattern struct {
	lineStart     bool
	expr, context *expr
}

// An action is the code of a rule.
type action struct {
	span
	rule *rule // the one it stands beside
}

// A fault is an error that is reported only if it turns out to matter.
type fault struct {
	pos             source.Pos
	message, remedy string
	reported        bool
}
