package explain

// A Trace tells how an input is scanned.
type Trace struct {
	Searches []Search `json:"searches"`
}

// A Search is one search for the longest match, or else a token that option
// indent inserts without one.
type Search struct {
	Offset int    `json:"offset"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Mode   string `json:"mode"`
	After  string `json:"after,omitempty"` // the previous token, if the mode has after blocks
	Steps  []Step `json:"steps"`

	Winner    *Citation  `json:"winner"`              // nil if no rule matches
	Text      string     `json:"text"`                // what is taken
	Context   string     `json:"context,omitempty"`   // what is matched after it, and left
	Retreat   string     `json:"retreat,omitempty"`   // what is read after that, in vain
	Ties      []Citation `json:"ties,omitempty"`      // later rules that match as much
	Shorter   []Citation `json:"shorter,omitempty"`   // rules that match less
	Overtaken []Citation `json:"overtaken,omitempty"` // those of them that lose only because the context has a length
	Barred    []Citation `json:"barred,omitempty"`    // rules that would win, but for their guards
	Absent    []Citation `json:"absent,omitempty"`    // rules that match at least as much, but that an after block leaves out
	Parts     []Part     `json:"parts,omitempty"`

	EOF      bool   `json:"eof,omitempty"`       // the input has ended, and the winner is an eof rule
	More     bool   `json:"more,omitempty"`      // the text starts the next token
	Else     bool   `json:"else,omitempty"`      // no rule matches, and the mode's else applies
	NextMode string `json:"next_mode,omitempty"` // if the mode changes

	Inserted string `json:"inserted,omitempty"` // the kind that option indent inserts
	Dropped  bool   `json:"dropped,omitempty"`  // option indent drops the token

	Problem   string `json:"problem,omitempty"`    // why the token is Invalid
	ProblemAt string `json:"problem_at,omitempty"` // as line:column, if the rule puts it elsewhere than at the token
	Is        string `json:"is,omitempty"`         // the error value that Err wraps
}

// A Step is a run of characters, each of which leaves the same rules alive and
// the same one accepting. The last step of a search may leave none.
type Step struct {
	Text     string   `json:"text"`
	Alive    []string `json:"alive"`               // the rules that match the text so far, or may yet
	RuledOut []string `json:"ruled_out,omitempty"` // those that would match, but for the next character
	Accept   string   `json:"accept,omitempty"`
}

// A Part is the text of a named part of a token.
type Part struct {
	Name string `json:"name"`
	Text string `json:"text"`
}
