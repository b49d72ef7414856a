package gen

import (
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// data declares what the template takes from package scanner's spec.go, as far as it uses it.
func (e *emitter) data() {
	s := e.spec
	e.Line()
	e.Comment("What follows is made from the spec.")
	e.types()
	e.constants()

	if e.lexer.Kinds != nil { // Otherwise the type Kind has declared them.
		values(e, "Names", "has the name of each kind, for errors.", jen.String(), s.Names)
	}
	array(e, "Kinds", "has the kind of each code that is a token.", e.kindType(), s.Kinds, func(k scanner.Kind) jen.Code {
		return e.kind(s.Names[k])
	})
	array(e, "Errors", "has the values that errors wrap.", jen.Error(), errorValues(e.lexer), func(name string) jen.Code {
		return jen.Id(e.names.ofError(name))
	})
	values(e, "Forms", "describes each set of rules.", e.id("fagenForm"), s.Forms)
	values(e, "GroupOf", "has the group of each token, or "+e.names.of("fagenGroups")+" if it never counts.", e.id("fagenMode"), s.GroupOf)
	values(e, "Starts", "has the states in which matches start.", e.stateType(), s.Starts)
	values(e, "Actions", "has what each code above "+e.names.of("fagenNone")+" stands for.", e.id("fagenAction"), s.Actions)
	values(e, "PartCuts", "has the cut for each code of a token that has parts.", jen.Int(), s.PartCuts)
	values(e, "Roles", "has the role of each token.", e.id("fagenRole"), s.Roles)
	values(e, "Nesting", "has 1 for a token that opens a bracket, and -1 for one that closes it.", e.integer("int8"), s.Nesting)
	values(e, "Exits", "has the sets of bytes that end a leap.", jen.String(), s.Exits)
	e.text("LookaheadClass", "has the class of each byte, as the byte after a match.", escaped(s.LookaheadClass))
	if e.uses("PartsOf") {
		e.function("fagenPartsOf", "returns the parts that lie at these offsets in text.",
			e.textParam(), jen.Id("at").Op("*").Add(e.id("fagenCutOffsets"))).Add(e.id("Parts")).Block(jen.Return(e.partsValue()))
	}
	if s.Small {
		e.smallTable()
	} else {
		e.packedTable()
	}
}

// uses reports whether the template uses a field of the Spec.
func (e *emitter) uses(field string) bool { return e.template.used["Spec."+field] }

// integer returns a narrow type, or int if the package has taken its name.
func (e *emitter) integer(name string) jen.Code {
	if e.taken(name) {
		return jen.Int()
	}
	return jen.Id(name)
}

func (e *emitter) stateType() jen.Code {
	if e.spec.Small {
		return jen.Int()
	}
	return e.id("fagenState")
}

func (e *emitter) types() {
	all := []jen.Code{e.id("fagenCode").Add(narrowest(0, e.spec.Codes))}
	if !e.spec.Small {
		all = []jen.Code{e.id("fagenState").Add(narrowest(0, e.mask())), e.id("fagenCode").Add(narrowest(0, max(e.spec.Codes, math.MaxUint16)))}
	}
	if e.template.used["fagenMode"] {
		all = append(all, e.id("fagenMode").Add(narrowest(0, len(e.spec.Forms))))
	}
	if e.template.used["fagenAfter"] {
		all = append(all, e.id("fagenAfter").Uint8().Comment("what precedes a match"))
	}
	if len(all) == 1 {
		e.Type().Add(all[0])
	} else {
		e.Type().Defs(all...)
	}
}

// A declaredConstant is a name from package scanner's spec.go, with its value for this lexer.
type declaredConstant[T int | string] struct {
	name  string // of a field of the Spec, or one that starts with fagen
	typ   jen.Code
	value T
	doc   string
}

func (e *emitter) constants() {
	s, code, state := e.spec, e.id("fagenCode"), e.stateType()
	e.Line()
	e.Const().DefsFunc(func(g *jen.Group) {
		addConstants(e, g, []declaredConstant[int]{
			{"fagenEOF", code, 0, ""},
			{"fagenInvalid", code, 1, ""},
			{"Skip", code, int(s.Skip), "skipped text; the codes below it are tokens"},
			{"None", code, int(s.None), "no match"},
			{"Plain", code, int(s.Plain), "the codes below it need no more than the queue has"},
			{"FirstWithParts", code, int(s.FirstWithParts), "the first token that has parts"},
			{"Newline", code, int(s.Newline), "the token that ends a line"},
			{"LineEnd", code, int(s.LineEnd), "the code of a rule that does nothing but give it"},
			{"Indent", code, int(s.Indent), "the token that opens a block"},
			{"Dedent", code, int(s.Dedent), "the token that closes one"},
			{"Tab", e.integer("int32"), int(s.Tab), "the distance between tab stops"},
			{"MaxDepth", e.integer("int32"), int(s.MaxDepth), "how many items a stack may have"},
			{"Modes", jen.Int(), s.Modes, "how many there are"},
			{"Groups", e.id("fagenMode"), int(s.Groups), "how many groups the previous token can be of"},
			{"Shortcuts", jen.Int(), s.Shortcuts, "one for each code and form"},
			{"PartCount", jen.Int(), s.PartCount, "how many names of parts there are"},
			{"fagenTokenEnd", jen.Int(), int(cut.TokenEnd), "the offset in which a cut leaves the end of the token"},
			{"Lookaheads", jen.Int(), s.Lookaheads, "how many classes of next byte can give different verdicts"},
			{"fagenAnywhere", e.id("fagenAfter"), int(model.Anywhere), ""},
			{"fagenLineStart", e.id("fagenAfter"), int(model.LineStart), ""},
			{"fagenInputStart", e.id("fagenAfter"), int(model.InputStart), ""},
			{"fagenAfterWord", e.id("fagenAfter"), int(model.AfterWord), ""},
			{"fagenPlaces", jen.Int(), model.Places, "how many start states a family has"},
			{"fagenStart", state, int(s.Starts[0]), "where a match starts"},
			{"fagenMask", state, e.mask(), "covers every state"},
			{"FirstLive", state, int(s.FirstLive), ""},
			{"Eager", state, int(s.Eager), "the last one that is unpacked before any is reached"},
			{"LastLeap", state, int(s.LastLeap), "the last one that can leap"},
			{"LastHot", state, int(s.LastHot), "the last one that ASCII reaches unaided"},
			{"LastCold", state, int(s.LastCold), "the last one that ASCII reaches if the parser changes the mode"},
			{"LastState", state, int(s.LastState), ""},
			{"fagenScale", jen.Int(), s.Scale, "how many cells there are for each unit of a state"},
			{"Pitch", jen.Int(), s.Pitch, "from the state of one row to that of the next"},
			{"Columns", jen.Int(), s.Columns, "in a row, before its facts"},
			{"Facts", jen.Int(), s.Facts, "in a row"},
		})
		addConstants(e, g, []declaredConstant[string]{
			{"TooManyModes", jen.String(), s.TooManyModes, ""},
			{"TooManyBlocks", jen.String(), s.TooManyBlocks, ""},
		})
	})
}

func addConstants[T int | string](e *emitter, g *jen.Group, all []declaredConstant[T]) {
	for _, c := range all {
		if e.template.used[c.name] && strings.HasPrefix(c.name, private) || e.uses(c.name) {
			line := g.Add(e.id(private+strings.TrimPrefix(c.name, private)), c.typ).Op("=").Lit(c.value)
			if c.doc != "" {
				line.Comment(c.doc)
			}
		}
	}
}

// array declares a field of the Spec as an array, if the template uses it.
func array[T any](e *emitter, field, doc string, element jen.Code, all []T, code func(T) jen.Code) {
	if !e.uses(field) {
		return
	}
	var elements []jen.Code
	for _, v := range all {
		elements = append(elements, code(v))
	}
	e.doc(private+field, doc)
	literal := e.Var().Add(e.id(private + field)).Op("=").Index(jen.Op("...")).Add(element)
	if reflect.TypeFor[T]().Kind() == reflect.Struct {
		literal.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, elements...)
	} else {
		literal.Add(list(elements))
	}
}

