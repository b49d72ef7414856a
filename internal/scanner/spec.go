// Package scanner is the code of every scanner. Package gen copies it into the
// files that it writes, and package fagen runs it as it stands.
//
// All that differs between scanners is in a [Spec], which the code reaches
// through a field named spec. In a generated file s.spec.Skip becomes the
// constant or variable fagenSkip. Then each branch that a constant decides is
// taken or dropped, and so is each declaration and field that nothing uses.
//
// The copied code must build under Go 1.18 in any package. So its own names
// start with fagen, and it avoids the built-in functions that packages often
// declare for themselves: min, max, copy, new, cap and clear.
//
// This file is not copied. Its declarations are the ones that gen writes itself.
package scanner

import (
	"embed"
	"io"
	"sync"
)

// Source holds the files of this package.
//
//go:embed *.go
var Source embed.FS

// A Spec is a lexer in the form that a scanner runs.
type Spec struct {
	Features

	// The codes below Skip are tokens. None is Skip+1, and the actions follow it.
	Skip, None fagenCode
	Codes      uint32   // a power of two above them all
	Kinds      []Kind   // by code of a token
	Names      []string // by kind
	Actions    []fagenAction
	BadByte    string // the format of the error for a byte that is no character

	Modes    []fagenModeInfo
	Families uint32       // how many automata the modes have between them
	Starts   []fagenState // by family, and if Anchored by fagenAnchor
	MaxDepth int32        // of modes and of indented blocks

	PartNames      []string
	FirstWithParts fagenCode       // the code of Parts[0]
	Parts          [][][]fagenItem // by code and alternative

	Newline, Indent, Dedent fagenCode
	LineEnd                 uint32      // the code of a rule that does nothing but give Newline
	Nesting                 []int8      // by code of a token: 1 if it opens a bracket, -1 if it closes one
	Roles                   []fagenRole // by code of a token
	Tab                     int

	Lookaheads     int      // how many classes of next byte can give different verdicts
	LookaheadClass string   // by byte
	Exits          []string // the bytes that end the loop of an accelerated state

	Table          fagenRows
	Pitch, Columns int
	FirstLive      fagenState // a fresh state below this has read a byte that starts no rule
	Classes        string     // by byte
	Packed, Cold   string     // the rows; Cold has those of the modes that no action enters
	Once, ColdOnce sync.Once
}

// Features says which parts of the code a lexer needs.
type Features struct {
	UTF8, BOM, LoneCR, CharColumns, UTF16Columns bool

	HasModes, HasFamilies, HasMembers, HasElse, HasCold bool
	HasActions, HasMore, HasErrors, HasFormats          bool
	HasContext, HasSplits, HasGuards, HasLookahead      bool
	HasParts, HasIndentation                            bool

	HasBlocks   bool // the stamps of all families fit in a tag
	Anchored    bool // what comes before a match can matter
	Unbounded   bool // a search can read any distance in vain
	Accelerated bool // some state has Exits
}

// These names let package gen make a Spec.
//
//nolint:revive // Each is documented under its other name.
type (
	State    = fagenState
	Code     = fagenCode
	ModeID   = fagenMode
	ModeInfo = fagenModeInfo
	Action   = fagenAction
	Move     = fagenMove
	Cut      = fagenCut
	Item     = fagenItem
	Op       = fagenOp
	Role     = fagenRole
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

// MostStamps is the most that Codes times Families may be for a lexer to have blocks.
const MostStamps = fagenMaxStamp / 8

// A Kind says what a token is.
type Kind int

// A Mode is a set of rules.
type Mode int

// A Part is a named part of a token.
type Part int

// A generated scanner has the narrowest integers that will do, and may have []byte for text.
type (
	fagenState uint32
	fagenCode  uint32
	fagenMode  uint32
	fagenText  = string
)

// A table that is built at run time is dense, with a column for each class.
const (
	fagenClassed = true
	fagenSparse  = false
	fagenMask    = 1<<32 - 1
)

// A generated scanner has arrays here.
type fagenRows struct {
	spec *Spec

	next, owner, models               []fagenState
	accepts, atEnd, reading, verdicts []fagenCode
	stamps                            []uint32
	kept, exits                       []uint8
	class                             [256]byte
}

// Allocate makes room for a table with these numbers of states and of cells.
// It must be called once, before the first scanner starts.
func (spec *Spec) Allocate(states, cells int) {
	spec.Table = fagenRows{
		spec:     spec,
		next:     make([]fagenState, cells),
		accepts:  make([]fagenCode, states),
		atEnd:    make([]fagenCode, states),
		reading:  make([]fagenCode, states),
		kept:     make([]uint8, states),
		stamps:   make([]uint32, states),
		exits:    make([]uint8, states),
		verdicts: make([]fagenCode, (int(spec.None)+1+len(spec.Actions))*spec.Lookaheads),
	}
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
