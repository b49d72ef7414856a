package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A matchTable has the automaton of a mode, which starts in state 1, and those of its guards.
type matchTable struct {
	*plain.Table
	accepts  []int // by state, the number of a rule or 0; a guard's automaton accepts 1
	atEnd    []int // the same where the input ends, if that differs, and otherwise 0
	guards   map[*dfa.DFA]plain.State
	comments []string
}

func newMatchTable(mode *model.Mode) *matchTable {
	automata := []*dfa.DFA{mode.At(model.InputStart)}
	for _, r := range mode.Rules {
		if r.Guard != nil && !slices.Contains(automata[1:], r.Guard.Chars) {
			automata = append(automata, r.Guard.Chars)
		}
	}
	t := &matchTable{Table: plain.New(automata...), accepts: []int{0}, atEnd: []int{0}, guards: map[*dfa.DFA]plain.State{}}
	var starts []plain.State
	names := []string{""}
	for i, d := range automata {
		start, states := t.Add(d)
		starts, t.guards[d] = append(starts, start), start
		for _, s := range states {
			t.accepts, t.atEnd = append(t.accepts, int(d.Accept(s))+1), append(t.atEnd, int(d.AcceptAtEnd(s))+1)
			switch r := d.Accept(s); {
			case i > 0:
				names = append(names, " after a token")
			case r == nfa.NoRule:
				names = append(names, "")
			case mode.Rules[r].Token == "":
				names = append(names, " is skipped")
			default:
				names = append(names, " is "+mode.Rules[r].Token)
			}
		}
	}
	t.comments = t.Examples(starts...)
	for s := range t.comments {
		t.comments[s] += names[s]
	}
	return t
}

// matcher declares fagenMatch, which is the textbook loop, and its tables.
func (f *functions) matcher() {
	t := newMatchTable(f.mode)
	rule, length, r := v("rule"), v("length"), v("r")
	guarded, ends := f.some(func(r model.Rule) bool { return r.Guard != nil }), slices.Max(t.atEnd) > 0

	// take records a match that ends at an offset, if a state accepts.
	take := func(accepts string, end jen.Code) jen.Code {
		accepted := f.lookup(accepts, vState)
		if guarded {
			accepted = f.id("fagenMatchGuarded").Call(accepted, index(vText, jen.Add(end).Op(":")))
		}
		return jen.If(op(r, ":=", accepted), op(r, "!=", zero)).Block(op(jen.List(rule, length), "=", jen.List(r, end)))
	}
	var facts []func()
	f.function("fagenMatch", "returns the rule that has the longest match at the start of text, and the length of its token.",
		f.textParam()).Params(jen.List(rule, length).Int()).BlockFunc(func(g *jen.Group) {
		if end := f.mode.End; end != nil {
			g.If(op(jen.Len(vText), "==", zero)).Block(jen.Return(jen.Lit(len(f.rules())), zero))
		}
		g.Add(op(vState, ":=", one))
		g.Add(eachByte(zero).Block(
			jen.If(op(vState, "=", f.id("fagenMatchStep").Call(vState, index(vText, vI))), op(vState, "==", zero)).Block(jen.Break()),
			take("fagenMatchAccepts", op(vI, "+", one)),
		))
		if ends {
			g.Add(take("fagenMatchAtEnd", jen.Len(vText)))
		}
		facts = f.tokenLength(g)
		g.Return(rule, length)
	})
	if guarded {
		f.guards(t)
	}
	f.plainTable("fagenMatch", t.Table, t.comments)
	f.numbers("fagenMatchAccepts", "gives the rule that each state accepts.", t.accepts)
	if ends {
		f.numbers("fagenMatchAtEnd", "gives the rule that a state accepts only at the end of the text.", t.atEnd)
	}
	for _, declare := range facts {
		declare()
	}
}

func (f *functions) some(has func(model.Rule) bool) bool {
	return slices.ContainsFunc(f.mode.Rules, has)
}

