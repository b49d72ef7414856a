package gopkg

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"io"
	"slices"
	"strings"
)

// canBuild reports whether the build constraints of a file can be met, if the
// tags that free accepts may be set or not, and the others are not.
func canBuild(head *ast.File, free func(tag string) bool) bool {
	can := true // by the // +build lines, which count only if there is no //go:build
	for _, group := range head.Comments {
		for _, c := range group.List {
			switch e, err := constraint.Parse(c.Text); {
			case err != nil || c.Pos() > head.Package:
			case constraint.IsGoBuild(c.Text):
				return canBe(true, e, free)
			default:
				can = can && canBe(true, e, free)
			}
		}
	}
	return can
}

// canBe reports whether e can have a value. It takes each mention of a tag on its own.
func canBe(value bool, e constraint.Expr, free func(string) bool) bool {
	var x, y constraint.Expr
	var needsBoth bool
	switch e := e.(type) {
	case *constraint.TagExpr:
		return !value || free(e.Tag)
	case *constraint.NotExpr:
		return canBe(!value, e.X, free)
	case *constraint.AndExpr:
		x, y, needsBoth = e.X, e.Y, value
	case *constraint.OrExpr:
		x, y, needsBoth = e.X, e.Y, !value
	}
	if needsBoth {
		return canBe(value, x, free) && canBe(value, y, free)
	}
	return canBe(value, x, free) || canBe(value, y, free)
}

// isPlatformTag reports whether the go command sets a tag by itself for some build.
func isPlatformTag(tag string) bool {
	if slices.Contains([]string{"unix", "cgo", "gc", "gccgo"}, tag) || strings.HasPrefix(tag, "go1.") {
		return true
	}
	// go/build keeps its lists of systems and architectures to itself, but a
	// file whose name ends in one of them is not built for a nameless platform.
	nameless := build.Context{OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	built, _ := nameless.MatchFile("", "a_"+tag+".go")
	return !built
}
