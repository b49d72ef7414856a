package scanner

// This file is not copied. It declares what package gen writes itself.

import (
	"embed"
	"io"

	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/model"
)

// Source holds this file, and those that generated files are made from.
//
//go:embed spec.go api.go scanner.go search.go memo.go queue.go block.go leap.go actions.go forms.go
//go:embed stack.go parts.go indent.go margin.go steer.go state.go stream.go buffer.go feed.go
//go:embed store_string.go store_bytes.go position.go line.go errors.go text.go table.go
var Source embed.FS

// A Spec is a lexer in the form that a scanner runs.
type Spec struct {
	// Table comes first because it starts with a 64-bit word that is read atomically.
	// On 32-bit machines, only the start of an allocation is sure to be aligned for that.
	Table fagenRows

	Features

	Skip    fagenCode
	None    fagenCode
	Plain   fagenCode // Next takes an entry by itself if its code is below this
	Kinds   []Kind    // by code of a token
	Names   []string  // by kind
	Actions []fagenAction

	Errors        []error
	BadByte       string // the format of the error for a byte that is no character
	TooManyModes  string
	TooManyBlocks string

	Modes     int
	Forms     []fagenForm  // by mode and then by group; the virtual ones come last
	Groups    fagenMode    // how many there are
	GroupOf   []fagenMode  // by code of a token; Groups if it never counts as the previous one
	Shortcuts int          // how many there are: one for each code and form
	Starts    []fagenState // by family, and if Anchored by what precedes the match
	MaxDepth  int32        // of modes and of indented blocks

	PartCount      int
	FirstWithParts fagenCode
	PartCuts       []int // by code, from FirstWithParts on
	Cuts           *cut.Machine

	Newline fagenCode
	LineEnd fagenCode // of a rule that does nothing but give Newline
	Indent  fagenCode
	Dedent  fagenCode
	Nesting []int8      // by code of a token: 1 if it opens a bracket, -1 if it closes one
	Roles   []fagenRole // by code of a token
	Tab     int32

	Lookaheads     int      // how many classes of next byte can give different verdicts
	LookaheadClass string   // by byte
	Exits          []string // the bytes that end the loop of a state that can leap

	Pitch     int        // from the state of one row to that of the next
	Columns   int        // in a row, before its facts
	Facts     int        // in a row
	Classes   string     // by byte
	Packed    string     // see unpack
	FirstLive fagenState // a fresh state below this has read a byte that starts no rule

	// The rows are in this order: those that every scanner needs at once, those that can leap, those
	// that ASCII reaches in the modes that actions enter, in the other modes, and all others.
	Eager     fagenState
	LastLeap  fagenState
	LastHot   fagenState
	LastCold  fagenState
	LastState fagenState

	// A small scanner has its facts in these, by state.
	Accepts []fagenCode
	AtEnd   []fagenCode
	Reading []fagenCode
}

// Features says which parts of the code a lexer needs.
type Features struct {
	// These follow from the options of the spec.
	UTF8, BOM, LoneCR, CharColumns, UTF16Columns bool
	HasIndentation, Joined, Strict               bool
	Small, HasQueue                              bool // one of the two is set

	// These follow from its rules.
	HasModes, HasAfter, HasEnd                    bool
	HasControl                                    bool // one of those three is set
	HasFamilies, HasMembers, HasElse, HasCold     bool
	HasShortcuts, HasVirtual                      bool
	HasActions, HasMoves, HasMore, HasSteady      bool
	HasErrors, HasFormats, HasRunes, HasAt, HasIs bool
	HasContext, HasSplits, HasParts, GivesParts   bool
	HasGuards, HasChoices, HasLookahead, HasAtEnd bool

	Anchored    bool // what precedes a match can matter
	Unbounded   bool // a search can read any distance in vain
	Accelerated bool // some state can leap
	Loops       bool // most text is in long tokens, so that walk does better to follow a state's loop by itself
	Dashes      bool // a small scanner tries a plainer loop before it searches
	Lazy        bool // rows are unpacked only when a scanner reaches them

	// These follow from the methods that the scanner has.
	HasReader, HasFeed, HasLimit          bool
	HasErr, HasIndex, HasChars, HasShared bool
	HasPeek, HasAdvance, HasRefusals      bool
	HasState, HasIncomplete, HasLine      bool
	CanPanic                              bool // the package has not declared its own panic
}

