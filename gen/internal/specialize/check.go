package specialize

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"slices"
)

// check refuses code whose meaning folding would change. It ignores the values of
// the constants, so one run finds what any of their combinations would break.
func (f folder) check() (err error) {
	refuse := func(n ast.Node, why string) {
		err = errors.Join(err, fmt.Errorf("cannot fold %+q: %s", f.Source(n), why))
	}
	ast.Inspect(f.File.File, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.IfStmt:
			if n.Init != nil && f.hasConstant(n.Cond) {
				refuse(n.Cond, "the statement before it would be dropped")
			}
		case *ast.BinaryExpr:
			if isLogical(n) && f.hasConstant(n.Y) && hasCall(n.X) {
				refuse(n, "the call before the constant would be dropped")
			}
		case *ast.BlockStmt:
			for i, s := range n.List {
				if s, ok := s.(*ast.IfStmt); ok && f.hasConstant(s.Cond) && shadows(s, n.List[i+1:]) {
					refuse(s.Cond, "a variable of its branch would hide one that is used after it")
				}
			}
		}
		return true
	})
	return err
}

func isLogical(e *ast.BinaryExpr) bool { return e.Op == token.LAND || e.Op == token.LOR }

// hasConstant reports whether a constant is an operand of the condition e.
func (f folder) hasConstant(e ast.Expr) (found bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		_, found = f.constants[e.Name]
	case *ast.UnaryExpr:
		found = f.hasConstant(e.X)
	case *ast.BinaryExpr:
		found = isLogical(e) && (f.hasConstant(e.X) || f.hasConstant(e.Y))
	}
	return found
}

func hasCall(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.CallExpr); ok && typeName(call.Fun) != "len" {
			return true
		}
	}
	return false
}

// shadows reports whether a branch of s that does not return defines a name that later uses.
func shadows(s *ast.IfStmt, later []ast.Stmt) bool {
	used := map[string]bool{}
	for _, next := range later {
		addUses(used, next)
	}
	delete(used, "_")
	for _, branch := range []ast.Stmt{s.Body, s.Else} {
		block, ok := branch.(*ast.BlockStmt)
		if !ok || slices.ContainsFunc(block.List, isReturn) {
			continue
		}
		for _, s := range block.List {
			define, ok := s.(*ast.AssignStmt)
			if ok && define.Tok == token.DEFINE && slices.ContainsFunc(define.Lhs, func(e ast.Expr) bool { return used[typeName(e)] }) {
				return true
			}
		}
	}
	return false
}
