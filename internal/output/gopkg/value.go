package gopkg

import (
	"go/ast"
	"go/constant"
	"go/token"
)

// Literals returns the values of the constants that a file declares with just a
// literal. The file is in the package with this import path, or in the folder itself if path is empty.
func (f *Folder) Literals(path, file string) map[string]constant.Value {
	if path != "" {
		f = &Folder{Dir: f.locate(path)}
	}
	values := map[string]constant.Value{}
	for _, decl := range f.parse(file, 0).Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.CONST {
			continue
		}
		for _, spec := range group.Specs {
			spec := spec.(*ast.ValueSpec)
			for i, value := range spec.Values[:min(len(spec.Values), len(spec.Names))] {
				if call, ok := value.(*ast.CallExpr); ok && len(call.Args) == 1 { // a conversion
					value = call.Args[0]
				}
				if literal, ok := value.(*ast.BasicLit); ok {
					values[spec.Names[i].Name] = constant.MakeFromLiteral(literal.Value, literal.Kind, 0)
				}
			}
		}
	}
	return values
}