// These names let package table make a Spec.
//
//nolint:revive // Each is documented under its other name.
type (
	StateID = fagenState
	Code    = fagenCode
	FormID  = fagenMode
	Form    = fagenForm
	Action  = fagenAction
	Move    = fagenMove
	Op      = fagenOp
	Role    = fagenRole
)

// The values of Op and Role.
const (
	Goto = fagenGoto
	Push = fagenPush
	Pop  = fagenPop

	Ordinary = fagenOrdinary
	Faulty   = fagenFaulty
	Ignored  = fagenIgnored
	EndsLine = fagenEndsLine
)

// A Kind says what a token is.
type Kind int

// A Mode is a set of rules.
type Mode int

// A Part is a named part of a token.
type Part int

// Parts has the text of each part.
type Parts []string

// A generated scanner has the narrowest integers that will do, and may have []byte for text.
type (
	fagenState uint32
	fagenCode  uint32
	fagenMode  uint32
	fagenText  = string
	fagenAfter = model.Place
)

const (
	fagenEOF     = 0
	fagenInvalid = 1

	fagenTokenEnd = int(cut.TokenEnd)

	fagenAnywhere   = model.Anywhere
	fagenLineStart  = model.LineStart
	fagenInputStart = model.InputStart
	fagenAfterWord  = model.AfterWord
	fagenPlaces     = model.Places
)

// A table that is built at run time is dense, with a column for each class.
const (
	fagenClassed            = true
	fagenScale              = 1
	fagenSparse             = false
	fagenMask               = 1<<32 - 1
	fagenStart   fagenState = 0
)

// A generated scanner has arrays here.
type fagenRows struct {
	unpacker  fagenUnpacker
	spec      *Spec
	cells     []fagenState
	owner     []fagenState
	models    []fagenState
	facts     [][5]fagenCode
	verdicts  []fagenCode
	shortcuts []fagenShortcut
	class     []byte
}

// A generated scanner has an array here, which it indexes in place of calling get.
type fagenCutOffsets struct {
	few  [32]int
	many []int // in place of few, if those are not enough
}

func (at *fagenCutOffsets) get(i int) int {
	switch {
	case at.many != nil:
		return at.many[i]
	case i < len(at.few):
		return at.few[i]
	}
	return 0
}

// CutText divides text[from:], and leaves the offsets in at, which must be zero.
func (spec *Spec) CutText(id int, text string, from int, atEnd bool, at *fagenCutOffsets) {
	offsets := at.few[:]
	if spec.Cuts.Registers > len(offsets) {
		at.many = make([]int, spec.Cuts.Registers)
		offsets = at.many
	}
	spec.Cuts.Cut(cut.ID(id), text, from, atEnd, offsets)
}

// PartsOf returns the parts that lie at these offsets in text.
func (spec *Spec) PartsOf(text string, at *fagenCutOffsets) Parts {
	parts := make(Parts, spec.PartCount)
	for i := range parts {
		parts[i] = text[at.get(2*i+2):at.get(2*i+3)]
	}
	return parts
}

// Unpack fills in the table, which has this many cells. It must be called once, before the first scanner starts.
func (spec *Spec) Unpack(cells int) {
	t := &spec.Table
	t.spec, t.cells, t.class = spec, make([]fagenState, cells), make([]byte, 256)
	t.verdicts = make([]fagenCode, (int(spec.None)+1+len(spec.Actions))*spec.Lookaheads)
	t.shortcuts = make([]fagenShortcut, spec.Shortcuts)
	t.unpack(spec.LastState)
}

// NewScanner returns a scanner for spec over src.
func (spec *Spec) NewScanner(src string) *Scanner {
	s := &Scanner{}
	s.fagen.spec = spec
	s.fagen.open(src)
	return s
}

// NewReader returns a scanner for spec over r.
func (spec *Spec) NewReader(r io.Reader) *Scanner {
	s := &Scanner{}
	s.fagen.spec = spec
	s.fagen.openReader(r)
	return s
}

// NewFeeder returns a scanner for spec that gets its input from Feed.
func (spec *Spec) NewFeeder() *Scanner { return spec.NewReader(&fagenFeed{}) }
