package gen

import "github.com/dave/jennifer/jen"

// This file writes the code for the rules whose tagged DFA would be too large.

func (w cutWriter) cutItems() {
	n, item, from, to, at := v("n"), v("item"), v("from"), v("to"), v("at")
	field := func(name string) jen.Code { return jen.Add(item).Dot(name) }
	w.function("fagenCutByItems", "cuts one item after another off text[from:], starting with item n.", w.params(jen.Add(n).Int())...).Block(
		jen.For(op(n, "!=", zero)).Block(
			op(item, ":=", jen.Op("&").Add(index(w.id("fagenCutItems"), n))),
			op(to, ":=", w.id("fagenCutSplit").Call(field("text"), field("rest"), vText, from, w.ifCutsSeeEnd(v("atEnd")))),
			jen.If(op(to, "<", zero)).Block(op(n, "=", field("otherwise")), jen.Continue()),
			jen.If(op(field("start"), "!=", zero)).Block(
				op(jen.List(index(at, field("start")), index(at, op(field("start"), "+", one))), "=", jen.List(from, to)),
			),
			w.id("fagenCutByItems").Call(field("inner"), index(vText, jen.Op(":").Add(to)), from, w.ifCutsSeeEnd(jen.False()), at),
			op(jen.List(n, from), "=", jen.List(field("next"), to)),
		),
	)
}

func (w cutWriter) split() {
	head, rest, live, next, seen, t := v("head"), v("rest"), v("live"), v("next"), v("seen"), v("t")
	state, threads := jen.Add(t).Dot("state"), jen.Make(jen.Index().Id("thread"), zero, jen.Lit(32))
	step := func(from, i jen.Code) jen.Code { return w.id("fagenCutStep").Call(from, index(vText, i)) }
	add := func(thread, state jen.Code) jen.Code {
		return op(jen.List(next, index(seen, state)), "=", jen.List(jen.Append(next, thread), vI))
	}
	eachThread := func(body ...jen.Code) jen.Code {
		return jen.For(op(jen.List(v("_"), t), ":=", jen.Range().Add(live))).Block(body...)
	}
	w.function("fagenCutSplit", "returns the last offset at which the automaton head accepts and leaves a text that rest accepts, or -1. "+
		"It starts a thread through rest wherever head accepts. Of threads in one state, it keeps the one that started last.",
		jen.List(head, rest).Int(), w.textParam(), jen.Id("from").Int(), w.ifCutsSeeEnd(jen.Id("atEnd").Bool())).Int().Block(
		jen.Type().Id("thread").Struct(jen.List(vState, v("start")).Int()),
		op(jen.List(live, next), ":=", jen.List(threads, threads)),
		op(seen, ":=", jen.Map(jen.Int()).Int().Values()),
		jen.For(op(vI, ":=", v("from")), jen.Empty(), jen.Add(vI).Op("++")).Block(
			jen.If(op(index(w.id("fagenCutEnds"), head), "!=", zero)).Block(add(jen.Id("thread").Values(rest, vI), rest)),
			eachThread(
				jen.If(op(state, "=", step(state, op(vI, "-", one))), op(op(state, "!=", zero), "&&", op(index(seen, state), "!=", vI))).
					Block(add(t, state)),
			),
			jen.If(op(jen.List(live, next), "=", jen.List(next, index(live, jen.Op(":").Add(zero)))), op(vI, "==", jen.Len(vText))).
				Block(jen.Break()),
			op(head, "=", step(head, vI)),
		),
		eachThread(w.end(state), jen.If(op(v("end"), "!=", zero)).Block(jen.Return(jen.Add(t).Dot("start")))),
		jen.Return(jen.Lit(-1)),
	)
}

func (w cutWriter) items() {
	w.doc("fagenCutItems", "holds the pieces of rules. Each has the start states for its text and for the rest, where its part's offsets "+
		"go, the first item inside it, the next item, and the first item of the next alternative.")
	fields := jen.List(v("text"), v("rest"), v("start"), v("inner"), v("next"), v("otherwise")).Int()
	w.Var().Add(w.id("fagenCutItems")).Op("=").Index(jen.Op("...")).Struct(fields).BlockFunc(func(g *jen.Group) {
		for _, item := range w.Items {
			g.ValuesFunc(func(g *jen.Group) {
				for _, n := range []int{int(item.Text), int(item.Rest), int(item.Start), item.Inner, item.Next, item.Otherwise} {
					g.Lit(n)
				}
			}).Op(",")
		}
	})
}
