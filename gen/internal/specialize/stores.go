package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A store gives a value to a field.
type store struct {
	field  *types.Var
	within ast.Node   // a statement or a composite literal
	syntax []ast.Expr // its own part of that
}

// dropUnread removes the unexported fields that nothing reads, and the stores to them.
// A field stays if a store to it has a call, or the last use of a variable.
func dropUnread(src, declared string) (string, error) {
	f, _, info, err := load(src, declared)
	if err != nil {
		return "", err
	}
	stores := findStores(f, info)
	read := readFields(f, info, stores)
	for before := -1; before != len(stores); {
		before = len(stores)
		stores = slices.DeleteFunc(stores, func(s store) bool { return read[s.field] })
		needed := usedOnlyIn(stores, f, info)
		for _, s := range stores {
			if slices.ContainsFunc(s.syntax, func(e ast.Expr) bool { return hasCall(e) || needed[e] }) {
				read[s.field], before = true, -1
			}
		}
	}
	gone := map[ast.Node]bool{}
	for _, s := range stores {
		gone[s.within] = true
		for _, e := range s.syntax {
			gone[e] = true
		}
	}
	for _, n := range slices.Backward(slices.Collect(ast.Preorder(f.File))) { // A literal comes before the statement that holds it.
		if field, ok := n.(*ast.Field); ok {
			for _, id := range field.Names {
				if v, ok := info.Defs[id].(*types.Var); ok && v.IsField() && !v.Exported() && !read[v] {
					gone[id], gone[field] = true, true
				}
			}
		}
		if gone[n] {
			f.shorten(n, gone)
		}
	}
	return f.Edited(), nil
}

func findStores(f *File, info *types.Info) (all []store) {
	add := func(target ast.Expr, within ast.Node, syntax ...ast.Expr) {
		if v, ok := info.Uses[lastName(target)].(*types.Var); ok && v.IsField() {
			all = append(all, store{v.Origin(), within, syntax})
		}
	}
	for n := range ast.Preorder(f.File) {
		var statements []ast.Stmt
		switch n := n.(type) {
		case *ast.BlockStmt:
			statements = n.List
		case *ast.CaseClause:
			statements = n.Body
		case *ast.CompositeLit:
			for i, e := range n.Elts {
				if pair, ok := e.(*ast.KeyValueExpr); ok {
					add(pair.Key, n, e)
				} else if fields := fieldsOf(info.TypeOf(n)); fields != nil {
					all = append(all, store{fields[i], n, []ast.Expr{e}})
				}
			}
		}
		for _, s := range statements {
			if s, ok := s.(*ast.AssignStmt); ok && len(s.Lhs) == len(s.Rhs) {
				for i, target := range s.Lhs {
					add(target, s, target, s.Rhs[i])
				}
			}
		}
	}
	return all
}

// readFields returns the fields that users can see, and those that are used other than by these stores.
func readFields(f *File, info *types.Info, stores []store) map[*types.Var]bool {
	read, targets, unbound := map[*types.Var]bool{}, map[*ast.Ident]bool{}, map[string]bool{}
	for _, s := range stores {
		if pair, ok := s.syntax[0].(*ast.KeyValueExpr); ok {
			targets[lastName(pair.Key)] = true
		} else if len(s.syntax) == 2 {
			targets[lastName(s.syntax[0])] = true
		}
		read[s.field] = s.field.Exported() || s.field.Embedded() || s.field.Pos() > f.FileEnd
	}
	var compared func(t types.Type)
	compared = func(t types.Type) {
		for _, field := range fieldsOf(t) {
			read[field] = true
			compared(field.Type())
		}
	}
	for n := range ast.Preorder(f.File) {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			compared(info.TypeOf(n.X))
		case *ast.MapType:
			compared(info.TypeOf(n.Key))
		case *ast.SelectorExpr:
			unbound[n.Sel.Name] = unbound[n.Sel.Name] || info.Uses[n.Sel] == nil
		case *ast.Ident:
			if v, ok := info.Uses[n].(*types.Var); ok && !targets[n] {
				read[v.Origin()] = true
			}
		}
	}
	for id, object := range info.Defs {
		switch object := object.(type) {
		case *types.Var:
			read[object] = read[object] || unbound[id.Name]
		case *types.TypeName:
			for _, field := range fieldsOf(object.Type()) {
				read[field] = read[field] || object.Exported()
			}
		}
	}
	return read
}

