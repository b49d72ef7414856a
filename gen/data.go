package gen

import (
	"fmt"
	"math"
	"math/bits"
	"reflect"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/table"
)

// data declares what the template takes from package scanner's spec.go, as far as it uses it.
func (e *emitter) data() {
	e.Line()
	e.Comment("What follows is made from the spec.").Line()
	e.types()
	e.constants()
	e.storage()

	s := e.spec
	array(e, "fagenNames", jen.String(), s.Names, quoted)
	if s.HasModes {
		array(e, "fagenModeNames", jen.String(), e.lexer.Modes, func(m Mode) jen.Code { return quoted(m.Name) })
	}
	if s.HasParts {
		array(e, "fagenPartNames", jen.String(), s.PartNames, quoted)
	}
	if e.hasKindTable() {
		array(e, "fagenKinds", e.kindType(), s.Kinds, func(k scanner.Kind) jen.Code {
			if e.lexer.Kinds == nil {
				return e.id(s.Names[k])
			}
			return e.existing(e.lexer.Kinds.Values[s.Names[k]])
		})
	}
	values(e, "fagenModes", e.id("fagenModeInfo"), s.Modes)
	values(e, "fagenStarts", e.id("fagenState"), s.Starts)
	values(e, "fagenActions", e.id("fagenAction"), s.Actions)
	values(e, "fagenParts", jen.Index().Index().Add(e.id("fagenItem")), s.Parts)
	values(e, "fagenRoles", e.id("fagenRole"), s.Roles)
	values(e, "fagenNesting", jen.Int8(), s.Nesting)
	values(e, "fagenExits", jen.String(), s.Exits)
	e.text("fagenLookaheadClass", escaped(s.LookaheadClass))
	e.text("fagenClasses", escaped(s.Classes))
	e.text("fagenPacked", s.Packed)
	e.text("fagenCold", s.Cold)
}

// mask covers every state, so that arrays of its size need no bounds checks.
func (e *emitter) mask() int {
	return max(math.MaxUint16, 1<<bits.Len(uint(e.spec.States))-1)
}

func (e *emitter) types() {
	states := jen.Uint16()
	if e.mask() > math.MaxUint16 {
		states = jen.Uint32()
	}
	e.Type().DefsFunc(func(g *jen.Group) {
		g.Add(e.id("fagenState"), states)
		g.Add(e.id("fagenCode"), unsigned(max(e.spec.MostCodes, math.MaxUint16)))
		if e.template.used["fagenMode"] {
			g.Add(e.id("fagenMode"), unsigned(len(e.lexer.Modes)))
		}
	})
}

// unsigned returns the narrowest type that holds n.
func unsigned(n int) jen.Code {
	switch {
	case n <= math.MaxUint8:
		return jen.Uint8()
	case n <= math.MaxUint16:
		return jen.Uint16()
	}
	return jen.Uint32()
}

func (e *emitter) constants() {
	s, code := e.spec, e.id("fagenCode")
	e.Line()
	e.Const().DefsFunc(func(g *jen.Group) {
		for _, c := range []struct {
			name  string
			typ   jen.Code
			value int
			doc   string
		}{
			{"fagenSkip", code, int(s.Skip), "the code of skipped text; those below it are tokens"},
			{"fagenNone", code, int(s.None), "the code for no match; those above it are actions"},
			{"fagenCodes", jen.Uint32(), int(s.Codes), "a power of two above all codes"},
			{"fagenFirstWithParts", code, int(s.FirstWithParts), "the code of the first token that has parts"},
			{"fagenNewline", code, int(s.Newline), "the token that ends a line"},
			{"fagenLineEnd", jen.Uint32(), int(s.LineEnd), "the code of a rule that does nothing but give it"},
			{"fagenIndent", code, int(s.Indent), "the token that opens a block"},
			{"fagenDedent", code, int(s.Dedent), "the token that closes one"},
			{"fagenTab", jen.Int(), s.Tab, "the distance between tab stops"},
			{"fagenMaxDepth", jen.Int32(), int(s.MaxDepth), "of modes and of indented blocks"},
			{"fagenFamilies", jen.Uint32(), int(s.Families), "how many automata the modes have between them"},
			{"fagenLookaheads", jen.Int(), s.Lookaheads, "how many classes of next byte can give different verdicts"},
			{"fagenMask", e.id("fagenState"), e.mask(), "covers every state"},
			{"fagenFirstLive", e.id("fagenState"), int(s.FirstLive), "a fresh state below this has read a byte that starts no rule"},
			{"fagenPitch", jen.Int(), s.Pitch, "from the state of one row to that of the next"},
			{"fagenColumns", jen.Int(), s.Columns, "in a row"},
		} {
			if e.template.used[c.name] {
				g.Add(e.id(c.name), c.typ).Op("=").Lit(c.value).Comment(c.doc)
			}
		}
		g.Line().Add(e.id("fagenBadByte")).Op("=").Lit(s.BadByte)
	})
}

