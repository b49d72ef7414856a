package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// cutter returns the builder of the file's cuts.
func (e *emitter) cutter() *cut.Builder {
	if e.cuts == nil {
		e.cuts = cut.New(e.lexer)
	}
	return e.cuts
}

// callCut returns a call that leaves the parts of a text in the variable at.
func (e *emitter) callCut(id, text jen.Code) *jen.Statement {
	return e.callCutAt(id, text, jen.False())
}

// callCutAt is like callCut, for a text that may end the input.
func (e *emitter) callCutAt(id, text, atEnd jen.Code) *jen.Statement {
	return e.id("fagenCutText").Call(id, text, zero, e.ifCutsSeeEnd(atEnd), jen.Op("&").Id("at"))
}

// cutsSeeEnd reports whether the start of some rule's context can depend on whether the input ends with it.
func cutsSeeEnd(l *model.Lexer) bool {
	for _, m := range l.Modes {
		for _, r := range m.AllRules() {
			if r.Head == nil {
				continue
			}
			if _, _, fixed := cut.Lengths(r); !fixed && (seesEnd(r.Head) || seesEnd(r.Tail)) {
				return true
			}
		}
	}
	return false
}

func seesEnd(d *dfa.DFA) bool {
	for s := range dfa.State(d.Len()) {
		if r := d.AcceptAtEnd(s); r != nfa.NoRule && r != d.Accept(s) {
			return true
		}
	}
	return false
}

// ifCutsSeeEnd returns the parameter or argument that tells a cut of the end of the input, if any cut needs it.
func (e *emitter) ifCutsSeeEnd(code jen.Code) jen.Code {
	if e.cutsSeeEnd {
		return code
	}
	return jen.Null()
}

// partsType declares the struct that has the text of each part.
func (e *emitter) partsType() {
	e.Line()
	e.Commentf("%s holds the named parts of a token. Those that the token does not have are empty.", e.names.of("Parts"))
	e.Type().Add(e.id("Parts")).StructFunc(func(g *jen.Group) {
		for _, name := range e.lexer.PartNames() {
			g.Id(constantName("", name)).Add(e.textType())
		}
	})
}

// partsValue returns the parts of the variable text, given their offsets in the variable at.
func (e *emitter) partsValue() jen.Code {
	return e.id("Parts").BlockFunc(func(g *jen.Group) {
		for i, name := range e.lexer.PartNames() {
			start, end := index(v("at"), jen.Lit(2*i+2)), index(v("at"), jen.Lit(2*i+3))
			bounds := []jen.Code{start, end}
			if e.lexer.SliceText {
				bounds = append(bounds, end) // so that appending to a part cannot write to the text
			}
			g.Id(constantName("", name)).Op(":").Add(vText).Index(bounds...).Op(",")
		}
	})
}

// A cutWriter declares a machine of package cut, with code that does what its method Cut does.
type cutWriter struct {
	*emitter
	*cut.Machine
	tagged, itemized bool // it has cuts of each kind
	inputEnds        bool // the end of the input makes a difference
}

// cutMachine declares the cuts that have been asked for, if there are any.
func (e *emitter) cutMachine() {
	if e.cuts == nil {
		return
	}
	m := e.cuts.Machine()
	w := cutWriter{e, m, len(m.Starts) > 0 || len(m.Items) == 1, len(m.Items) > 1, e.cutsSeeEnd && !slices.Equal(m.Ends, m.InputEnds)}
	w.doc("fagenCutOffsets", fmt.Sprintf("has the start of the nth part at 2n, and its end after that. Offset %d stays 0, "+
		"and offset %d is that of the byte being read.", cut.Zero, cut.Now))
	w.Type().Add(w.id("fagenCutOffsets")).Index(jen.Lit(m.Registers)).Int()
	w.cutText()
	if w.itemized {
		w.cutItems()
		w.split()
	}
	w.plainTable("fagenCut", m.Table, w.rowComments())
	if w.tagged {
		w.edges()
	}
	w.numbers("fagenCutEnds", "gives the cell for each state in which the text can end. It leads to the rule that has matched.", ints(m.Ends))
	if w.leaps() {
		w.numbers("fagenCutExits", "is 1 more than the only byte that leaves a state, if it has just one.", m.Exits)
	}
	if w.inputEnds {
		w.numbers("fagenCutInputEnds", "is the same for when the input ends there too.", ints(m.InputEnds))
	}
	if w.itemized {
		w.items()
	}
}

func ints(cells []plain.State) (all []int) {
	for _, cell := range cells {
		all = append(all, int(cell))
	}
	return all
}

// params returns the parameters that the functions for cutting share, after the first.
func (w cutWriter) params(first jen.Code) []jen.Code {
	return []jen.Code{first, w.textParam(), jen.Id("from").Int(), w.ifCutsSeeEnd(jen.Id("atEnd").Bool()), jen.Id("at").Op("*").Add(w.id("fagenCutOffsets"))}
}

// end returns the statements that declare end, the cell for when the text ends in a state.
func (w cutWriter) end(state jen.Code) jen.Code {
	end := op(v("end"), ":=", w.lookup("fagenCutEnds", state))
	if w.inputEnds {
		end.Line().If(v("atEnd")).Block(op(v("end"), "=", w.lookup("fagenCutInputEnds", state)))
	}
	return end
}

