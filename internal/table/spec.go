package table

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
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

func (t *table) spec(l *layout) *scanner.Spec {
	b := specBuilder{&scanner.Spec{MaxDepth: model.MaxModeDepth}, t, l, t.codes, t.codes.lexer}
	b.options()
	b.tokens()
	b.modes()
	b.actions()
	b.lookahead()
	b.indentation()
	b.rows()
	b.Codes = 1 << bits.Len(uint(b.codes.count()))
	b.HasBlocks = uint64(b.Codes)*uint64(b.Families) <= scanner.MostStamps
	return b.Spec
}

func (b specBuilder) state(id rowID) scanner.State { return scanner.State(b.layout.state(id)) }

// helper returns the start state of d, or 0 for nil.
func (b specBuilder) helper(d *dfa.DFA) scanner.State { return b.state(b.table.helpers[d]) }

func (b specBuilder) cut(c cut) scanner.Cut {
	b.HasSplits = b.HasSplits || c.head != nil
	return scanner.Cut{Head: b.helper(c.head), Tail: b.helper(c.tail), Keep: c.keep, Drop: c.drop}
}

func (b specBuilder) options() {
	l := b.lexer
	b.UTF8, b.BOM, b.LoneCR = !l.Bytes, !l.Bytes && !l.KeepBOM, l.LoneCR
	b.CharColumns = l.Column == model.Char || l.Column == model.UTF16 || l.Column == "" && !l.Bytes
	b.UTF16Columns = l.Column == model.UTF16
	if b.BadByte = "invalid UTF-8 byte %#x"; l.Bytes {
		b.BadByte = "unexpected byte %#x"
	}
}

func (b specBuilder) tokens() {
	c := b.codes
	b.Skip, b.None, b.Names = c.skip(), c.none(), c.kinds
	for token := range c.skip() {
		b.Kinds = append(b.Kinds, scanner.Kind(c.ofKind[c.kind(token)]))
	}
	b.HasParts, b.FirstWithParts = len(c.parts) > 0, code(len(c.kinds))
	for _, r := range c.parted {
		alternatives := make([][]scanner.Item, len(r.Parts))
		for i, cuts := range partCuts(r) {
			for j, cut := range cuts {
				alternatives[i] = append(alternatives[i], scanner.Item{Part: c.part(r.Parts[i][j].Part), Cut: b.cut(cut)})
			}
		}
		b.Parts = append(b.Parts, alternatives)
	}
}

func (b specBuilder) modes() {
	t := b.table
	b.HasModes, b.HasFamilies, b.Families = b.lexer.HasModes(), len(t.families) > 1, uint32(len(t.families))
	for i, seat := range t.seats {
		info := scanner.ModeInfo{Family: scanner.ModeID(seat.family.id), Member: scanner.ModeID(seat.member)}
		if move := b.lexer.Modes[i].Else; move != nil {
			resolved := moveOf(b.lexer, *move)
			info.Else, b.HasElse = &resolved, true
		}
		b.Modes = append(b.Modes, info)
	}
	if b.HasCold = int(t.cold) < len(t.rows); b.HasCold {
		for i, entered := range enteredModes(b.lexer) {
			b.Modes[i].Cold = !entered
		}
	}
	for id := range t.stuck {
		b.Starts = append(b.Starts, b.state(id))
	}
}

func (b specBuilder) actions() {
	for _, a := range b.codes.actions {
		if a.Guard = b.helper(a.guard); a.context != (cut{}) {
			context := b.cut(a.context)
			a.Context = &context
		}
		b.Actions = append(b.Actions, a.Action)
		b.HasActions = true
		b.HasMembers = b.HasMembers || a.ByMember != nil
		b.HasLookahead = b.HasLookahead || a.ByNext != nil
		b.HasGuards = b.HasGuards || a.guard != nil
		b.HasContext = b.HasContext || a.Context != nil
		b.HasMore = b.HasMore || a.More
		b.HasErrors = b.HasErrors || a.Message != ""
		b.HasFormats = b.HasFormats || a.Args != nil || a.At != 0
	}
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
	b.Newline, b.Indent, b.Dedent, b.Tab = c.ofKind[in.Newline], c.ofKind[model.Indent], c.ofKind[model.Dedent], in.Tab
	b.LineEnd = uint32(cmp.Or(c.known[describeAction(action{Action: scanner.Action{Code: b.Newline}})], b.Newline))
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
	b.Anchored, b.Unbounded, b.Accelerated, b.Exits = t.anchors > 1, t.unbounded, len(t.exits) > 0, t.exits
	b.Pitch, b.Columns, b.Classes = l.pitch, len(l.columns), string(t.class[:])
	b.FirstLive = b.state(t.live-1) + 1
	b.Packed, b.Cold = t.pack(l, 0, t.cold), t.pack(l, t.cold, rowID(len(t.rows)))
}
