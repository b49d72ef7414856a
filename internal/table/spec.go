package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/model"
)

// A specBuilder turns a table into the numbers that the scanner reads.
type specBuilder struct {
	*scanner.Spec
	table  *table
	layout *layout
	codes  *codes
	lexer  *model.Lexer
}

// spec returns the table in a layout, which for a small scanner is nil.
func (t *table) spec(l *layout) *scanner.Spec {
	b := specBuilder{&scanner.Spec{MaxDepth: model.MaxModeDepth}, t, l, t.codes, t.codes.lexer}
	b.options()
	b.methods()
	b.tokens()
	b.forms()
	b.actions()
	b.lookahead()
	b.indentation()
	b.rows()
	return b.Spec
}

func (b specBuilder) state(id rowID) scanner.StateID {
	if b.layout == nil {
		return scanner.StateID(id)
	}
	return scanner.StateID(b.layout.state(id))
}

func (b specBuilder) options() {
	l := b.lexer
	b.UTF8, b.BOM, b.LoneCR = !l.Bytes, !l.Bytes && !l.KeepBOM, l.LoneCR
	b.CharColumns = l.Column == model.Char || l.Column == model.UTF16 || l.Column == "" && !l.Bytes
	b.UTF16Columns = l.Column == model.UTF16
	if b.BadByte = "invalid UTF-8 byte %#x"; l.Bytes {
		b.BadByte = "unexpected byte %#x"
	}
	b.TooManyModes = fmt.Sprintf("modes nest more than %d deep", b.MaxDepth)
	b.TooManyBlocks = fmt.Sprintf("blocks nest more than %d deep", b.MaxDepth)
	for _, name := range b.codes.errors {
		b.Errors = append(b.Errors, errors.New(spelling.ErrorText(name)))
	}
}

func (b specBuilder) methods() {
	has := b.lexer.Offers
	b.Small, b.HasQueue, b.CanPanic = b.lexer.Small, !b.lexer.Small, true
	b.HasFeed, b.HasErr, b.HasChars, b.HasPeek, b.HasAdvance = has("Feed"), has("Err"), has("CharOffset"), has("Peek"), has("Advance")
	b.HasState, b.HasIncomplete, b.HasLine = has("State"), has("Incomplete"), has("Line")
	b.Dashes = b.Small && !b.HasFeed
	b.HasReader = b.HasFeed || has("NewReader")
	b.HasLimit = b.HasReader && has("SetMaxTokenSize")
	b.HasIndex = b.HasChars || (b.HasErr || has("Position")) && (b.HasQueue || b.HasReader)
	b.HasShared = b.HasQueue || b.HasIndex
	b.GivesParts = has("Part") || has("Parts")
	b.HasRefusals = has("SetMode") || has("Push") || has("Pop")
}

func (b specBuilder) tokens() {
	c := b.codes
	b.Skip, b.Plain, b.None, b.Names = c.skip(), c.skip(), c.none(), c.kinds
	for token := range c.skip() {
		b.Kinds = append(b.Kinds, scanner.Kind(c.ofKind[c.kind(token)]))
	}
	b.PartCount, b.FirstWithParts = len(c.parts), code(len(c.kinds))
	for _, p := range c.parted {
		b.PartCuts = append(b.PartCuts, int(p.cut))
	}
	if b.HasParts = b.GivesParts || len(c.parted) > 0; b.HasParts {
		c.cuts() // The file needs the code for cutting even if only skipped text has parts.
	}
}

func (b specBuilder) forms() {
	t := b.table
	b.Modes, b.Groups = len(b.lexer.Modes), scanner.FormID(t.groups)
	for mode := range b.Modes {
		b.addForms(nest{mode, noMode})
	}
	for token := range b.Skip {
		b.GroupOf = append(b.GroupOf, scanner.FormID(t.groupOf[b.codes.kind(token)]))
	}
	for _, id := range t.starts {
		b.Starts = append(b.Starts, b.state(id))
	}
	b.HasModes, b.HasAfter, b.HasFamilies = b.lexer.HasModes(), t.groups > 1, len(t.families) > 1
	if b.HasControl = b.HasModes || b.HasAfter || b.HasEnd; b.HasQueue && b.HasControl {
		b.shortcuts()
	}
}

// addForms adds the forms of a mode, or the virtual ones of a pair of modes.
func (b specBuilder) addForms(n nest) {
	for group := range b.table.groups {
		m := b.table.machine(form{n.mode, group})
		b.Forms = append(b.Forms, scanner.Form{
			Mode: scanner.FormID(n.mode), Under: scanner.FormID(n.under + 1),
			Family: scanner.FormID(m.family.id), Member: scanner.FormID(m.member),
			Else: b.codes.moves(m.mode.ElseMoves()), End: m.end, Cold: m.family.cold,
		})
		b.HasElse, b.HasEnd, b.HasCold = b.HasElse || m.mode.Else != nil, b.HasEnd || m.end != 0, b.HasCold || m.family.cold
	}
}

