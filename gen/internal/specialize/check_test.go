package specialize

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/scanner"
)

func TestScannerCanBeFolded(t *testing.T) {
	constants := map[string]bool{"fagenClassed": true, "fagenSparse": true}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[scanner.Features]()) {
		constants["spec."+field.Name] = true
	}
	files, err := scanner.Source.ReadDir(".")
	require.NoError(t, err)
	for _, file := range files {
		src, err := scanner.Source.ReadFile(file.Name())
		require.NoError(t, err)
		assert.NoError(t, check(string(src), constants), file.Name())
	}
}

func TestCheckRefusesWhatFoldingWouldChange(t *testing.T) {
	for body, want := range map[string]string{
		"if v = a(); on && x {\nb()\n}":                          "the statement before it",
		"if x {\n} else if v = a(); off {\nb()\n}":               "the statement before it",
		"if a() && !on {\nb()\n}":                                "the call before the constant",
		"v = a() || (x || s.spec.On)":                            "the call before the constant",
		"if on {\nv := a()\nb(v)\n}\nb(v)":                       "would hide one",
		"if on {\nb()\n} else {\nv := a()\nb(v)\n}\nb(v)":        "would hide one",
		"if on {\nvar v int\nb(v)\n}\nb(v)":                      "would hide one",
		"if on {\ntype v int\n}\nb(v)":                           "would hide one",
		"switch {\ncase x:\nif on {\nv := a()\nb(v)\n}\nb(v)\n}": "would hide one",
		"switch x {\ncase on:\na()\n}":                           "a switch with a tag",
		"switch {\ncase x:\nfallthrough\ncase off:\na()\n}":      "fallthrough",
		"switch {\ncase on:\nfallthrough\ncase x:\na()\n}":       "fallthrough",
		"switch {\ndefault:\nb()\ncase on:\na()\n}":              "default",
		"switch {\ncase x, on:\na()\n}":                          "a list",
	} {
		err := check("package p\nfunc f() {\n"+body+"\n}\n", map[string]bool{"on": true, "off": false, "spec.On": true})
		assert.ErrorContains(t, err, want, body)
	}
}

// check refuses code whose meaning folding would change. It ignores the values of
// the constants, so one run finds what any of their combinations would break.
func check(src string, constants map[string]bool) error {
	file, err := Parse(src)
	if err != nil {
		return err
	}
	c := checker{folder: folder{File: file, constants: constants}}
	for n := range ast.Preorder(file.File) {
		switch n := n.(type) {
		case *ast.IfStmt:
			c.refuseIf(n.Init != nil && c.canDecide(n.Cond), n.Cond, "the statement before it would be dropped")
		case *ast.BinaryExpr:
			c.refuseIf(isLogical(n) && c.canMake(n.Y, n.Op == token.LOR) && hasCall(n.X), n, "the call before the constant would be dropped")
		case *ast.SwitchStmt:
			c.checkSwitch(n)
		case *ast.BlockStmt:
			c.checkScopes(n.List)
		case *ast.CaseClause:
			c.checkScopes(n.Body)
		}
	}
	return c.err
}

type checker struct {
	folder
	err error
}

func (c *checker) refuseIf(bad bool, n ast.Node, why string) {
	if bad {
		c.err = errors.Join(c.err, fmt.Errorf("cannot fold %q: %s", c.Source(n), why))
	}
}

// canDecide reports whether the constants alone can decide the condition e.
func (c *checker) canDecide(e ast.Expr) bool { return c.canMake(e, true) || c.canMake(e, false) }

// canMake reports whether the constants alone can give the condition e this value.
func (c *checker) canMake(e ast.Expr, value bool) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return e.Op == token.NOT && c.canMake(e.X, !value)
	case *ast.BinaryExpr:
		x, y := c.canMake(e.X, value), c.canMake(e.Y, value)
		return isLogical(e) && (x && y || (x || y) && value == (e.Op == token.LOR))
	}
	_, found := c.constant(ast.Unparen(e))
	return found
}

func (c *checker) checkSwitch(s *ast.SwitchStmt) {
	folds, afterDefault := false, false
	for _, clause := range s.Body.List {
		clause := clause.(*ast.CaseClause)
		if afterDefault = afterDefault || clause.List == nil; slices.ContainsFunc(clause.List, c.canDecide) {
			folds = true
			c.refuseIf(s.Tag != nil, clause, "a switch with a tag compares the constant, and does not test it")
			c.refuseIf(len(clause.List) > 1, clause, "it is one of a list")
			c.refuseIf(afterDefault, clause, "it could become a second default")
		}
	}
	for n := range ast.Preorder(s.Body) {
		branch, ok := n.(*ast.BranchStmt)
		c.refuseIf(folds && ok && branch.Tok == token.FALLTHROUGH, n, "fallthrough could lead into another case")
	}
}

// checkScopes looks for a branch that does not return, and declares a name that later statements use.
func (c *checker) checkScopes(list []ast.Stmt) {
	for i, s := range list {
		for s, ok := s.(*ast.IfStmt); ok && c.canDecide(s.Cond); s, ok = s.Else.(*ast.IfStmt) {
			for taken, branch := range map[bool]ast.Stmt{true: s.Body, false: s.Else} {
				if block, ok := branch.(*ast.BlockStmt); ok && c.canMake(s.Cond, taken) && !slices.ContainsFunc(block.List, isReturn) {
					hides := func(name string) bool { return name != "_" && names(&ast.BlockStmt{List: list[i+1:]}, name) }
					c.refuseIf(slices.ContainsFunc(declared(block), hides), s.Cond, "a name of its branch would hide one that is used after it")
				}
			}
		}
	}
}

func declared(block *ast.BlockStmt) (all []string) {
	for _, s := range block.List {
		switch s := s.(type) {
		case *ast.AssignStmt:
			for _, e := range s.Lhs {
				if s.Tok == token.DEFINE {
					all = append(all, firstName(e).Name)
				}
			}
		case *ast.DeclStmt:
			for _, spec := range s.Decl.(*ast.GenDecl).Specs {
				switch spec := spec.(type) {
				case *ast.ValueSpec:
					for _, id := range spec.Names {
						all = append(all, id.Name)
					}
				case *ast.TypeSpec:
					all = append(all, spec.Name.Name)
				}
			}
		}
	}
	return all
}