// usedOnlyIn returns the parts of the stores that name a local variable which nothing else uses.
func usedOnlyIn(stores []store, f *File, info *types.Info) map[ast.Expr]bool {
	within := map[ast.Node]ast.Expr{}
	for _, s := range stores {
		for _, e := range s.syntax {
			for n := range ast.Preorder(e) {
				within[n] = e
			}
		}
	}
	assigned, elsewhere := map[ast.Node]bool{}, map[types.Object]bool{}
	for n := range ast.Preorder(f.File) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for _, target := range n.Lhs {
				assigned[target] = true
			}
		case *ast.Field: // A parameter may go unused.
			for _, id := range n.Names {
				elsewhere[info.Defs[id]] = true
			}
		case *ast.Ident:
			if within[n] == nil && !assigned[n] {
				elsewhere[info.Uses[n]] = true
			}
		}
	}
	needed := map[ast.Expr]bool{}
	for n, e := range within {
		if id, ok := n.(*ast.Ident); ok {
			if v, ok := info.Uses[id].(*types.Var); ok && !v.IsField() && !elsewhere[v] {
				needed[e] = true
			}
		}
	}
	return needed
}

// shorten removes from the lists in n the elements that are gone, and n itself if it needs one.
func (f *File) shorten(n ast.Node, gone map[ast.Node]bool) {
	switch n := n.(type) {
	case *ast.CompositeLit:
		f.replace(n.Lbrace+1, n.Rbrace, rest(f, n.Elts, gone))
	case *ast.AssignStmt:
		if left, right := rest(f, n.Lhs, gone), rest(f, n.Rhs, gone); left != "" {
			f.Replace(n, left+" "+n.Tok.String()+" "+right)
		} else {
			f.remove(n.Pos(), n.End())
		}
	case *ast.Field:
		if left := rest(f, n.Names, gone); left != "" {
			f.replace(n.Pos(), n.Names[len(n.Names)-1].End(), left)
		} else if f.startsLine(n.Pos()) {
			f.remove(n.Pos(), n.End())
		} else {
			f.Replace(n, "")
		}
	}
}

func (f *File) startsLine(pos token.Pos) bool {
	return strings.HasSuffix(strings.TrimRight(f.Text[:f.Offset(pos)], "\t "), "\n")
}

// takeEdited returns the text of n with the changes inside it made, and forgets those.
func (f *File) takeEdited(n ast.Node) string {
	from, to := f.Offset(n.Pos()), f.Offset(n.End())
	part := File{Text: f.Source(n)}
	f.edits = slices.DeleteFunc(f.edits, func(e edit) bool {
		if from <= e.from && e.to <= to {
			part.edits = append(part.edits, edit{e.from - from, e.to - from, e.text})
		}
		return from <= e.from && e.to <= to
	})
	return part.Edited()
}

// rest returns the text of a list, without the elements that are gone.
func rest[N ast.Node](f *File, list []N, gone map[ast.Node]bool) string {
	var texts []string
	for _, n := range list {
		if text := f.takeEdited(n); !gone[n] {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, ", ")
}

// fieldsOf returns the fields of t, if it is a struct.
func fieldsOf(t types.Type) (fields []*types.Var) {
	if t == nil {
		return nil
	}
	if s, ok := t.Underlying().(*types.Struct); ok {
		for field := range s.Fields() {
			fields = append(fields, field.Origin())
		}
	}
	return fields
}

// lastName returns the identifier that e is or selects, or nil.
func lastName(e ast.Expr) *ast.Ident {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return selector.Sel
	}
	id, _ := e.(*ast.Ident)
	return id
}
