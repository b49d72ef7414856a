package gen

import (
	"strings"

	"github.com/dave/jennifer/jen"
)

// This file has the shorthands in which the generated functions are written.

// The variables that many generated functions have. As a jen.Code, none can be added to by mistake.
var (
	vText  jen.Code = jen.Id("text")
	vState jen.Code = jen.Id("state")
	vI     jen.Code = jen.Id("i")
	zero   jen.Code = jen.Lit(0)
	one    jen.Code = jen.Lit(1)
)

// v returns a local variable.
func v(name string) jen.Code { return jen.Id(name) }

// op returns a binary expression or an assignment.
func op(left jen.Code, operator string, right jen.Code) *jen.Statement {
	return jen.Add(left).Op(operator).Add(right)
}

// index returns array[i].
func index(array, i jen.Code) *jen.Statement { return jen.Add(array).Index(i) }

// lookup returns, as an int, an element of an array that [emitter.numbers] has declared.
func (e *emitter) lookup(array string, i jen.Code) *jen.Statement {
	return jen.Int().Call(index(e.id(array), i))
}

// eachByte returns the head of a loop in which i goes through text.
func eachByte(from jen.Code) *jen.Statement {
	return jen.For(op(vI, ":=", from), op(vI, "<", jen.Len(vText)), jen.Add(vI).Op("++"))
}

// doc starts a declaration with its comment, which is the file's name for name and then the rest.
func (e *emitter) doc(name, rest string) {
	e.Line()
	for _, line := range wrap(strings.Fields(e.names.of(name)+" "+rest), " ") {
		e.Comment(line)
	}
}

// function starts the declaration of a function.
func (e *emitter) function(name, doc string, params ...jen.Code) *jen.Statement {
	e.doc(name, doc)
	return e.Func().Add(e.id(name)).Params(params...)
}

func (e *emitter) textType() jen.Code {
	if e.lexer.SliceText {
		return jen.Index().Byte()
	}
	return jen.String()
}

func (e *emitter) textParam() jen.Code { return jen.Add(vText, e.textType()) }

// qual returns a name from a package of the standard library, whose own name may be taken.
func (e *emitter) qual(pkg, name string) *jen.Statement {
	if e.taken(pkg) {
		e.ImportAlias(pkg, private+pkg)
	}
	return jen.Qual(pkg, name)
}

// list returns a composite literal's braces, with as many elements on a line as fit.
func list(elements []jen.Code) jen.Code {
	const few, several = 4, 30 // More than several never fit on a line.
	if len(elements) <= few || len(elements) <= several && len(jen.Id("T").Values(elements...).GoString()) < lineWidth {
		return jen.Values(elements...)
	}
	return jen.CustomFunc(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, func(g *jen.Group) {
		for len(elements) > 0 {
			n := 0
			for width := 0; n < len(elements) && (n == 0 || width < lineWidth*4/5); n++ {
				width += len(jen.Add(elements[n]).GoString() + ", ")
			}
			g.List(elements[:n]...)
			elements = elements[n:]
		}
	})
}
