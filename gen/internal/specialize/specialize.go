// Package specialize cuts Go source down to what some constants leave of it.
//
// It edits the text and not the syntax tree, so that comments stay with their code.
package specialize

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// specType is the one exported struct whose fields [Prune] tells apart.
const specType = "Spec"

// Specialize applies [Fold] and [Prune], and removes the fields that are then only written.
// It returns what Prune does.
func Specialize(src, declared string, constants map[string]bool, wants func(name string) bool) (_ string, used map[string]bool, err error) {
	for pruned := ""; src != pruned; {
		if src, err = Fold(src, constants); err != nil {
			return "", nil, err
		}
		if pruned, used, err = Prune(src, declared, wants); err != nil {
			return "", nil, err
		}
		if src, err = dropUnread(pruned, declared); err != nil {
			return "", nil, err
		}
	}
	return src, used, nil
}

// A File is parsed source, with changes that are yet to be made.
type File struct {
	*ast.File
	Text  string
	edits []edit
}

type edit struct {
	from, to int
	text     string
}

// Parse parses a Go file.
func Parse(src string) (*File, error) { return parse(token.NewFileSet(), src) }

func parse(files *token.FileSet, src string) (*File, error) {
	file, err := parser.ParseFile(files, "", src, parser.ParseComments|parser.SkipObjectResolution)
	return &File{File: file, Text: src}, err
}

// load parses two files of one package, and binds their names.
func load(src, declared string) (*File, *ast.File, *types.Info, error) {
	files := token.NewFileSet()
	f, err := parse(files, src)
	if err != nil {
		return nil, nil, nil, err
	}
	other, err := parser.ParseFile(files, "", declared, parser.SkipObjectResolution)
	if err != nil {
		return nil, nil, nil, err
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Types: map[ast.Expr]types.TypeAndValue{}}

	// There are errors, since no import can be found. The package's own names are bound all the same.
	config := types.Config{Error: func(error) {}}
	_, _ = config.Check(f.Name.Name, files, []*ast.File{f.File, other}, info)
	return f, other, info, nil
}

// Offset returns where pos is in the text.
func (f *File) Offset(pos token.Pos) int { return int(pos - f.FileStart) }

func (f *File) between(from, to token.Pos) string { return f.Text[f.Offset(from):f.Offset(to)] }

// Source returns the text of n.
func (f *File) Source(n ast.Node) string { return f.between(n.Pos(), n.End()) }

// Replace puts text in the place of n. Changes must not overlap.
func (f *File) Replace(n ast.Node, text string) { f.replace(n.Pos(), n.End(), text) }

func (f *File) replace(from, to token.Pos, text string) {
	f.edits = append(f.edits, edit{f.Offset(from), f.Offset(to), text})
}

// remove deletes the lines from one place to another, and the comment just above them.
func (f *File) remove(from, to token.Pos) {
	lineStart := func(offset int) int { return strings.LastIndexByte(f.Text[:offset], '\n') + 1 }
	start, end := lineStart(f.Offset(from)), f.Offset(to)
	for start > 0 && strings.HasPrefix(strings.TrimSpace(f.Text[lineStart(start-1):start]), "//") {
		start = lineStart(start - 1)
	}
	f.edits = append(f.edits, edit{start, end + strings.IndexByte(f.Text[end:], '\n') + 1, ""})
}

// Edited returns the text with the changes made.
func (f *File) Edited() string {
	slices.SortFunc(f.edits, func(a, b edit) int { return a.from - b.from })
	var out strings.Builder
	done := 0
	for _, e := range f.edits {
		out.WriteString(f.Text[done:e.from])
		out.WriteString(e.text)
		done = e.to
	}
	return out.String() + f.Text[done:]
}
