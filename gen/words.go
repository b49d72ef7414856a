package gen

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/words"
)

// lookupWord writes the body of a Lookup that uses a perfect hash. [words.Hash] describes the steps.
func (f *functions) lookupWord(g *jen.Group) {
	h, n, key, word := f.hash, v("n"), v("key"), v("word")
	byteAt := func(i jen.Code) jen.Code {
		if h.Fold {
			return f.id("fagenWordLower").Call(index(vText, i))
		}
		return jen.Uint64().Call(index(vText, i))
	}

	// Any other test of the length would cost more in mispredicted branches than it saves.
	hopeless := op(n, "==", zero)
	if h.AllBytes {
		longest := 0
		for _, w := range h.Slots {
			longest = max(longest, len(w.Text))
		}
		hopeless.Op("||").Add(op(n, ">", jen.Lit(longest)))
	}
	g.Add(op(n, ":=", jen.Len(vText)))
	g.If(hopeless).Block(jen.Return(f.invalid()))

	g.Comment("The hash is perfect: text can only be the word in its slot.")
	g.Add(op(key, ":=", jen.Uint64().Call(n)))
	for _, p := range h.Probes {
		g.Add(op(key, "=", op(op(key, "<<", jen.Lit(8)), "|", byteAt(probeIndex(p, n)))))
	}
	if h.AllBytes {
		g.Add(eachByte(zero).Block(op(key, "=", op(op(key, "*", hex(words.Prime)), "+", byteAt(vI)))))
	}
	g.Add(op(key, "*=", hex(h.Multiplier)))
	slotDrop, shiftDrop := h.Drops()
	slot := op(key, ">>", jen.Lit(slotDrop))
	if len(h.Shifts) > 0 {
		bucket := op(op(key, ">>", jen.Lit(shiftDrop)), "%", jen.Lit(len(h.Shifts)))
		slot.Op("^").Uint64().Call(index(f.id("fagenWordShifts"), bucket))
	}
	g.Add(op(word, ":=", jen.Op("&").Add(index(f.id("fagenWords"), slot))))
	f.compareWord(g, word)
}

// compareWord writes the statements that return the kind of word if text is that word.
func (f *functions) compareWord(g *jen.Group, word jen.Code) {
	want, invalid := jen.Add(word).Dot("text"), jen.Return(f.invalid())
	switch {
	case f.hash.Fold:
		g.If(op(jen.Len(want), "!=", v("n"))).Block(invalid)
		lower := f.id("fagenWordLower").Call(index(vText, vI))
		g.Add(eachByte(zero).Block(jen.If(op(lower, "!=", jen.Uint64().Call(index(want, vI)))).Block(invalid)))
	case f.lexer.SliceText:
		g.If(op(want, "!=", jen.String().Call(vText))).Block(invalid)
	default:
		g.If(op(want, "!=", vText)).Block(invalid)
	}
	g.Return(jen.Add(word).Dot("kind"))
}

func probeIndex(p words.Probe, n jen.Code) jen.Code {
	fraction := op(n, "/", jen.Lit(p.Divisor))
	switch {
	case p.FromEnd && p.Divisor > 0:
		return op(op(n, "-", one), "-", fraction)
	case p.FromEnd:
		return op(n, "-", one)
	case p.Divisor > 0:
		return fraction
	}
	return zero
}

func hex(n uint64) jen.Code { return jen.Id(fmt.Sprintf("%#x", n)) }

func (f *functions) wordTable() {
	h := f.hash
	doc := "holds each word in the slot that its hash gives."
	if h.Fold {
		doc = "holds each word, in lower case, in the slot that its hash gives."
		b, c := v("b"), v("c") // the compiler can choose between two uint64s without a branch, but not between two bytes
		f.function("fagenWordLower", "returns b, in lower case if it is an ASCII letter.", jen.Add(b).Byte()).Uint64().Block(
			op(c, ":=", jen.Uint64().Call(b)),
			jen.If(op(op(c, "-", jen.LitRune('A')), "<", jen.Lit(26))).Block(op(c, "|=", hex(words.CaseBit))),
			jen.Return(c),
		)
	}
	slots := map[string]int{}
	for slot, w := range h.Slots {
		slots[w.Text] = slot
	}
	f.doc("fagenWords", doc)
	f.Var().Add(f.id("fagenWords")).Op("=").Index(jen.Lit(len(h.Slots))).
		Struct(jen.Id("text").String(), jen.Id("kind").Add(f.kindType())).BlockFunc(func(g *jen.Group) {
		for _, w := range h.Words {
			g.Lit(slots[w.Text]).Op(":").Values(quoted(w.Text), f.kind(w.Token)).Op(",")
		}
	})
	if len(h.Shifts) > 0 {
		f.numbers("fagenWordShifts", "moves groups of words to slots that are free.", h.Shifts)
	}
}
