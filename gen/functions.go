package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/words"
	"github.com/fagen/fagen/model"
)

// functions holds what the functions that need no scanner are made from. They number
// the rules of the first mode from 1, and after those its rule for the end of the input.
type functions struct {
	*emitter
	mode *model.Mode

	hash *words.Hash // if set, Lookup uses it

	// The functions set these for what they use.
	matches, ruleKinds, invalidKind, partCuts bool
}

// functions declares Match, Lookup, LookupParts and Literal, as far as the lexer offers
// them. It returns a function that declares what they need, which comes later in the file.
func (e *emitter) functions() (support func()) {
	f := &functions{emitter: e, mode: &e.lexer.Modes[0]}
	if e.lexer.Offers("Match") {
		f.match()
	}
	if e.lexer.Offers("Lookup") {
		f.lookupKind()
	}
	if e.lexer.Offers("LookupParts") {
		f.lookupParts()
	}
	if e.lexer.Offers("Literal") {
		f.literal()
	}
	return f.support
}

func (f *functions) support() {
	if f.invalidKind {
		f.Line()
		f.Const().Add(f.id("fagenMatchInvalid"), f.kindType()).Op("=").Add(f.kind(model.Invalid))
	}
	if f.hash != nil {
		f.wordTable()
	}
	if f.matches {
		f.matcher()
	}
	if f.ruleKinds {
		kinds := []jen.Code{f.kind(model.Invalid)}
		for _, r := range f.rules() {
			kinds = append(kinds, f.kind(r.Token))
		}
		f.doc("fagenMatchKinds", "gives the kind of each rule. Rule 0 stands for no match.")
		f.Var().Add(f.id("fagenMatchKinds")).Op("=").Index(jen.Op("...")).Add(f.kindType(), list(kinds))
	}
	if f.partCuts {
		f.byRule("fagenMatchParts", "gives the cut that finds the parts of each rule.", func(r model.Rule) int {
			return int(f.cutter().Parts(r))
		})
	}
	if f.lexer.Offers("Literal") {
		f.literalTable()
	}
}

// rules returns those of the mode, in the order of their numbers.
func (f *functions) rules() []model.Rule {
	if f.mode.End == nil {
		return f.mode.Rules
	}
	return append(f.mode.Rules[:len(f.mode.Rules):len(f.mode.Rules)], *f.mode.End)
}

// byRule declares an array with a fact about each rule.
func (f *functions) byRule(name, doc string, fact func(model.Rule) int) {
	facts := []int{0}
	for _, r := range f.rules() {
		facts = append(facts, fact(r))
	}
	f.numbers(name, doc, facts)
}

// kind returns the constant for a token, which for skipped text is that of Invalid.
// A local variable could hide a constant of the user's, so it is not for use in a function.
func (e *emitter) kind(token string) *jen.Statement {
	if token == "" {
		token = model.Invalid
	}
	if e.lexer.Kinds == nil {
		return e.id(token)
	}
	return e.existing(e.lexer.Kinds.Values[token])
}

// kindOf returns the kind of the rule with this number.
func (f *functions) kindOf(rule jen.Code) jen.Code {
	f.ruleKinds = true
	return index(f.id("fagenMatchKinds"), rule)
}

// invalid returns the kind Invalid, for use in a function.
func (f *functions) invalid() jen.Code {
	if f.lexer.Kinds == nil {
		return f.kind(model.Invalid)
	}
	f.invalidKind = true
	return f.id("fagenMatchInvalid")
}

// invalidName returns what comments call the kind Invalid.
func (f *functions) invalidName() string {
	if f.lexer.Kinds == nil {
		return f.names.of(model.Invalid)
	}
	return f.lexer.Kinds.Values[model.Invalid]
}

// callMatch returns a statement that sets the variables rule and length for text.
func (f *functions) callMatch() jen.Code {
	f.matches = true
	return op(jen.List(v("rule"), v("length")), ":=", f.id("fagenMatch").Call(vText))
}

func (f *functions) match() {
	f.function("Match", "returns the kind and the length of the token that text starts with. If there is none, they are "+
		f.invalidName()+" and 0.", f.textParam()).Params(f.kindType(), jen.Int()).Block(
		f.callMatch(),
		jen.Return(f.kindOf(v("rule")), v("length")),
	)
}

func (f *functions) lookupKind() {
	lookup := f.function("Lookup", "returns the kind of text, or "+f.invalidName()+" if text is not exactly one token.",
		f.textParam()).Add(f.kindType())
	if f.mode.End == nil {
		f.hash = words.NewHash(words.List(f.mode))
	}
	if f.hash != nil {
		lookup.BlockFunc(f.lookupWord)
		return
	}
	lookup.Block(
		jen.If(f.callMatch(), op(v("length"), "==", jen.Len(vText))).Block(jen.Return(f.kindOf(v("rule")))),
		jen.Return(f.invalid()),
	)
}

func (f *functions) lookupParts() {
	rule, at := v("rule"), v("at")
	none := jen.Return(f.invalid(), f.id("Parts").Values())
	f.function("LookupParts", "returns the kind of text and its parts, or "+f.invalidName()+" if text is not exactly one token.",
		f.textParam()).Params(f.kindType(), f.id("Parts")).BlockFunc(func(g *jen.Group) {
		g.Var().Add(at, f.id("fagenCutOffsets"))
		var both cut.ID // finds the rule and its parts in one pass
		if f.mode.End == nil {
			both = f.cutter().Lookup()
		}
		if both != 0 {
			g.Add(op(rule, ":=", f.callCut(jen.Lit(int(both)), vText)))
			g.If(op(rule, "==", zero)).Block(none)
		} else {
			f.partCuts = true
			g.Add(f.callMatch())
			g.If(op(v("length"), "!=", jen.Len(vText))).Block(none)
			g.Add(f.callCut(f.lookup("fagenMatchParts", rule), vText))
		}
		g.Return(f.kindOf(rule), f.partsValue())
	})
}
