package gen

import (
	"fmt"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// An emitter writes the declarations of a scanner, in the order of its methods.
// Text from the lexer enters the file only as checked names and quoted strings.
type emitter struct {
	*jen.File
	lexer   *model.Lexer
	options Options
	names   naming
	mark    string       // the name of the type Mark
	cuts    *cut.Builder // nil until a cut is needed

	cutsSeeEnd bool // some cut must be told whether the input ends with its text

	// These are nil unless the file has a scanner.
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

// enum declares an integer type with a constant for each name, and a String method that finds the names in an array.
func (e *emitter) enum(typ, doc, constantsDoc string, names []string, array string) {
	e.Commentf("A %s %s.", e.names.of(typ), doc)
	e.Type().Add(e.id(typ)).Int()
	e.Comment(constantsDoc)
	var texts []jen.Code
	e.Const().DefsFunc(func(g *jen.Group) {
		for i, name := range names {
			if texts = append(texts, quoted(name)); typ != "Kind" {
				name = constantName(typ, name)
			}
			if constant := g.Add(e.id(name)); i == 0 {
				constant.Add(e.id(typ)).Op("=").Iota()
			}
		}
	})
	value := v(ucd.Lower(typ[:1]))
	unknown := op(op(jen.Lit(typ+"("), "+", e.qual("strconv", "Itoa").Call(jen.Int().Call(value))), "+", jen.Lit(")"))
	e.Commentf("String returns the name that the %s has in the spec.", ucd.Lower(typ))
	e.Func().Params(jen.Add(value, e.id(typ))).Id("String").Params().String().Block(
		jen.If(op(jen.Uint().Call(value), "<", jen.Uint().Call(jen.Len(e.id(array))))).Block(jen.Return(index(e.id(array), value))),
		jen.Return(unknown),
	)
	e.Line()
	e.Var().Add(e.id(array)).Op("=").Index(jen.Op("...")).String().Add(list(texts))
}

// publicTypes declares those that depend on the names in the lexer.
func (e *emitter) publicTypes() {
	if e.lexer.Kinds == nil {
		e.enum("Kind", "says what a token is", "The kinds of token.", e.lexer.KindNames(), "fagenNames")
	}
	if declares(e.lexer, "Mode") {
		e.enum("Mode", "is a set of rules", "The modes. A scanner starts in the first.", modeNames(e.lexer), "fagenModeNames")
	}
	if declares(e.lexer, "Part") {
		e.enum("Part", "is a named part of a token", "The parts.", e.lexer.PartNames(), "fagenPartNames")
	}
	if declares(e.lexer, "Parts") {
		e.partsType()
	}
}

// errorValues declares the errors that rules name. Each has the name in words as its text.
func (e *emitter) errorValues() {
	names := errorValues(e.lexer)
	if len(names) == 0 {
		return
	}
	e.Line()
	e.Comment("The errors that errors.Is finds in the result of Err.")
	e.Var().DefsFunc(func(g *jen.Group) {
		for _, name := range names {
			g.Id(e.names.ofError(name)).Op("=").Add(e.qual("errors", "New")).Call(quoted(spelling.ErrorText(name)))
		}
	})
}

// checkBuiltins reports a built-in name that the functions in src need, but that the package
// declares for itself. A file that has only a scanner has been checked as it was copied.
func (e *emitter) checkBuiltins(src []byte) error {
	if !slices.ContainsFunc(functionNames, e.lexer.Offers) {
		return nil
	}
	var theirs []string // the user's kinds may have any names
	if k := e.lexer.Kinds; k != nil {
		theirs = append(slices.Collect(maps.Values(k.Values)), k.Type)
	}
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, 0)
	for _, kind, name := s.Scan(); kind != token.EOF; _, kind, name = s.Scan() {
		if kind == token.IDENT && types.Universe.Lookup(name) != nil && e.taken(name) && !slices.Contains(theirs, name) {
			return fmt.Errorf("the generated code needs Go's own %s, but the package declares another; "+
				"rename that one, or generate into a package of its own", name)
		}
	}
	return nil
}

// quoted returns a string literal. What jen.Lit escapes depends on the Go release.
func quoted(text string) jen.Code { return jen.Id(ucd.Quote(text)) }
