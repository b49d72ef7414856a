package gen

import (
	"fmt"
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/gen/internal/specialize"
)

// copyTemplate adds the template's declarations to the file, with the file's names.
func (e *emitter) copyTemplate() error {
	f, err := specialize.Parse(e.template.src)
	if err != nil {
		return err
	}
	for name, importPath := range e.template.imports {
		if e.taken(name) {
			e.ImportAlias(importPath, private+name)
		}
	}

	// The text between the names that change goes into the file as it is.
	out, done := new(jen.Statement), f.Offset(f.Name.End())
	keep := func(end int) { out.Op(e.renameInComments(f.Text[done:end])) }
	replace := func(n ast.Node, with jen.Code) {
		keep(f.Offset(n.Pos()))
		out.Add(with)
		done = f.Offset(n.End())
	}
	members := map[*ast.Ident]bool{} // fields and methods, which keep their names
	ast.Inspect(f.File, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if pkg, ok := n.X.(*ast.Ident); ok && e.template.imports[pkg.Name] != "" {
				replace(n, jen.Qual(e.template.imports[pkg.Name], n.Sel.Name))
				return false
			}
			members[n.Sel] = !strings.HasPrefix(n.Sel.Name, private) || n.Sel.Name == private // an embedded type's name changes
		case *ast.Field:
			for _, name := range n.Names {
				members[name] = true
			}
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok {
				members[key] = true
			}
		case *ast.FuncDecl:
			members[n.Name] = n.Recv != nil
		case *ast.Ident:
			switch {
			case members[n]:
			case n.Name == "Kind":
				replace(n, e.kindType())
			case n.Name == "Mark":
				replace(n, jen.Id(e.mark))
			case n.Name == "Mode", n.Name == "Part", slices.Contains(scannerNames, n.Name), strings.HasPrefix(n.Name, private):
				replace(n, e.id(n.Name))
			case types.Universe.Lookup(n.Name) != nil && e.taken(n.Name):
				err = fmt.Errorf("the scanner needs Go's own %s, but the package declares another; "+
					"rename that one, or generate the scanner into a package of its own", n.Name)
			}
		}
		return true
	})
	keep(len(f.Text))
	e.Add(out)
	return err
}

// nameInComment matches a private name, or the name that a doc comment starts with.
var nameInComment = regexp.MustCompile(`\bfagen[A-Z]\w*|// A (?:Token|Position|ScanError|Scanner|Mark)\b|// New(?:Scanner|Reader)\b`)

func (e *emitter) renameInComments(text string) string {
	return nameInComment.ReplaceAllStringFunc(text, func(match string) string {
		at := strings.LastIndexByte(match, ' ') + 1
		if match[at:] == "Mark" {
			return match[:at] + e.mark
		}
		return match[:at] + e.names.of(match[at:])
	})
}
