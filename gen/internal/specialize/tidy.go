package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// This file removes what folding leaves behind: variables that nothing reads,
// needless parentheses, and methods that do nothing or only return a constant.

// dropUnused removes the variables that a statement declares and no later one names, if that drops no call.
func (f folder) dropUnused(s ast.Stmt, later []ast.Stmt) {
	isUsed := func(id ast.Expr) bool {
		return slices.ContainsFunc(later, func(s ast.Stmt) bool { return names(s, f.Source(id)) })
	}
	switch s := s.(type) {
	case *ast.DeclStmt:
		v, ok := s.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
		if ok && len(v.Names) == 1 && v.Values == nil && !isUsed(v.Names[0]) {
			f.remove(s.Pos(), s.End())
		}
	case *ast.AssignStmt:
		if s.Tok != token.DEFINE || len(s.Lhs) != len(s.Rhs) {
			return
		}
		var left, right []string
		for i, id := range s.Lhs {
			if hasCall(s.Rhs[i]) || isUsed(id) {
				left, right = append(left, f.Source(id)), append(right, f.Source(s.Rhs[i]))
			}
		}
		if left == nil {
			f.remove(s.Pos(), s.End())
		} else if len(left) < len(s.Lhs) {
			f.Replace(s, strings.Join(left, ", ")+" := "+strings.Join(right, ", "))
		}
	}
}

// mergeStores makes one statement of a declaration and an assignment that overwrites it at once.
func (f folder) mergeStores(first, second ast.Stmt) bool {
	define, _ := first.(*ast.AssignStmt)
	assign, _ := second.(*ast.AssignStmt)
	if define == nil || assign == nil || define.Tok != token.DEFINE || assign.Tok != token.ASSIGN || len(define.Lhs) != 1 {
		return false
	}
	name := f.Source(define.Lhs[0])
	others := slices.DeleteFunc(slices.Clone(assign.Lhs), func(e ast.Expr) bool { return f.Source(e) == "_" })
	if len(others) != 1 || f.Source(others[0]) != name || hasCall(define.Rhs[0]) || len(assign.Rhs) != 1 || names(assign.Rhs[0], name) {
		return false
	}
	f.remove(define.Pos(), define.End())
	f.replace(assign.TokPos, assign.TokPos+1, ":=")
	return true
}

// names reports whether the name of a variable occurs in some syntax.
func names(syntax ast.Node, name string) (found bool) {
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			found = found || n.Name == name
		case *ast.SelectorExpr:
			found = found || names(n.X, name)
			return false
		}
		return !found
	})
	return found
}

func hasCall(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.CallExpr); ok && types.ExprString(call.Fun) != "len" {
			return true
		}
	}
	return false
}

// operand returns the text of e as an operand of op, with parentheses only if it needs them.
func (f folder) operand(e ast.Expr, op token.Token) string {
	if inner, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && inner.Op.Precedence() < op.Precedence() {
		return f.Source(e)
	}
	return f.Source(ast.Unparen(e))
}

// unparen removes the parentheses that an operand of op does not need.
func (f folder) unparen(op token.Token, operands ...ast.Expr) {
	for _, e := range operands {
		if _, ok := e.(*ast.ParenExpr); ok && f.operand(e, op) != f.Source(e) {
			f.Replace(e, f.operand(e, op))
		}
	}
}

// stubs returns, by name, the unexported methods without parameters that do nothing,
// or only return a name. For each it has that name, or nothing.
func stubs(file *ast.File) map[string]string {
	all, count := map[string]string{}, map[string]int{}
	for _, d := range file.Decls {
		d, ok := d.(*ast.FuncDecl)
		if !ok || d.Recv == nil || d.Name.IsExported() {
			continue
		}
		switch count[d.Name.Name]++; {
		case d.Type.Params.NumFields() > 0:
		case len(d.Body.List) == 0:
			all[d.Name.Name] = ""
		case isReturn(d.Body.List[0]):
			results := d.Body.List[0].(*ast.ReturnStmt).Results
			if len(results) != 1 {
				continue
			}
			if id, ok := results[0].(*ast.Ident); ok && !names(d.Recv, id.Name) && !names(d.Type, id.Name) {
				all[d.Name.Name] = id.Name
			}
		}
	}
	for name := range all {
		if count[name] > 1 { // A call could mean the method of another type.
			delete(all, name)
		}
	}
	return all
}

// stubbed returns what stands in the place of e, if that is a call of a stub.
func (f folder) stubbed(e ast.Expr) (text string, ok bool) {
	if call, isCall := e.(*ast.CallExpr); isCall && len(call.Args) == 0 {
		if method, isMethod := call.Fun.(*ast.SelectorExpr); isMethod && !hasCall(method.X) {
			text, ok = f.stubs[method.Sel.Name]
		}
	}
	return text, ok
}
