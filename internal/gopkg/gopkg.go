// Package gopkg looks at the Go packages that a generated scanner joins or imports.
package gopkg

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// A Package is what could be read of a Go package.
type Package struct {
	Name     string            // empty if it has no files
	Declared map[string]string // the file of each top-level name, scanners from fagen aside
}

// Read reads the package in dir, without its tests. A file that does not parse
// is read as far as it goes: reporting it is the compiler's job.
func Read(dir string) *Package {
	pkg := &Package{Declared: map[string]string{}}
	entries, _ := os.ReadDir(dir) // no folder, no declarations
	scannersName := ""
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if built, _ := build.Default.MatchFile(dir, name); !built {
			continue
		}
		path := filepath.Join(dir, name)
		switch head := parse(path, parser.PackageClauseOnly|parser.ParseComments); {
		case head == nil:
		case ast.IsGenerated(head) && strings.Contains(head.Comments[0].Text(), "fagen"):
			scannersName = head.Name.Name
		default:
			pkg.Name = head.Name.Name
			pkg.declare(parse(path, 0), name)
		}
	}
	if pkg.Name == "" {
		pkg.Name = scannersName
	}
	return pkg
}

func parse(path string, mode parser.Mode) *ast.File {
	file, _ := parser.ParseFile(token.NewFileSet(), path, nil, mode|parser.SkipObjectResolution)
	if file == nil || file.Name.Name == "" {
		return nil
	}
	return file
}

func (p *Package) declare(file *ast.File, name string) {
	if file == nil {
		return
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				p.Declared[n.Name.Name] = name
			}
		case *ast.TypeSpec:
			p.Declared[n.Name.Name] = name
		case *ast.ValueSpec:
			for _, id := range n.Names {
				p.Declared[id.Name] = name
			}
		}
		return false
	})
}

// Import reads the package that path names when imported from dir. It returns
// nil if that cannot be found.
func Import(path, dir string) *Package {
	abs, err := filepath.Abs(dir)
	if err != nil {
		return nil
	}
	context := build.Default
	context.Dir = abs
	found, err := context.Import(path, abs, build.FindOnly)
	if err != nil {
		return nil
	}
	return Read(found.Dir)
}

// NameFor returns the package name that the name of dir suggests.
func NameFor(dir string) string {
	if abs, err := filepath.Abs(dir); err == nil {
		dir = abs
	}
	return strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, filepath.Base(dir))
}
