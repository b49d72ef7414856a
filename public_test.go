package fagen_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Users cannot name an internal type or read about it, so go doc must show none.
func TestDocumentationShowsNothingInternal(t *testing.T) {
	var files []string
	require.NoError(t, filepath.WalkDir(".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && slices.Contains([]string{"internal", "cmd", "bench", "editors", "examples", "testdata", ".git"}, entry.Name()) {
			return fs.SkipDir
		}
		if strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			files = append(files, name)
		}
		return err
	}))
	require.Contains(t, files, filepath.Join("gen", "gen.go"))
	for _, name := range files {
		assert.Empty(t, internalNames(t, name, nil), name)
	}

	const leaky = `package p
		import "m/internal/x"
		type T struct { Shown x.A; hidden x.B }
		func (T) Method(x.C) { x.D() }
		func private(x.E)`
	assert.Equal(t, []string{"x.A", "x.C"}, internalNames(t, "leaky.go", []byte(leaky)))
}

// internalNames returns the names from internal packages in what go doc shows of
// a Go file. It reads the file if src is nil.
func internalNames(t *testing.T, name string, src any) (found []string) {
	file, err := parser.ParseFile(token.NewFileSet(), name, src, parser.SkipObjectResolution)
	require.NoError(t, err)
	if file.Name.Name == "main" {
		return nil
	}
	internal := map[string]bool{}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		as := path.Base(importPath)
		if spec.Name != nil {
			as = spec.Name.Name
		}
		internal[as] = strings.Contains(importPath, "/internal/")
	}

	ast.FileExports(file) // as go doc does
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			return n.Recv == nil || token.IsExported(strings.TrimPrefix(types.ExprString(n.Recv.List[0].Type), "*"))
		case *ast.BlockStmt:
			return false
		case *ast.SelectorExpr:
			if pkg, ok := n.X.(*ast.Ident); ok && internal[pkg.Name] {
				found = append(found, pkg.Name+"."+n.Sel.Name)
			}
		}
		return true
	})
	return found
}
