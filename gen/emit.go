package gen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/ucd"
)

// An emitter writes the declarations of a scanner, in the order of its methods.
// Text from the lexer enters the file only as checked names and quoted strings.
type emitter struct {
	*jen.File
	lexer *Lexer
	codes *codes
	table *table
	names naming
	taken func(string) bool
}

func (e *emitter) id(name string) *jen.Statement { return jen.Id(e.names.of(name)) }

// existing returns a type, constant or literal that Kinds names.
func (e *emitter) existing(name string) *jen.Statement {
	if path := e.lexer.Kinds.Import; path != "" && !isLiteral(name) {
		e.ImportAlias(path, private+"kinds") // its path does not say what it is called
		return jen.Qual(path, name)
	}
	return jen.Id(name)
}

func (e *emitter) kindType() *jen.Statement {
	if e.lexer.Kinds != nil {
		return e.existing(e.lexer.Kinds.Type)
	}
	return e.id("Kind")
}

// enum declares an integer type and its constants, with a String method that
// looks in the array called names.
func (e *emitter) enum(typ, doc, constantsDoc string, constants []string, names string) {
	e.Commentf("A %s %s.", e.names.of(typ), doc)
	e.Type().Add(e.id(typ)).Int()
	e.Comment(constantsDoc)
	e.Const().DefsFunc(func(g *jen.Group) {
		g.Add(e.id(constants[0]), e.id(typ)).Op("=").Iota()
		for _, name := range constants[1:] {
			g.Add(e.id(name))
		}
	})
	v := ucd.Lower(typ[:1])
	e.Commentf("String returns the name that the %s has in the spec.", ucd.Lower(typ))
	e.Func().Params(jen.Id(v).Add(e.id(typ))).Id("String").Params().String().Block(
		jen.If(jen.Uint().Call(jen.Id(v)).Op("<").Uint().Call(jen.Len(e.id(names)))).Block(
			jen.Return(e.id(names).Index(jen.Id(v))),
		),
		jen.Return(jen.Qual("fmt", "Sprintf").Call(jen.Lit(typ+"(%d)"), jen.Int().Call(jen.Id(v)))),
	)
}

func (e *emitter) kinds() {
	if e.lexer.Kinds == nil {
		e.enum("Kind", "says what a token is", "The kinds of token.", e.codes.kinds, "fagenNames")
	}
}

func (e *emitter) modes() {
	if !e.lexer.hasModes() {
		return
	}
	var constants []string
	for _, m := range e.lexer.Modes {
		constants = append(constants, modeConstant(m.Name))
	}
	e.enum("Mode", "is a set of rules", "The modes. A scanner starts in the first.", constants, "fagenModeNames")
}

// quoted returns a string literal. What jen.Lit escapes depends on the Go release.
func quoted(text string) jen.Code { return jen.Id(ucd.Quote(text)) }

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

func (e *emitter) tables() {
	l := e.table.layout(e.codes)
	e.Line()
	e.Comment("What follows is made from the spec.").Line()
	if l.wide {
		e.Type().Add(e.id("fagenState")).Uint32()
	} else {
		e.Type().Add(e.id("fagenState")).Uint16()
	}
	e.Line()
	e.Const().DefsFunc(func(g *jen.Group) { e.constants(g, l) })

	kind := e.id("Kind").Call(jen.Id("code"))
	if k := e.lexer.Kinds; k != nil {
		array(e, "fagenKinds", e.kindType(), e.codes.kinds, func(name string) jen.Code { return e.existing(k.Values[name]) })
		kind = e.id("fagenKinds").Index(jen.Id("code"))
	}
	e.Line()
	e.Func().Add(e.id("fagenKind")).Params(jen.Id("code").Add(e.id("fagenState"))).Add(e.kindType()).Block(jen.Return(kind))
	array(e, "fagenNames", jen.String(), e.codes.kinds, quoted)
	if e.lexer.hasModes() {
		array(e, "fagenModeNames", jen.String(), e.lexer.Modes, func(m Mode) jen.Code { return quoted(m.Name) })
	}
	if len(e.codes.actions) > 0 {
		array(e, "fagenActions", e.id("fagenAction"), e.codes.actions, func(r Rule) jen.Code { return e.action(r, l) })
	}

	if l.class != nil {
		var classes strings.Builder
		for _, class := range l.class {
			fmt.Fprintf(&classes, `\x%02x`, class)
		}
		e.text("fagenClasses", classes.String())
	}
	e.text("fagenPacked", e.table.pack(l))
}

func (e *emitter) constants(g *jen.Group, l layout) {
	number := func(name string, value int, doc string) { g.Add(e.id(name)).Op("=").Lit(value).Comment(doc) }
	number("fagenMask", l.mask, "covers every state")
	number("fagenPitch", l.pitch, "from the state of one row to that of the next")
	number("fagenColumns", len(l.columns), "in a row")
	number("fagenStuck", e.table.state(l, e.table.stuck), "the state after a byte that starts no rule")
	number("fagenSkip", int(e.codes.skip()), "the code of skipped text")
	if e.lexer.hasModes() {
		number("fagenModes", len(e.lexer.Modes), "how many modes there are")
		number("fagenPlaces", e.table.places, "start rows for each mode")
		number("fagenMaxDepth", MaxModeDepth, "of the mode stack")
	}
	if len(e.table.contexts) > 0 {
		number("fagenContextRows", e.table.contextRows, "the rows of contexts lie below this")
	}
	badByte := "invalid UTF-8 byte %#x"
	if e.lexer.Bytes {
		badByte = "unexpected byte %#x"
	}
	g.Line().Add(e.id("fagenBadByte")).Op("=").Lit(badByte)
}

var opNames = map[Op]string{Goto: "fagenGoto", Push: "fagenPush", Pop: "fagenPop"}

func (e *emitter) action(r Rule, l layout) jen.Code {
	return jen.ValuesFunc(func(g *jen.Group) {
		field := func(name string) *jen.Statement { return g.Id(name).Op(":") }
		if r.Token == "" {
			field("code").Add(e.id("fagenSkip"))
		} else {
			field("code").Lit(int(e.codes.ofKind[r.Token])).Comment("/* " + r.Token + " */")
		}
		if r.More {
			field("more").True()
		}
		if r.Error != "" {
			field("message").Add(quoted(r.Error))
		}
		if len(r.Moves) > 0 {
			field("moves").Index().Add(e.id("fagenMove")).ValuesFunc(func(g *jen.Group) {
				for _, move := range r.Moves {
					mode := jen.Lit(0)
					if move.Op != Pop {
						mode = e.id(modeConstant(move.Mode))
					}
					g.Values(e.id(opNames[move.Op]), mode)
				}
			})
		}
		if r.Head != nil {
			field("head").Lit(e.table.state(l, e.table.contexts[r.Head]))
			field("tail").Lit(e.table.state(l, e.table.contexts[r.Tail]))
		}
	})
}

// text declares a string constant over many lines. The body is in Go's syntax
// for strings, with escapes four characters long if it has any.
func (e *emitter) text(name, body string) {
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