// values is array for elements that are written as they are.
func values[T any](e *emitter, field, doc string, element jen.Code, all []T) {
	array(e, field, doc, element, all, func(v T) jen.Code { return e.literal(reflect.ValueOf(v), false) })
}

var opNames = []string{scanner.Goto: "fagenGoto", scanner.Push: "fagenPush", scanner.Pop: "fagenPop"}

// literal returns the source of v, without the fields that are zero or unused.
// The literal of an element needs no type.
func (e *emitter) literal(v reflect.Value, typed bool) jen.Code {
	switch {
	case v.Type() == reflect.TypeFor[scanner.Op]():
		return e.id(opNames[v.Uint()])
	case v.CanInt():
		return jen.Lit(int(v.Int()))
	case v.CanUint():
		return jen.Lit(int(v.Uint()))
	case v.Kind() == reflect.Bool:
		return jen.Lit(v.Bool())
	case v.Kind() == reflect.String:
		return quoted(v.String())
	}
	out := new(jen.Statement)
	if typed { // It is a slice.
		if t := v.Type().Elem(); t.PkgPath() == "" {
			out.Index().Id(t.Name())
		} else {
			out.Index().Add(e.id(t.Name()))
		}
	}
	return out.ValuesFunc(func(g *jen.Group) {
		if v.Kind() == reflect.Slice {
			for i := range v.Len() {
				g.Add(e.literal(v.Index(i), false))
			}
			return
		}
		for i := range v.NumField() {
			if name := v.Type().Field(i).Name; !v.Field(i).IsZero() && e.template.used[v.Type().Name()+"."+name] {
				g.Id(name).Op(":").Add(e.literal(v.Field(i), true))
			}
		}
	})
}

// escaped writes every byte of text as an escape.
func escaped(text string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		fmt.Fprintf(&out, `\x%02x`, b)
	}
	return out.String()
}

// text declares a field of the Spec as a string constant over many lines, if the template uses
// it. The body is in Go's syntax for strings, with escapes four characters long if it has any.
func (e *emitter) text(field, doc, body string) {
	if !e.uses(field) {
		return
	}
	// The compiler's time grows with the square of the number of lines joined,
	// so a very large table gets longer lines in place of more.
	const width, mostLines = 96, 2000
	size := width * (1 + len(body)/(width*mostLines))
	e.doc(private+field, doc)
	s := e.Const().Add(e.id(private + field)).Op("=").Lit("")
	for at := 0; at < len(body); at += size {
		s.Op("+").Line().Id(`"` + body[at:min(at+size, len(body))] + `"`)
	}
}