func (w cutWriter) cutText() {
	next, at := v("next"), v("at")
	byItems := w.id("fagenCutByItems").Call(jen.Op("-").Add(vState), vText, v("from"), w.ifCutsSeeEnd(v("atEnd")), at)
	doc := "divides text[from:] as the automaton that starts in state says, and stores the offsets in at. " +
		"It returns the rule that has matched, or 0."
	if w.cutsSeeEnd {
		doc += " The input ends with text if atEnd is set."
	}
	w.function("fagenCutText", doc, w.params(jen.Add(vState).Int())...).Int().BlockFunc(func(g *jen.Group) {
		if !w.tagged {
			g.Add(byItems)
			g.Return(zero)
			return
		}
		if w.itemized {
			g.If(op(vState, "<", zero)).Block(byItems, jen.Return(zero))
		}
		// While the state stays the same, the next step need not wait for this one's loads.
		g.Add(eachByte(v("from")).Block(
			jen.If(op(next, ":=", w.id("fagenCutStep").Call(vState, index(vText, vI))), op(next, "!=", vState)).Block(
				jen.If(op(vState, "=", w.id("fagenCutFollow").Call(next, vI, at)), op(vState, "==", zero)).Block(jen.Return(zero)),
				w.leap(),
			),
		))
		g.Add(w.end(vState))
		g.Return(w.id("fagenCutFollow").Call(v("end"), jen.Len(vText), at))
	})
	if !w.tagged {
		return
	}

	cell, edge, move, rows := v("cell"), v("edge"), v("move"), jen.Len(w.id("fagenCutNext"))
	w.function("fagenCutFollow", "returns the state that a cell leads to at offset i. A cell beyond the last state stands for an edge.",
		jen.List(cell, vI).Int(), jen.Add(at).Op("*").Add(w.id("fagenCutOffsets"))).Int().Block(
		jen.If(op(cell, "<", rows)).Block(jen.Return(cell)),
		op(edge, ":=", jen.Op("&").Add(index(w.id("fagenCutEdges"), op(cell, "-", rows)))),
		op(index(at, jen.Lit(int(cut.Now))), "=", vI),
		jen.For(op(jen.List(v("_"), move), ":=", jen.Range().Add(edge).Dot("moves"))).Block(
			op(index(at, index(move, zero)), "=", index(at, index(move, one))),
		),
		jen.Return(jen.Add(edge).Dot("next")),
	)
}

// leaps reports whether the code searches for the exit of some state.
func (w cutWriter) leaps() bool { return w.tagged && slices.Max(w.Exits) > 0 }

// leap returns a statement that moves i to just before the exit of the state, if it has one.
func (w cutWriter) leap() jen.Code {
	if !w.leaps() {
		return jen.Null()
	}
	exit, n, pkg := v("exit"), v("n"), "strings"
	if w.lexer.SliceText {
		pkg = "bytes"
	}
	return jen.If(op(exit, ":=", index(w.id("fagenCutExits"), vState)), op(exit, "!=", zero)).Block(
		op(n, ":=", w.qual(pkg, "IndexByte").Call(index(vText, op(vI, "+", one).Op(":")), jen.Byte().Call(op(exit, "-", one)))),
		jen.If(op(n, "<", zero)).Block(jen.Break()),
		op(vI, "+=", n),
	)
}

// rowComments returns a shortest text that leads to each state of a tagged DFA.
func (w cutWriter) rowComments() []string {
	direct := *w.Table
	direct.Rows = nil
	for _, row := range w.Table.Rows {
		row = slices.Clone(row)
		for i, cell := range row {
			if edge := int(cell) - len(w.Table.Rows); edge >= 0 {
				row[i] = w.Edges[edge].To
			}
		}
		direct.Rows = append(direct.Rows, row)
	}
	return direct.Examples(w.Starts...)
}

func (w cutWriter) edges() {
	pairs := jen.Index().Index(jen.Lit(2)).Add(narrowest(0, w.Registers))
	w.doc("fagenCutMoves", "lists pairs of offsets. The first of a pair gets the value of the second.")
	w.Type().Add(w.id("fagenCutMoves"), pairs)
	w.doc("fagenCutEdges", fmt.Sprintf("holds the edges that store offsets. The first is cell %d.", len(w.Table.Rows)))
	w.Var().Add(w.id("fagenCutEdges")).Op("=").Index(jen.Op("...")).
		Struct(jen.Id("next").Int(), jen.Id("moves").Add(w.id("fagenCutMoves"))).BlockFunc(func(g *jen.Group) {
		names := w.lexer.PartNames()
		for i, edge := range w.Edges {
			line := g.Values(jen.Lit(int(edge.To)), w.id("fagenCutMoves").ValuesFunc(func(g *jen.Group) {
				for _, move := range edge.Moves {
					g.Values(jen.Lit(int(move.To)), jen.Lit(int(move.From)))
				}
			})).Op(",")
			if len(w.Edges) <= mostCommentedRows {
				line.Commentf("%d%s", len(w.Table.Rows)+i, describeMoves(edge.Moves, names))
			}
		}
	})
}

// describeMoves says which parts start and end, as in ": major ends, minor starts".
func describeMoves(moves []cut.Move, names []string) string {
	var events []string
	for _, move := range moves {
		if part := int(move.To)/2 - 1; move.From == cut.Now && part < len(names) {
			events = append(events, names[part]+[]string{" starts", " ends"}[move.To%2])
		}
	}
	const most = 3
	switch {
	case len(events) == 0:
		return ""
	case len(events) > most:
		events = append(events[:most], "...")
	}
	return ": " + strings.Join(events, ", ")
}
