package gen

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/internal/scanner"
)

// mask covers every state, so that arrays of its size need no bounds checks.
// A dense table holds codes in the cells for states, so it covers those too.
func (e *emitter) mask() int {
	return max(math.MaxUint16, 1<<bits.Len(uint(max(e.spec.States, e.spec.Codes)))-1)
}

// packedTable declares the text that holds the table, and the memory that it is unpacked into.
func (e *emitter) packedTable() {
	s, states := e.spec, e.mask()+1
	cells := states*s.Scale + s.Columns + s.Facts
	if s.Sparse {
		cells = states + 256
	}
	e.Line()
	e.Type().Add(e.id("fagenRows")).StructFunc(func(g *jen.Group) {
		field := func(name string, size int, element jen.Code) {
			if e.template.used["fagenRows."+name] {
				g.Id(name).Index(jen.Lit(size)).Add(element)
			}
		}
		g.Id("unpacker").Add(e.id("fagenUnpacker"))
		field("class", 256, jen.Byte())
		field("verdicts", s.Codes*s.Lookaheads, e.id("fagenCode"))
		field("cells", cells+256, e.id("fagenState"))
		field("owner", cells+256, e.id("fagenState"))
		field("models", states, e.id("fagenState"))
		field("facts", states, jen.Index(jen.Lit(s.Facts)).Add(e.id("fagenCode")))
		field("shortcuts", math.MaxUint16+1, e.id("fagenShortcut"))
	})
	e.doc("fagenTable", e.describeTable())
	e.Var().Add(e.id("fagenTable"), e.id("fagenRows"))
	e.text("Classes", "has the column of each byte.", escaped(s.Classes))
	e.text("Packed", "holds the numbers that unpack reads.", s.Packed)
}

// describeTable says what the table holds, and how much memory it touches.
func (e *emitter) describeTable() string {
	s, cell, column := e.spec, 2, "byte"
	if e.mask() > math.MaxUint16 {
		cell = 4
	}
	if s.Classed {
		column = fmt.Sprintf("of %d classes of bytes", s.Columns)
	}
	perState := s.Scale * cell
	if s.Sparse {
		perState = 3*cell + 2*s.Facts
	}
	kib := func(states int) int { return (states*perState + 1023) / 1024 }
	text := fmt.Sprintf("is the automaton. It has %d states, each with the next state for each %s. Its arrays are "+
		"larger than that needs, but a program touches only the %d KiB that it unpacks", s.Rows, column, kib(s.States))
	if s.Lazy && s.ASCIIRows < s.Rows {
		text += fmt.Sprintf(", and at most %d KiB while its input is ASCII", kib(s.ASCIIRows*s.Pitch))
	}
	return text + "."
}

// smallTable declares the automaton of a small scanner as plain data.
func (e *emitter) smallTable() {
	s := e.spec
	var starts []plain.State
	for _, start := range s.Starts {
		starts = append(starts, plain.State(start))
	}
	comments := s.Moves.Examples(starts...)
	for i, code := range s.Accepts {
		if meaning := e.describeCode(code); meaning != "" && comments[i] != "" {
			comments[i] += " " + meaning
		}
	}
	e.plainTable(private, s.Moves, comments)
	values(e, "Accepts", "has, by state, the code of a match that ends there.", e.id("fagenCode"), s.Accepts)
	values(e, "AtEnd", "has the code for when the input ends there too.", e.id("fagenCode"), s.AtEnd)
	values(e, "Reading", "has the token that is closest to complete, for errors.", e.id("fagenCode"), s.Reading)
}

// describeCode says for a comment what a match with this code is.
func (e *emitter) describeCode(code scanner.Code) string {
	switch s := e.spec; {
	case code < s.Skip:
		return "is " + s.Names[s.Kinds[code]]
	case code == s.Skip:
		return "is skipped"
	case code == s.None:
		return ""
	}
	switch a := e.spec.Actions[code-e.spec.None-1]; {
	case a.ByNext != nil || a.Guard != 0:
		return "depends on what follows"
	case a.More:
		return "is kept"
	default:
		return e.describeCode(a.Code)
	}
}