// storage declares the memory that the table is unpacked into.
func (e *emitter) storage() {
	states := e.mask() + 1
	cells := states * table.StateScale
	if e.spec.Sparse {
		cells = states
	}
	e.Line()
	e.Type().Add(e.id("fagenRows")).StructFunc(func(g *jen.Group) {
		field := func(name string, size int, element jen.Code) {
			if e.template.used["."+name] {
				g.Id(name).Index(jen.Lit(size)).Add(element)
			}
		}
		field("next", cells+256, e.id("fagenState"))
		field("owner", cells+256, e.id("fagenState"))
		field("models", states, e.id("fagenState"))
		field("accepts", states, e.id("fagenCode"))
		field("atEnd", states, e.id("fagenCode"))
		field("reading", states, e.id("fagenCode"))
		field("kept", states, jen.Uint8())
		field("stamps", states, jen.Uint32())
		field("exits", states, jen.Uint8())
		field("verdicts", e.spec.CodeCount*e.spec.Lookaheads, e.id("fagenCode"))
		field("class", 256, jen.Byte())
	})
	e.Line()
	e.Var().DefsFunc(func(g *jen.Group) {
		g.Add(e.id("fagenTable"), e.id("fagenRows"))
		g.Add(e.id("fagenOnce")).Qual("sync", "Once")
		if e.spec.HasCold {
			g.Add(e.id("fagenColdOnce")).Qual("sync", "Once")
		}
	})
}

var lines = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// array declares an array with an element on each line.
func array[T any](e *emitter, name string, element jen.Code, values []T, code func(T) jen.Code) {
	e.Line()
	e.Var().Add(e.id(name)).Op("=").Index(jen.Op("...")).Add(element).CustomFunc(lines, func(g *jen.Group) {
		for _, v := range values {
			g.Add(code(v))
		}
	})
}

// values declares an array of the spec, if the template uses it. Numbers share lines.
func values[T any](e *emitter, name string, element jen.Code, all []T) {
	if !e.template.used[name] {
		return
	}
	perLine := 1
	if zero := reflect.Zero(reflect.TypeFor[T]()); zero.CanInt() || zero.CanUint() {
		perLine = 16
	}
	array(e, name, element, slices.Collect(slices.Chunk(all, perLine)), func(line []T) jen.Code {
		return jen.ListFunc(func(g *jen.Group) {
			for _, v := range line {
				g.Add(e.literal(reflect.ValueOf(v), false))
			}
		})
	})
}

var opNames = []string{scanner.Goto: "fagenGoto", scanner.Push: "fagenPush", scanner.Pop: "fagenPop"}

// literal returns the source of v, without the fields that are zero or unused.
// That of an element needs no type.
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
	case v.Kind() == reflect.Pointer:
		return jen.Op("&").Add(e.literal(v.Elem(), true))
	}
	out := new(jen.Statement)
	if t := v.Type(); typed {
		if t.Kind() == reflect.Slice {
			t = t.Elem()
			out.Index()
		}
		if t.PkgPath() == "" {
			out.Id(t.Name())
		} else {
			out.Add(e.id(t.Name()))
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
			if name := v.Type().Field(i).Name; !v.Field(i).IsZero() && e.template.used["."+name] {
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

// text declares a string constant over many lines, if the template uses it. The
// body is in Go's syntax for strings, with escapes four characters long if it has any.
func (e *emitter) text(name, body string) {
	if !e.template.used[name] {
		return
	}
	// The compiler's time grows with the square of the number of lines joined,
	// so a very large table gets longer lines in place of more.
	const width, mostLines = 96, 2000
	size := width * (1 + len(body)/(width*mostLines))
	s := jen.Const().Add(e.id(name)).Op("=").Lit("")
	for at := 0; at < len(body); at += size {
		s.Op("+").Line().Id(`"` + body[at:min(at+size, len(body))] + `"`)
	}
	e.Line()
	e.Add(s)
}
