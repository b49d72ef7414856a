package specialize

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// Fold puts their values in the place of constants, and keeps only the branches
// that can then be taken. It is an error if that could change what the code does.
func Fold(src string, constants map[string]bool) (string, error) {
	f, err := Parse(src)
	if err == nil {
		err = folder{f, constants}.check()
	}
	for err == nil {
		if ast.Inspect(f.File, folder{f, constants}.visit); f.edits == nil {
			return f.Text, nil
		}
		f, err = Parse(f.Edited())
	}
	return "", err
}

type folder struct {
	*File
	constants map[string]bool
}

// visit makes at most one change in n, and looks further only if it made none.
func (f folder) visit(n ast.Node) bool {
	before := len(f.edits)
	switch n := n.(type) {
	case ast.Expr:
		if text := f.simplify(n); text != "" && text != f.Source(n) {
			f.Replace(n, text)
		}
	case *ast.IfStmt:
		f.foldIf(n)
	case *ast.SwitchStmt:
		f.foldSwitch(n)
	case *ast.BlockStmt:
		if i := slices.IndexFunc(n.List, isReturn); i >= 0 && i < len(n.List)-1 {
			f.remove(n.List[i+1].Pos(), n.List[len(n.List)-1].End())
		} else if i := slices.IndexFunc(n.List, func(s ast.Stmt) bool { return isUnused(s, n) }); i >= 0 {
			f.remove(n.List[i].Pos(), n.List[i].End())
		}
	}
	return len(f.edits) == before
}

func isReturn(s ast.Stmt) bool {
	_, ok := s.(*ast.ReturnStmt)
	return ok
}

// isUnused reports whether s copies a field to a new variable that the rest of the block does not name.
func isUnused(s ast.Stmt, block *ast.BlockStmt) bool {
	define, ok := s.(*ast.AssignStmt)
	if !ok || define.Tok != token.DEFINE || len(define.Lhs) != 1 {
		return false
	}
	if _, ok := define.Rhs[0].(*ast.SelectorExpr); !ok {
		return false
	}
	used := map[string]bool{}
	for _, later := range block.List[slices.Index(block.List, s)+1:] {
		addUses(used, later)
	}
	return !used[define.Lhs[0].(*ast.Ident).Name]
}

// value returns that of e, if the constants decide it.
func (f folder) value(e ast.Expr) (value, ok bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		if value, ok = f.constants[e.Name]; !ok {
			return e.Name == "true", e.Name == "true" || e.Name == "false"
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

// simplify returns a simpler form of e, or nothing.
func (f folder) simplify(e ast.Expr) string {
	if value, ok := f.value(e); ok {
		return strconv.FormatBool(value)
	}
	if e, ok := e.(*ast.BinaryExpr); ok && isLogical(e) {
		if _, ok := f.value(e.X); ok {
			return f.Source(e.Y)
		}
		if _, ok := f.value(e.Y); ok {
			return f.Source(e.X)
		}
	}
	return ""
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