func (b specBuilder) shortcuts() {
	// With after or else, even a plain token changes the form or depends on it.
	switch s, needed := b.table.findShortcuts(), b.HasAfter || b.HasElse; {
	case s == nil && needed:
		b.Plain = 0
	case s != nil && (needed || s.useful):
		for _, n := range s.nests[b.Modes:] {
			b.addForms(n)
		}
		b.HasShortcuts, b.HasVirtual = true, len(s.nests) > b.Modes
		b.Shortcuts, b.Packed = len(b.Forms)*b.codes.count(), string(s.pack())
	}
}

func (b specBuilder) actions() {
	for _, a := range b.codes.actions {
		a.Guard = b.state(b.table.guards[a.guard])
		a.Steady = a.More && a.Moves == nil && a.Keep == 0 && a.Drop == 0 && a.Cut == 0 && a.owner == nil
		b.HasSteady = b.HasSteady || a.Steady
		b.Actions = append(b.Actions, a.Action)
		b.HasActions = true
		b.HasMembers = b.HasMembers || a.ByMember != nil
		b.HasLookahead = b.HasLookahead || a.ByNext != nil
		b.HasGuards = b.HasGuards || a.guard != nil
		b.HasContext = b.HasContext || a.Keep != 0 || a.Drop != 0
		b.HasSplits = b.HasSplits || a.Cut != 0
		b.HasMore = b.HasMore || a.More
		b.HasErrors = b.HasErrors || a.Message != ""
		b.HasMoves = b.HasMoves || a.Moves != nil
		b.HasFormats = b.HasFormats || a.Args != nil
		b.HasRunes = b.HasRunes || a.Runes != nil
		b.HasAt = b.HasAt || a.At != 0
		b.HasIs = b.HasIs || a.Is != 0
	}
	b.HasChoices = b.HasMembers || b.HasGuards
}

// lookahead merges the classes of the table that no choice by the next byte tells apart.
func (b specBuilder) lookahead() {
	var examples []int // a class of the table for each lookahead class
	merged, known := make([]byte, len(b.table.first)), map[string]int{}
	for class := range merged {
		var verdicts []code
		for _, a := range b.Actions {
			if a.ByNext != nil {
				verdicts = append(verdicts, a.ByNext[class])
			}
		}
		key := fmt.Sprint(verdicts)
		if _, ok := known[key]; !ok {
			known[key], examples = len(examples), append(examples, class)
		}
		merged[class] = byte(known[key])
	}
	for i, a := range b.Actions {
		if a.ByNext != nil {
			b.Actions[i].ByNext = nil
			for _, class := range examples {
				b.Actions[i].ByNext = append(b.Actions[i].ByNext, a.ByNext[class])
			}
		}
	}
	byByte := make([]byte, len(b.table.class))
	for c, class := range b.table.class {
		byByte[c] = merged[class]
	}
	b.Lookaheads, b.LookaheadClass = len(examples), string(byByte)
}

func (b specBuilder) indentation() {
	in, c := b.lexer.Indentation, b.codes
	if b.HasIndentation = in != nil; in == nil {
		return
	}
	b.Newline, b.Indent, b.Dedent, b.Tab = c.ofKind[in.Newline], c.ofKind[model.Indent], c.ofKind[model.Dedent], int32(min(in.Tab, math.MaxUint16))
	b.LineEnd = cmp.Or(c.known[describeAction(action{Action: scanner.Action{Code: b.Newline}, endsLine: true})], b.Newline)
	b.Dashes = false
	b.Joined, b.Strict = in.Joined, in.Strict
	b.Roles, b.Nesting = make([]scanner.Role, c.skip()), make([]int8, c.skip())
	for token := range c.skip() {
		switch kind := c.kind(token); {
		case kind == in.Newline:
			b.Roles[token] = scanner.EndsLine
		case kind == model.Invalid:
			b.Roles[token] = scanner.Faulty
		case slices.Contains(in.Ignore, kind):
			b.Roles[token] = scanner.Ignored
		}
		switch kind := c.kind(token); {
		case slices.Contains(in.Open, kind):
			b.Nesting[token] = 1
		case slices.Contains(in.Close, kind):
			b.Nesting[token] = -1
		}
	}
}

func (b specBuilder) rows() {
	t, l := b.table, b.layout
	b.Anchored, b.Unbounded = t.places > 1, t.unbounded
	if b.HasAtEnd = slices.ContainsFunc(t.rows, func(r row) bool { return r.atEnd != r.accepts }); l == nil {
		return
	}
	b.Pitch, b.Columns, b.Facts, b.Classes = l.pitch, len(l.columns), mostFacts, string(t.class[:])
	if b.Accelerated, b.Exits = len(t.exits) > 0, t.exits; !b.Accelerated {
		b.Facts--
	}
	b.Loops = !t.hasKeywords()
	b.FirstLive, b.LastHot, b.LastCold = b.state(t.live-1)+1, b.state(t.cold-1), b.state(t.wide-1)
	b.LastLeap, b.LastState = b.state(t.hot-1), b.state(rowID(len(t.rows))-1)
	b.Eager, b.Packed = b.LastState, string(t.appendRows([]byte(b.Packed), l))
}
