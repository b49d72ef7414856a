package gen_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A review looks through a file for what specializing has left without a purpose.
type review struct {
	types.Info
	read, written map[*types.Var]bool
	findings      []string
}

// leftovers returns what a reviewer would ask about in src, which must be valid Go 1.18 where int has 32 bits.
func leftovers(src string) []string {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", src, parser.ParseComments)
	if err != nil {
		return []string{err.Error()}
	}
	r := &review{read: map[*types.Var]bool{}, written: map[*types.Var]bool{}}
	r.Defs, r.Uses, r.Types = map[*ast.Ident]types.Object{}, map[*ast.Ident]types.Object{}, map[ast.Expr]types.TypeAndValue{}
	config := types.Config{Importer: stdlib, GoVersion: "go1.18", Sizes: types.SizesFor("gc", "386")}
	pkg, err := config.Check("p", files, []*ast.File{file}, &r.Info)
	if err != nil {
		return []string{err.Error()}
	}
	r.noteAccesses(file)
	for _, d := range file.Decls {
		if d, ok := d.(*ast.FuncDecl); ok {
			r.function(d)
		}
	}
	for _, name := range pkg.Scope().Names() {
		if o, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && !o.Exported() {
			r.fields(o)
		}
	}
	for _, comment := range file.Comments {
		for _, name := range regexp.MustCompile(`\bfagen[A-Z]\w*`).FindAllString(comment.Text(), -1) {
			r.reportIf(pkg.Scope().Lookup(name) == nil, "a comment names", name)
		}
	}
	return r.findings
}

func (r *review) reportIf(bad bool, words ...string) {
	if bad {
		r.findings = append(r.findings, strings.Join(words, " "))
	}
}

// noteAccesses finds the fields and variables that are read, and those that are written.
func (r *review) noteAccesses(file *ast.File) {
	stored := map[*ast.Ident]bool{}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for _, e := range n.Lhs {
				stored[r.noteWrite(e)] = true
			}
		case *ast.IncDecStmt:
			stored[r.noteWrite(n.X)] = true
		case *ast.KeyValueExpr:
			stored[r.noteWrite(n.Key)] = true
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				r.noteWrite(n.X)
			}
		case *ast.CompositeLit:
			if len(n.Elts) > 0 {
				if _, keyed := n.Elts[0].(*ast.KeyValueExpr); !keyed {
					noteFields(r.written, r.TypeOf(n))
				}
			}
		case *ast.BinaryExpr:
			noteFields(r.read, r.TypeOf(n.X))
		case *ast.MapType:
			noteFields(r.read, r.TypeOf(n.Key))
		case *ast.Ident:
			if v, ok := r.Uses[n].(*types.Var); ok && !stored[n] {
				r.read[v.Origin()] = true
			}
		}
	}
}

// noteWrite notes a write to e, and returns the name of that field or variable.
func (r *review) noteWrite(e ast.Expr) *ast.Ident {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		e = selector.Sel
	}
	id, _ := e.(*ast.Ident)
	if v, ok := r.Uses[id].(*types.Var); ok {
		r.written[v.Origin()] = true
	}
	return id
}

func noteFields(set map[*types.Var]bool, t types.Type) {
	if s, ok := t.Underlying().(*types.Struct); ok {
		for field := range s.Fields() {
			set[field.Origin()] = true
		}
	}
}

func (r *review) fields(o *types.TypeName) {
	s, ok := o.Type().Underlying().(*types.Struct)
	if !ok {
		return
	}
	for field := range s.Fields() {
		name := o.Name() + "." + field.Name()
		r.reportIf(!r.read[field] && !field.Embedded(), "nothing reads", name)
		// The exported fields are data from the spec, which may well be zero throughout.
		_, isBasic := field.Type().Underlying().(*types.Basic)
		r.reportIf(!r.written[field] && isBasic && !field.Exported(), "nothing sets", name)
	}
}

func (r *review) function(d *ast.FuncDecl) {
	name := d.Name.Name
	// A method that option api lists is there even if the lexer leaves it nothing to do.
	if !d.Name.IsExported() {
		for _, field := range d.Type.Params.List {
			for _, id := range field.Names {
				r.reportIf(!r.read[r.Defs[id].(*types.Var)], name, "does not use", id.Name)
			}
		}
		if len(d.Body.List) == 1 {
			if s, ok := d.Body.List[0].(*ast.ReturnStmt); ok {
				r.reportIf(len(s.Results) == 0 || r.Types[s.Results[0]].Value != nil, name, "is a stub")
			}
		}
	}
	for n := range ast.Preorder(d.Body) {
		switch n := n.(type) {
		case *ast.BlockStmt:
			r.reportIf(len(n.List) == 0 && (n != d.Body || !d.Name.IsExported()), name, "has an empty block")
		case *ast.CaseClause:
			r.reportIf(len(n.Body) == 0, name, "has an empty case")
		case *ast.IfStmt:
			r.reportIf(r.Types[n.Cond].Value != nil, name, "has a constant condition")
		}
	}
}

func TestReviewFindsLeftovers(t *testing.T) {
	assert.ElementsMatch(t, []string{
		"nothing reads t.a", "nothing sets t.b", "f does not use n", "f has an empty case", "f has an empty block",
		"f has a constant condition", "g is a stub", "a comment names fagenGone",
	}, leftovers(`package p
		type t struct{ a, b int } // see fagenGone
		func f(v *t, n int) { switch v.a = 1; { case v.b > 0: }; if true {} }
		func g() int { return 1 }`))
}
