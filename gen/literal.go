package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"
)

func (f *functions) literal() {
	k, literals := v("k"), f.id("fagenLiterals")
	f.function("Literal", `returns the one text that tokens of kind k have, or "" if they have no such text.`,
		jen.Add(k, f.kindType())).String().BlockFunc(func(g *jen.Group) {
		if f.lexer.Kinds == nil {
			g.If(op(jen.Uint().Call(k), "<", jen.Uint().Call(jen.Len(literals)))).Block(jen.Return(index(literals, k)))
		} else {
			found := index(literals, vI)
			g.For(op(vI, ":=", jen.Range().Add(literals))).Block(
				jen.If(op(jen.Add(found).Dot("kind"), "==", k)).Block(jen.Return(jen.Add(found).Dot("text"))),
			)
		}
		g.Return(jen.Lit(""))
	})
}

// literalTable declares an array by kind or, since the user's kinds can have any values, a list of pairs.
func (f *functions) literalTable() {
	tokens, element := f.lexer.KindNames(), jen.String()
	if k := f.lexer.Kinds; k != nil {
		element = jen.Struct(jen.Id("kind").Add(f.kindType()), jen.Id("text").String())
		texts := map[string][]string{} // tokens can share a constant
		for _, token := range tokens {
			texts[canonical(k.Values[token])] = append(texts[canonical(k.Values[token])], f.lexer.Literals[token])
		}
		tokens = slices.DeleteFunc(tokens, func(token string) bool {
			return slices.ContainsFunc(texts[canonical(k.Values[token])], func(text string) bool { return text != f.lexer.Literals[token] })
		})
	}
	f.doc("fagenLiterals", "holds the kinds that have one fixed text.")
	f.Var().Add(f.id("fagenLiterals")).Op("=").Index(jen.Op("...")).Add(element).BlockFunc(func(g *jen.Group) {
		for _, token := range tokens {
			switch text := f.lexer.Literals[token]; {
			case text == "":
			case f.lexer.Kinds == nil:
				g.Add(op(f.kind(token), ":", quoted(text))).Op(",")
			default:
				g.Values(f.kind(token), quoted(text)).Op(",")
			}
		}
	})
}
