package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// An emitter writes the declarations of a scanner, in the order of its methods.
// Text from the lexer enters the file only as checked names and quoted strings.
type emitter struct {
	*jen.File
	lexer    *model.Lexer
	options  Options
	names    naming
	mark     string // the name of the type Mark
	spec     *table.Source
	template *template
}

func (e *emitter) taken(name string) bool { return e.options.Taken != nil && e.options.Taken(name) }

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
		e.enum("Kind", "says what a token is", "The kinds of token.", e.spec.Names, "fagenNames")
	}
}

func (e *emitter) modes() {
	if !e.lexer.HasModes() {
		return
	}
	var constants []string
	for _, m := range e.lexer.Modes {
		constants = append(constants, constantName("Mode", m.Name))
	}
	e.enum("Mode", "is a set of rules", "The modes. A scanner starts in the first.", constants, "fagenModeNames")
}

func (e *emitter) parts() {
	var constants []string
	for _, name := range e.spec.PartNames {
		constants = append(constants, constantName("Part", name))
	}
	if constants != nil {
		e.enum("Part", "is a named part of a token", "The parts.", constants, "fagenPartNames")
	}
}

// quoted returns a string literal. What jen.Lit escapes depends on the Go release.
func quoted(text string) jen.Code { return jen.Id(ucd.Quote(text)) }
