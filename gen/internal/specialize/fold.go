package specialize

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// Fold puts their values in the place of constants, and keeps only the branches that
// can then be taken. A constant is a name, or the last two names of a selector.
//
// Fold works on the text, and so cannot keep the meaning of all code. The tests of this
// package say which forms it cannot, and check that package scanner has none of them.
func Fold(src string, constants map[string]bool) (string, error) {
	for {
		f, err := Parse(src)
		if err != nil {
			return "", err
		}
		if ast.Inspect(f.File, folder{f, constants, stubs(f.File)}.visit); f.edits == nil {
			f.dropParameters()
		}
		if f.edits == nil {
			return src, nil
		}
		src = f.Edited()
	}
}

type folder struct {
	*File
	constants map[string]bool
	stubs     map[string]string
}

// visit changes n, and looks inside it only if there is nothing to change.
func (f folder) visit(n ast.Node) bool {
	before := len(f.edits)
	switch n := n.(type) {
	case ast.Expr:
		f.foldExpr(n)
	case *ast.ExprStmt:
		if _, ok := f.stubbed(n.X); ok {
			f.remove(n.Pos(), n.End())
		}
	case *ast.IfStmt:
		if f.foldIf(n); len(f.edits) == before {
			f.unparen(token.LOR, n.Cond)
		}
	case *ast.SwitchStmt:
		f.foldSwitch(n)
	case *ast.CaseClause:
		f.unparen(token.LOR, n.List...)
	case *ast.BlockStmt:
		if i := slices.IndexFunc(n.List, isReturn); i >= 0 && i < len(n.List)-1 {
			f.remove(n.List[i+1].Pos(), n.List[len(n.List)-1].End())
			break
		}
		for i, s := range n.List {
			if i+1 < len(n.List) && f.mergeStores(s, n.List[i+1]) {
				break
			}
			f.dropUnused(s, n.List[i+1:])
		}
	}
	return len(f.edits) == before
}

func isReturn(s ast.Stmt) bool {
	_, ok := s.(*ast.ReturnStmt)
	return ok
}

func isLogical(e *ast.BinaryExpr) bool { return e.Op == token.LAND || e.Op == token.LOR }

// constant returns the value of e, if it is one of the constants.
func (f folder) constant(e ast.Expr) (value, ok bool) {
	switch e := e.(type) {
	case *ast.Ident:
		value, ok = f.constants[e.Name]
	case *ast.SelectorExpr:
		if x, isSelector := e.X.(*ast.SelectorExpr); isSelector {
			value, ok = f.constants[f.between(x.Sel.Pos(), e.End())]
		}
	}
	return value, ok
}

// value returns the value of e, if the constants decide it.
func (f folder) value(e ast.Expr) (value, ok bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident, *ast.SelectorExpr:
		if value, ok = f.constant(e); !ok {
			return f.Source(e) == "true", f.Source(e) == "true" || f.Source(e) == "false"
		}
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			value, ok = f.value(e.X)
			value = !value
		}
	case *ast.BinaryExpr:
		if isLogical(e) {
			decisive := e.Op == token.LOR
			x, xOK := f.value(e.X)
			y, yOK := f.value(e.Y)
			if xOK && x == decisive || yOK && y == decisive {
				return decisive, true
			}
			return !decisive, xOK && yOK
		}
	}
	return value, ok
}

func (f folder) foldExpr(e ast.Expr) {
	if value, ok := f.value(e); ok {
		if text := strconv.FormatBool(value); text != f.Source(e) {
			f.Replace(e, text)
		}
		return
	}
	if text, ok := f.stubbed(e); ok {
		f.Replace(e, text)
	}
	if e, ok := e.(*ast.BinaryExpr); ok && isLogical(e) {
		if _, ok := f.value(e.X); ok {
			f.Replace(e, f.operand(e.Y, e.Op))
		} else if _, ok := f.value(e.Y); ok {
			f.Replace(e, f.operand(e.X, e.Op))
		} else {
			f.unparen(e.Op, e.X, e.Y)
		}
	}
}

func (f folder) foldIf(s *ast.IfStmt) {
	if next, ok := s.Else.(*ast.IfStmt); ok {
		if taken, ok := f.value(next.Cond); ok {
			f.foldElse(s, next, taken)
			return
		}
	}
	taken, ok := f.value(s.Cond)
	switch other, isBlock := s.Else.(*ast.BlockStmt); {
	case !ok:
		if s.Init == nil && s.Else == nil && len(s.Body.List) == 0 && !hasCall(s.Cond) {
			f.remove(s.Pos(), s.End())
		}
	case taken:
		f.Replace(s, f.inside(s.Body))
	case isBlock:
		f.Replace(s, f.inside(other))
	case s.Else != nil:
		f.Replace(s, f.Source(s.Else))
	default:
		f.remove(s.Pos(), s.End())
	}
}

// foldElse decides next, which follows the else of s.
func (f folder) foldElse(s, next *ast.IfStmt, taken bool) {
	switch {
	case taken:
		f.Replace(next, f.Source(next.Body))
	case next.Else != nil:
		f.Replace(next, f.Source(next.Else))
	default:
		f.replace(s.Body.End(), next.End(), "")
	}
}

func (f folder) inside(b *ast.BlockStmt) string {
	return strings.TrimSpace(f.between(b.Lbrace+1, b.Rbrace))
}

func (f folder) foldSwitch(s *ast.SwitchStmt) {
	clauses := s.Body.List
	for i, clause := range clauses {
		c := clause.(*ast.CaseClause)
		if len(c.List) != 1 {
			continue
		}
		switch taken, ok := f.value(c.List[0]); {
		case ok && taken:
			f.replace(c.Case, c.Colon, "default")
			if i+1 < len(clauses) {
				f.remove(clauses[i+1].Pos(), clauses[len(clauses)-1].End())
			}
			return
		case ok:
			f.remove(c.Pos(), c.End())
		}
	}
}
