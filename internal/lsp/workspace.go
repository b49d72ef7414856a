package lsp

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing/fstest"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A workspace is the files as they stand after one edit. It never changes, so a
// request can take its time over it while further edits arrive.
type workspace struct {
	encoding  encoding
	maxStates int
	hovers    gate
	buffers   map[string]*document // the open files, by path
	listed    func() []string      // the specs in the editor's folders

	includers func() []*tree // those of all known specs that include a file
}

// edited returns a copy of w that change has been applied to, and that reads the disk anew.
func (w *workspace) edited(change func(*workspace)) *workspace {
	next := *w
	next.buffers = maps.Clone(w.buffers)
	change(&next)
	next.includers = sync.OnceValue(next.findIncluders)
	return &next
}

// listSpecs returns a function that lists the specs in and below folders, and remembers them.
func listSpecs(folders []string) func() []string {
	return sync.OnceValue(func() (names []string) {
		for _, folder := range folders {
			// What cannot be read is passed over, so the walk cannot fail.
			_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
				if err == nil && entry.IsDir() && name != "." && (entry.Name()[0] == '.' || entry.Name() == "node_modules") {
					return fs.SkipDir
				}
				if path.Ext(name) == ".fagen" {
					names = append(names, path.Join(folder, name))
				}
				return nil
			})
		}
		return names
	})
}

// findIncluders looks in the editor's folders, and beside and one folder above each open file.
func (w *workspace) findIncluders() (trees []*tree) {
	names := slices.Clone(w.listed())
	for name := range w.buffers {
		names = append(names, name)
		for _, folder := range []string{path.Dir(name), path.Dir(path.Dir(name))} {
			near, _ := fs.Glob(os.DirFS(folder), "*.fagen") // only a bad pattern fails
			for _, base := range near {
				names = append(names, path.Join(folder, base))
			}
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if doc, err := w.read(name); err == nil && strings.Contains(doc.Text, "include") {
			trees = append(trees, w.parse(doc))
		}
	}
	return trees
}

// read returns the editor's version of a file, or else that on disk.
func (w *workspace) read(name string) (*document, error) {
	if doc := w.buffers[name]; doc != nil {
		return doc, nil
	}
	if !filepath.IsAbs(name) {
		return nil, errors.New("a buffer has no folder until it is saved")
	}
	// Reading a pipe or a terminal might never end.
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New(name + " is not a regular file")
	}
	file, err := source.Read(name)
	if err != nil {
		return nil, err
	}
	return &document{File: file, uri: uriOf(name), raw: file.Text, encoding: w.encoding}, nil
}

// roots returns the specs that doc is part of: the outermost of those that include
// it, or else doc alone. An included file means little without them.
func (w *workspace) roots(doc *document) []*tree {
	all := w.includers()
	roots := slices.DeleteFunc(slices.Clone(all), func(t *tree) bool {
		return t.docs[doc.Name] == nil ||
			slices.ContainsFunc(all, func(outer *tree) bool { return outer != t && outer.docs[t.root.Name] != nil })
	})
	if len(roots) == 0 {
		return []*tree{w.parse(doc)}
	}
	return roots
}

// A tree is a parsed spec with the files that it includes.
type tree struct {
	root     *document
	docs     map[string]*document // by path, the root among them
	missing  map[string]error     // the includes that could not be read
	mentions []mention
	syntax   *source.Report
}

// A mention is a name at its place in a document. Its positions are offsets there.
type mention struct {
	spec.Mention
	doc *document
}

func (m mention) location() location { return location{m.doc.uri, m.doc.span(m.Pos, m.End)} }

func (w *workspace) parse(root *document) *tree {
	t := &tree{root: root, docs: map[string]*document{root.Name: root}, missing: map[string]error{}}
	t.syntax = t.newReport()
	mentions := spec.Mentions(t.syntax, func(name string) (fs.File, error) {
		if doc, err := w.read(name); err != nil {
			t.missing[name] = err
		} else if t.docs[name] == nil {
			t.docs[name] = doc
		}
		return t.open(name)
	})
	for _, m := range mentions {
		doc, offset := t.locate(t.syntax, m.Pos)
		m.Pos, m.End, m.Extent = offset, offset+m.End-m.Pos, offset+m.Extent-m.Pos
		t.mentions = append(t.mentions, mention{m, doc})
	}
	return t
}

// newReport returns an empty report, on a copy of the root since parsing changes the file.
func (t *tree) newReport() *source.Report {
	return &source.Report{File: source.New(t.root.Name, t.root.Text)}
}

// open is a [source.Opener] for the files as they were when t was parsed.
func (t *tree) open(name string) (fs.File, error) {
	if doc := t.docs[name]; doc != nil {
		return fstest.MapFS{"file": {Data: []byte(doc.Text)}}.Open("file")
	}
	return nil, t.missing[name]
}

func (t *tree) locate(report *source.Report, pos source.Pos) (*document, source.Pos) {
	file, offset := report.File.Locate(pos)
	return t.docs[file.Name], offset
}
