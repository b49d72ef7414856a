package gen

import (
	"embed"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

//go:embed internal/scanner/*.go
var template embed.FS

// A feature is something that only some scanners need code for.
type feature string

const always feature = ""

// templateFiles lists the fixed code in the order in which a scanner has it.
var templateFiles = []struct {
	name  string
	needs feature
}{
	{"api.go", always},
	{"scan.go", always},
	{"block.go", always},
	{"careful.go", always},
	{"modes.go", "modes"},
	{"context.go", "context"},
	{"memo.go", "memo"},
	{"stream.go", always},
	{"position.go", always},
	{"errors.go", always},
	{"table.go", always},
}

func (e *emitter) features() map[feature]bool {
	return map[feature]bool{
		always:    true,
		"utf8":    !e.lexer.Bytes,
		"modes":   e.lexer.hasModes(),
		"actions": len(e.codes.actions) > 0,
		"more":    e.lexer.anyRule(func(r Rule) bool { return r.More }),
		"errors":  e.lexer.anyRule(func(r Rule) bool { return r.Token == Invalid }),
		"context": len(e.table.contexts) > 0,
		"eof":     e.table.usesEnd,
		"anchors": e.table.places > 1,
		"memo":    e.table.unbounded,
		"classes": e.table.layout(e.codes).class != nil,
	}
}

// scanner copies the fixed code into the file.
func (e *emitter) scanner() error {
	features := e.features()
	for _, file := range templateFiles {
		if !features[file.needs] {
			continue
		}
		src, err := template.ReadFile("internal/scanner/" + file.name)
		if err != nil {
			return err
		}
		if err := e.copy(specialize(string(src), features)); err != nil {
			return fmt.Errorf("copying %s: %w", file.name, err)
		}
	}
	e.standIn("min", "<")
	e.standIn("max", ">")
	return nil
}

// specialize returns src without the lines that need a missing feature, and
// without the directives to gen and to the linter.
func specialize(src string, has map[feature]bool) string {
	var out strings.Builder
	var open []bool // whether each enclosing block is kept
	for line := range strings.Lines(strings.ReplaceAll(src, "\r\n", "\n")) {
		code, directive, _ := strings.Cut(line, "//fagen:")
		verb, name, _ := strings.Cut(strings.TrimSpace(directive), " ")
		switch {
		case verb == "if":
			open = append(open, has[feature(name)])
		case verb == "end":
			open = open[:len(open)-1]
		case slices.Contains(open, false), strings.Contains(line, "//nolint:"):
		case verb == "":
			out.WriteString(line)
		case has[feature(name)]:
			out.WriteString(code + "\n")
		}
	}
	return out.String()
}

// copy adds the declarations in src to the file, with the file's names.
func (e *emitter) copy(src string) error {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "", src, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	offset := func(pos token.Pos) int { return fset.Position(pos).Offset }
	imports := map[string]string{}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		name := path.Base(importPath)
		if imports[name] = importPath; e.taken != nil && e.taken(name) {
			e.ImportAlias(importPath, private+name)
		}
	}

	// The text between the names that change goes into the file as it is.
	out, done := new(jen.Statement), offset(file.Decls[0].End())
	if len(imports) == 0 {
		done = offset(file.Name.End())
	}
	keep := func(end int) { out.Op(e.renameInComments(src[done:end])) }
	replace := func(n ast.Node, with jen.Code) {
		keep(offset(n.Pos()))
		out.Add(with)
		done = offset(n.End())
	}
	members := map[*ast.Ident]bool{} // fields and methods, which keep their names
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if pkg, ok := n.X.(*ast.Ident); ok && imports[pkg.Name] != "" {
				replace(n, jen.Qual(imports[pkg.Name], n.Sel.Name))
				return false
			}
			members[n.Sel] = true
		case *ast.Field:
			for _, name := range n.Names {
				members[name] = true
			}
		case *ast.FuncDecl:
			members[n.Name] = n.Recv != nil
		case *ast.Ident:
			switch {
			case members[n]:
			case e.shadowed(n.Name):
				replace(n, e.id(private+capitalize(n.Name)))
			case n.Name == "Kind":
				replace(n, e.kindType())
			case n.Name == "Mode" || slices.Contains(scannerNames, n.Name) || strings.HasPrefix(n.Name, private):
				replace(n, e.id(n.Name))
			}
		}
		return true
	})
	keep(len(src))
	e.Add(out)
	return nil
}

// shadowed reports whether name is min or max, and the package has its own, as
// many that are older than those built-in functions do.
func (e *emitter) shadowed(name string) bool {
	return (name == "min" || name == "max") && e.taken != nil && e.taken(name)
}

// standIn declares the function that replaces a shadowed one.
func (e *emitter) standIn(name, comparison string) {
	if e.shadowed(name) {
		a, b := jen.Id("a"), jen.Id("b")
		e.Line()
		e.Func().Add(e.id(private+capitalize(name))).Params(a, jen.Add(b).Int()).Int().Block(
			jen.If(jen.Add(a).Op(comparison).Add(b)).Block(jen.Return(a)),
			jen.Return(b),
		)
	}
}

// nameInComment matches a private name, or the name that a doc comment starts with.
var nameInComment = regexp.MustCompile(`\bfagen[A-Z]\w*|// A (?:Token|Position|ScanError|Scanner)\b|// New(?:Scanner|Reader)\b`)

func (e *emitter) renameInComments(text string) string {
	if e.names == "" {
		return text
	}
	return nameInComment.ReplaceAllStringFunc(text, func(match string) string {
		at := strings.LastIndexByte(match, ' ') + 1
		return match[:at] + e.names.of(match[at:])
	})
}
