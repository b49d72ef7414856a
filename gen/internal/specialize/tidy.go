package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// This file removes what folding leaves behind: variables and parameters that nothing reads,
// needless parentheses, and methods that do nothing or only return a constant.

// dropUnused removes the variables that a statement declares and no later one names, if that drops no call.
func (f folder) dropUnused(s ast.Stmt, later []ast.Stmt) {
	isUsed := func(name string) bool {
		return slices.ContainsFunc(later, func(s ast.Stmt) bool { return names(s, name) })
	}
	switch s := s.(type) {
	case *ast.DeclStmt:
		if name := declaredAlone(s); name != "" && !isUsed(name) {
			f.remove(s.Pos(), s.End())
		}
	case *ast.AssignStmt:
		if s.Tok != token.DEFINE || len(s.Lhs) != len(s.Rhs) {
			return
		}
		var left, right []string
		for i, id := range s.Lhs {
			if hasCall(s.Rhs[i]) || isUsed(f.Source(id)) {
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
	name := declaredAlone(first)
	assign, _ := second.(*ast.AssignStmt)
	if name == "" || assign == nil || assign.Tok != token.ASSIGN {
		return false
	}
	others := slices.DeleteFunc(slices.Clone(assign.Lhs), func(e ast.Expr) bool { return f.Source(e) == "_" })
	if len(others) != 1 || f.Source(others[0]) != name || len(assign.Rhs) != 1 || names(assign.Rhs[0], name) {
		return false
	}
	f.remove(first.Pos(), first.End())
	f.replace(assign.TokPos, assign.TokPos+1, ":=")
	return true
}

// declaredAlone returns the variable that s declares, if it does nothing else.
func declaredAlone(s ast.Stmt) string {
	switch s := s.(type) {
	case *ast.DeclStmt:
		if v, ok := s.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec); ok && len(v.Names) == 1 && v.Values == nil {
			return v.Names[0].Name
		}
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE && len(s.Lhs) == 1 && !hasCall(s.Rhs[0]) {
			return lastName(s.Lhs[0]).Name
		}
	}
	return ""
}

// dropParameters removes from each unexported method a parameter that it does not use, if that drops no call.
func (f *File) dropParameters() {
	methods, calls := map[string][]*ast.FuncDecl{}, map[string][]*ast.CallExpr{}
	for n := range ast.Preorder(f.File) {
		if d, ok := n.(*ast.FuncDecl); ok && d.Recv != nil && !d.Name.IsExported() {
			methods[d.Name.Name] = append(methods[d.Name.Name], d)
		} else if call, ok := n.(*ast.CallExpr); ok {
			if method, ok := call.Fun.(*ast.SelectorExpr); ok {
				calls[method.Sel.Name] = append(calls[method.Sel.Name], call)
			}
		}
	}
	for name, same := range methods {
		params, count := same[0].Type.Params, 0
		for i, field := range params.List {
			count += len(field.Names)
			stays := func(call *ast.CallExpr) bool {
				return len(call.Args) != params.NumFields() || hasCall(call.Args[count-1])
			}
			if len(same) > 1 || len(field.Names) != 1 || names(same[0].Body, field.Names[0].Name) || slices.ContainsFunc(calls[name], stays) {
				continue
			}
			dropElement(f, params.List, i)
			for _, call := range calls[name] {
				dropElement(f, call.Args, count-1)
			}
			break
		}
	}
}

// dropElement removes an element of a list, with its comma.
func dropElement[N ast.Node](f *File, list []N, i int) {
	switch {
	case i > 0:
		f.replace(list[i-1].End(), list[i].End(), "")
	case len(list) > 1:
		f.replace(list[0].Pos(), list[1].Pos(), "")
	default:
		f.Replace(list[0], "")
	}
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

// pure has the functions whose calls can be dropped.
var pure = []string{"len", "fmt.Sprintf", "err.Error"}

// hasCall reports whether e has a call that may have an effect.
func hasCall(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.CallExpr); ok && !slices.Contains(pure, types.ExprString(call.Fun)) {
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