// tokenLength writes the statements that turn the length of a match into that of its
// token. It returns functions that declare the facts about rules that those read.
func (f *functions) tokenLength(g *jen.Group) (facts []func()) {
	rule, length, n, at := v("rule"), v("length"), v("n"), v("at")
	// when writes a statement for the rules whose fact is not 0, if there are any.
	when := func(name, doc string, fact func(model.Rule) int, then func() []jen.Code) {
		if f.some(func(r model.Rule) bool { return fact(r) != 0 }) {
			g.If(op(n, ":=", f.lookup(name, rule)), op(n, "!=", zero)).Block(then()...)
			facts = append(facts, func() { f.byRule(name, doc, fact) })
		}
	}
	when("fagenMatchSkips", "is 1 for each rule that gives no token.",
		func(r model.Rule) int { return bit(r.Token == "") },
		func() []jen.Code { return []jen.Code{jen.Return(zero, zero)} })
	when("fagenMatchKeeps", "gives the length of a rule's token, if that is fixed and its context is not.",
		func(r model.Rule) int { keep, _, _ := cut.Lengths(r); return keep },
		func() []jen.Code { return []jen.Code{op(length, "=", n)} })
	when("fagenMatchDrops", "gives the length of a rule's context, if that is fixed.",
		func(r model.Rule) int { _, drop, _ := cut.Lengths(r); return drop },
		func() []jen.Code { return []jen.Code{op(length, "-=", n)} })
	when("fagenMatchContexts", "gives the cut that finds a rule's context, if it takes one.",
		func(r model.Rule) int {
			if _, _, fixed := cut.Lengths(r); fixed || r.Token == "" {
				return 0
			}
			return int(f.cutter().Context(r))
		},
		func() []jen.Code {
			return []jen.Code{
				jen.Var().Add(at, f.id("fagenCutOffsets")),
				f.callCutAt(n, index(vText, jen.Op(":").Add(length)), op(length, "==", jen.Len(vText))),
				op(length, "=", index(at, jen.Lit(int(cut.TokenEnd)))),
			}
		})
	return facts
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// guards declares the function that tests the next character, and what it needs to know of each rule.
func (f *functions) guards(t *matchTable) {
	rule := v("rule")
	accepts := f.lookup("fagenMatchAccepts", vState)
	f.function("fagenMatchGuarded", "returns the rule that takes a match of rule, given the text after it, or 0.",
		jen.Add(rule).Int(), f.textParam()).Int().Block(
		jen.For(op(index(f.id("fagenMatchGuards"), rule), "!=", zero)).Block(
			op(vState, ":=", f.lookup("fagenMatchGuards", rule)),
			jen.For(
				op(vI, ":=", zero),
				op(op(op(vI, "<", jen.Len(vText)), "&&", op(vState, "!=", zero)), "&&", op(accepts, "==", zero)),
				jen.Add(vI).Op("++"),
			).Block(op(vState, "=", f.id("fagenMatchStep").Call(vState, index(vText, vI)))),
			jen.If(op(accepts, "==", f.lookup("fagenMatchWants", rule))).Block(jen.Break()),
			op(rule, "=", f.lookup("fagenMatchOtherwise", rule)),
		),
		jen.Return(rule),
	)
	byGuard := func(name, doc string, fact func(*model.Guard) int) {
		f.byRule(name, doc, func(r model.Rule) int {
			if r.Guard == nil {
				return 0
			}
			return fact(r.Guard)
		})
	}
	byGuard("fagenMatchGuards", "gives the state in which a rule's test of the next character starts, if it has one.",
		func(g *model.Guard) int { return int(t.guards[g.Chars]) })
	byGuard("fagenMatchWants", "is 1 if the character must pass that test, and 0 if it must fail.",
		func(g *model.Guard) int { return bit(g.Required) })
	byGuard("fagenMatchOtherwise", "gives the rule that takes the match if the character does not suit.",
		func(g *model.Guard) int { return int(g.Otherwise) + 1 })
}
