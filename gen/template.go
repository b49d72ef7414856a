package gen

import (
	"go/ast"
	"go/version"
	"path"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/fagen/fagen/gen/internal/specialize"
	"github.com/fagen/fagen/internal/scanner"
)

// A template is the code of package scanner, made into that of one lexer.
type template struct {
	src     string            // a Go file without its imports
	imports map[string]string // their paths, by name
	used    map[string]bool   // the names that src uses; see [specialize.Prune]
}

// files returns those of package scanner, in the order in which a generated file has them.
func (e *emitter) files() []string {
	files := []string{"api"}
	if e.spec.HasModes {
		files = append(files, "api_modes")
	}
	if e.spec.HasParts {
		files = append(files, "api_parts")
	}
	store := "store_string"
	if e.lexer.SliceText {
		store = "store_bytes"
	}
	return append(files, "scanner", "serial", "leap", "queue", "lanes", "search", "memo", "actions", "modes", "stack", "cut", "parts",
		"indent", "steer", "stream", store, "position", "errors", "text", "table")
}

func (e *emitter) newTemplate() (*template, error) {
	t := &template{src: "package p\n", imports: map[string]string{"bytes": "bytes"}}
	for _, name := range e.files() {
		if err := t.read(name + ".go"); err != nil {
			return nil, err
		}
	}
	for _, r := range e.rewrites() {
		t.src = regexp.MustCompile(r.pattern).ReplaceAllString(t.src, r.replacement)
	}
	var err error
	if t.src, err = specialize.Fold(t.src, e.switches()); err != nil {
		return nil, err
	}
	if t.src, t.used, err = specialize.Prune(t.src, e.roots()...); err != nil {
		return nil, err
	}
	if e.lexer.SliceText {
		err = t.cutCapacities()
	}
	return t, err
}

// read adds the declarations of a file.
func (t *template) read(name string) error {
	src, err := scanner.Source.ReadFile(name)
	if err != nil {
		return err
	}
	f, err := specialize.Parse(strings.ReplaceAll(string(src), "\r\n", "\n"))
	if err != nil {
		return err
	}
	start := f.Name.End()
	for _, spec := range f.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		t.imports[path.Base(importPath)], start = importPath, f.Decls[0].End()
	}
	t.src += f.Text[f.Offset(start):]
	return nil
}

type rewrite struct{ pattern, replacement string }

// rewrites turn what package scanner's spec.go provides into what a generated file has.
func (e *emitter) rewrites() []rewrite {
	all := []rewrite{
		{`\s*//nolint:.*`, ""},
		{`spec: s\.spec, `, ""},
		{`s\.fagen\.spec\.`, "s.spec."},
	}
	if !e.hasKindTable() {
		all = append(all, rewrite{`s\.spec\.Kinds\[([^]]+)\]`, "Kind($1)"})
	}
	all = append(all, rewrite{`\b[st]\.spec\.(\w)`, private + "$1"})
	if e.lexer.SliceText {
		all = append(all, rewrite{`\bfagenText\b`, "[]byte"}, rewrite{`\bstrings\.`, "bytes."}, rewrite{`(utf8\.\w+?)(In)?String\(`, "$1("})
	} else {
		all = append(all, rewrite{`\bfagenText\(([^()]*)\)`, "$1"}, rewrite{`\bfagenText\b`, "string"})
	}
	// Package iter came with Go 1.23, which a module that says 1.22 has always needed for a scanner.
	if v := e.options.GoVersion; v != "" && version.Compare(version.Lang("go"+v), "go1.22") < 0 {
		all = append(all, rewrite{`iter\.Seq\[Token\]`, "func(yield func(Token) bool)"})
	}
	return all
}

// hasKindTable reports whether the code of a token differs from its kind.
func (e *emitter) hasKindTable() bool { return e.lexer.Kinds != nil || len(e.spec.Parts) > 0 }

// switches returns the constants that decide which code the scanner has.
func (e *emitter) switches() map[string]bool {
	switches := map[string]bool{"fagenClassed": e.spec.Classed, "fagenSparse": e.spec.Sparse}
	features := reflect.ValueOf(e.spec.Features)
	for i := range features.NumField() {
		switches[private+features.Type().Field(i).Name] = features.Field(i).Bool()
	}
	return switches
}

// roots returns the types that only the generated declarations name.
func (e *emitter) roots() []string {
	roots := []string{"fagenState", "fagenRows"}
	if e.spec.HasModes {
		roots = append(roots, "fagenModeInfo")
	}
	if e.spec.HasParts {
		roots = append(roots, "fagenItem")
	}
	return roots
}

// cutCapacities gives a third index to each slice of the input that the user can
// get, so that appending to it cannot write to the input.
func (t *template) cutCapacities() error {
	f, err := specialize.Parse(t.src)
	if err != nil {
		return err
	}
	for n := range ast.Preorder(f.File) {
		var handedOut []ast.Expr
		switch n := n.(type) {
		case *ast.CompositeLit:
			handedOut = n.Elts
		case *ast.ReturnStmt:
			handedOut = n.Results
		}
		for _, e := range handedOut {
			if slice, ok := e.(*ast.SliceExpr); ok && strings.HasSuffix(f.Source(slice.X), ".src") {
				f.Replace(slice.High, f.Source(slice.High)+":"+f.Source(slice.High))
			}
		}
	}
	t.src = f.Edited()
	return nil
}
