package gen

import (
	"fmt"
	"go/ast"
	"go/version"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/gen/internal/specialize"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// scanner declares the scanner and its table.
func (e *emitter) scanner() (err error) {
	if e.spec, err = table.Build(e.lexer, e.cutter); err != nil {
		return err
	}
	e.spec.CanPanic = !e.taken("panic")
	if e.template, err = e.newTemplate(); err != nil {
		return fmt.Errorf("specializing the scanner: %w", err)
	}
	if err := e.copyTemplate(); err != nil {
		return err
	}
	e.data()
	return nil
}

// A template is the code of package scanner, made into that of one lexer.
type template struct {
	src     string            // a Go file without its imports
	imports map[string]string // their paths, by name
	used    map[string]bool   // the names that src uses; see [specialize.Prune]
}

// runtimeFiles returns the files of package scanner, in the order in which a generated file has them.
func runtimeFiles(sliceText bool) []string {
	store := "store_string"
	if sliceText {
		store = "store_bytes"
	}
	return []string{
		"api", "scanner", "search", "memo", "queue", "block", "leap", "actions", "forms", "stack", "parts", "indent", "margin",
		"steer", "state", "stream", "buffer", store, "feed", "position", "line", "errors", "text", "table",
	}
}

func (e *emitter) newTemplate() (*template, error) {
	t := &template{src: "package scanner\n", imports: map[string]string{"bytes": "bytes"}}
	for _, name := range runtimeFiles(e.lexer.SliceText) {
		if err := t.read(name + ".go"); err != nil {
			return nil, err
		}
	}
	declared, err := scanner.Source.ReadFile("spec.go")
	if err != nil {
		return nil, err
	}
	t.rewrite(e.choices())
	if t.src, t.used, err = specialize.Specialize(t.src, string(declared), switches(e.spec), e.wants); err != nil {
		return nil, err
	}
	if !t.used["fagenSaved"] { // Nothing copies the progress, so it needs no type of its own.
		t.rewrite([]rewrite{{`(?s)\tfagenProgress\n+(.*?)// A fagenProgress [^{]*\{\n(.*?\n)\n*\}\n`, "$2$1"}})
	}
	if t.rewrite(e.spellings()); e.lexer.SliceText {
		err = t.cutCapacities()
	}
	return t, err
}

// wants reports whether the file has an exported function or method of package scanner.
func (e *emitter) wants(name string) bool {
	return !slices.Contains(model.APINames(), name) || e.lexer.Offers(name)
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

// switches returns the constants that decide which code a scanner has.
func switches(s *table.Source) map[string]bool {
	switches := map[string]bool{"fagenClassed": s.Classed, "fagenSparse": s.Sparse}
	features := reflect.ValueOf(s.Features)
	for i := range features.NumField() {
		switches["spec."+features.Type().Field(i).Name] = features.Field(i).Bool()
	}
	return switches
}

type rewrite struct{ pattern, replacement string }

func (t *template) rewrite(all []rewrite) {
	for _, r := range all {
		t.src = regexp.MustCompile(r.pattern).ReplaceAllString(t.src, r.replacement)
	}
}

// choices returns the rewrites that change what the code uses, and so must come before it is specialized.
func (e *emitter) choices() []rewrite {
	all := []rewrite{{`\s*//nolint:.*`, ""}, {`spec: s[\w.]*\.spec, `, ""}, {`s\.spec\.BadByte`, ucd.Quote(e.spec.BadByte)}}
	if !slices.ContainsFunc([]string{"Peek", "CharOffset", "Mark", "ReadThrough", "TryNext"}, e.lexer.Offers) {
		all = append(all, rewrite{`struct\{ fagenMethods \}`, "struct{ fagen fagenScanner }"})
	}
	if !e.hasKindTable() {
		all = append(all, rewrite{`s[\w.]*\.spec\.Kinds\[([^]]+)\]`, "Kind($1)"})
	}
	if !e.spec.HasShared {
		all = append(all, rewrite{`shared: s\.fagen\.shared`, ""})
	}
	if !e.spec.HasReader {
		all = append(all, rewrite{` (Both are 0|It is -1) if .* is no longer held\.`, ""})
	}
	if !e.spec.HasReader && !e.spec.BOM { // Then src is all of the input.
		all = append(all, rewrite{`s(\.fagen)?\.base ?\+ ?| ?- ?s\.base\b`, ""}, rewrite{`\bs\.base\b`, "0"}, rewrite{`\ban absolute\b`, "an"}, rewrite{` absolute\b`, ""})
	}
	if s := e.spec; !s.HasMoves && !s.HasElse && !s.HasRefusals && !s.HasAfter && !s.HasShortcuts { // Then the scanner stays in its first form.
		all = append(all, rewrite{`\bs(\.fagen)?\.control\.form\b`, "0"})
	}
	// Only a sparse table's step is too large to be called directly, which Go 1.23 and older need in order to inline it.
	if !e.spec.Sparse {
		all = append(all, rewrite{`\(\*fagenRows\)\.step, |step func\(.*?\) fagenState, | It takes step as an argument.*`, ""}, rewrite{`:= step\(t, `, ":= t.step("})
	}
	if !e.cutsSeeEnd {
		all = append(all, rewrite{`(\.CutText\(.*), (false|end == [^,]*), `, "$1, "})
	}
	if !e.spec.HasIndex {
		all = append(all, rewrite{`\b(s|s\.fagen)\.position\(`, "$1.walkTo(&$1.here, "})
	}
	if e.lexer.Small {
		const table = `\b(?:t|s\.spec\.Table)`
		all = append(all,
			rewrite{`s\.fagen\.next\(\)`, "s.fagen.scan()"},
			rewrite{table + `\.step\(`, "fagenStep("},
			rewrite{table + `\.accepts\(([\w.]+)\)`, "s.spec.Accepts[$1]"},
			rewrite{table + `\.atEnd\(([\w.]+)\)`, "s.spec.AtEnd[$1]"},
			rewrite{table + `\.reading\(([\w.]+)\)`, "s.spec.Reading[$1]"},
		)
	}
	return all
}

// spellings returns the rewrites that turn what package scanner's spec.go provides into what a generated file has.
func (e *emitter) spellings() []rewrite {
	all := []rewrite{
		{`\b(?:s|s\.fagen|t)\.spec\.(\w)`, private + "$1"},
		{`\n\tspec +\*Spec`, ""},
		{`\n\n+\}`, "\n}"},
		{`(?m)^(func .{0,75}\{)\n\s*((?:return|s\.)[^/\n]{0,60})\n\}`, "$1 $2 }"}, // What is left of a function may fit on its line.
		{`\bat\.get\(([^()]*)\)`, "at[$1]"},
	}
	if e.lexer.Small {
		all = append(all, rewrite{`\bfagenState\b`, "int"})
	}
	if e.lexer.SliceText {
		all = append(all, rewrite{`\bfagenText\b`, "[]byte"}, rewrite{`\bstrings\.`, "bytes."}, rewrite{`(utf8\.\w+?)(In)?String\(`, "$1("},
			rewrite{`\[\]byte\((unread|s\.char\([^()]*\))\)`, "$1"})
	} else {
		all = append(all, rewrite{`\bfagenText\((end|fagenByteOrderMark|"[^"]*")\)`, "$1"}, rewrite{`\bfagenText\b`, "string"}, rewrite{`\bstring\(((?:text|piece)[^()]*)\)`, "$1"})
	}

	// Some packages declare these for themselves.
	if e.taken("copy") {
		all = append(all, rewrite{`(?m)^(\s*)copy\((.*?), (.*)\)$`, "${1}_ = append($2[:0], $3...)"})
	}
	for _, narrow := range []string{"int8", "int32"} {
		if e.taken(narrow) {
			all = append(all, rewrite{`\b` + narrow + `\b`, "int"})
		}
	}

	// Package iter came with Go 1.23, which a module that says 1.22 has always needed for a scanner.
	if v := e.options.GoVersion; v != "" && version.Compare(version.Lang("go"+v), "go1.22") < 0 {
		all = append(all, rewrite{`iter\.Seq\[Token\]`, "func(yield func(Token) bool)"})
	}
	return all
}

// hasKindTable reports whether the code of a token differs from its kind.
func (e *emitter) hasKindTable() bool { return e.lexer.Kinds != nil || len(e.spec.PartCuts) > 0 }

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
			if slice, ok := e.(*ast.SliceExpr); ok && slice.High != nil && strings.HasSuffix(f.Source(slice.X), ".src") {
				f.Replace(slice.High, f.Source(slice.High)+":"+f.Source(slice.High))
			}
		}
	}
	t.src = f.Edited()
	return nil
}
