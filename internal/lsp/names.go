package lsp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// name returns the name under the cursor, and the specs that it is part of.
func (r *request) name() (at mention, roots []*tree, ok bool) {
	roots = r.roots(r.doc)
	for _, m := range roots[0].mentions {
		if m.doc.Name == r.doc.Name && m.Pos <= r.offset && r.offset <= m.End {
			at, ok = m, true // of two that touch, the later
		}
	}
	return at, roots, ok
}

func mentionsOf(symbol spec.Symbol, trees []*tree) (found []mention) {
	for _, t := range trees {
		for _, m := range t.mentions {
			if m.Symbol == symbol {
				found = append(found, m)
			}
		}
	}
	return found
}

// sharing adds to trees each spec that shares with one of them a file that mentions symbol.
func (w *workspace) sharing(symbol spec.Symbol, trees []*tree) []*tree {
	seen := map[string]bool{}
	for i := 0; i < len(trees); i++ {
		for _, m := range mentionsOf(symbol, trees[i:i+1]) {
			if seen[m.doc.Name] {
				continue
			}
			seen[m.doc.Name] = true
			for _, root := range w.roots(m.doc) {
				if !slices.ContainsFunc(trees, func(t *tree) bool { return t.root.Name == root.root.Name }) {
					trees = append(trees, root)
				}
			}
		}
	}
	return trees
}

func locations(mentions []mention, wanted func(mention) bool) (list []location) {
	for _, m := range mentions {
		if wanted(m) {
			list = append(list, m.location())
		}
	}
	return unique(list)
}

func (r *request) definition() (any, error) {
	at, roots, _ := r.name()
	return locations(mentionsOf(at.Symbol, roots), func(m mention) bool { return m.Defines }), nil
}

func (r *request) references() (any, error) {
	at, roots, _ := r.name()
	all := mentionsOf(at.Symbol, r.sharing(at.Symbol, roots))
	return locations(all, func(m mention) bool { return !m.Defines || r.Context.IncludeDeclaration }), nil
}

// renamable returns the name under the cursor and all the specs that it is in, or says why it must stay.
func (r *request) renamable() (mention, []*tree, error) {
	at, roots, ok := r.name()
	if !ok {
		return at, nil, errors.New("there is no token, fragment or mode here")
	}
	trees := r.sharing(at.Symbol, roots)
	for _, t := range trees {
		// The names in a statement that does not parse would be missed.
		for _, d := range t.syntax.Diagnostics() {
			if doc, offset := t.locate(t.syntax, d.Pos); d.Severity == source.Error {
				return at, nil, fmt.Errorf("first mend the error at %s:%d: %s", doc.Name, doc.Line(offset), d.Message)
			}
		}
	}
	switch all := mentionsOf(at.Symbol, trees); {
	case slices.ContainsFunc(all, func(m mention) bool { return m.Keyword }):
		return at, nil, fmt.Errorf("%s is named after its keyword; give the block a prefix, or the word a rule of its own", at.Name)
	case at.IsBuiltIn():
		return at, nil, fmt.Errorf("the name %s is built in", at.Name)
	case !slices.ContainsFunc(all, func(m mention) bool { return m.Defines }):
		return at, nil, fmt.Errorf("the spec does not define %s", at.Name)
	}
	return at, trees, nil
}

func (r *request) prepareRename() (any, error) {
	at, _, err := r.renamable()
	if err != nil {
		return nil, err
	}
	return at.location().Range, nil
}

func (r *request) rename() (any, error) {
	at, trees, err := r.renamable()
	if err != nil {
		return nil, err
	}
	renamed := spec.Symbol{Role: at.Role, Name: r.NewName}
	if err := renamed.Check(); err != nil {
		return nil, err
	}
	for _, m := range mentionsOf(renamed, trees) {
		if m.Defines && renamed != at.Symbol {
			return nil, fmt.Errorf("the %s %s is already defined, at %s:%d", m.Role, m.Name, m.doc.Name, m.doc.Line(m.Pos))
		}
	}
	changes := map[string][]textEdit{}
	for _, l := range locations(mentionsOf(at.Symbol, trees), func(mention) bool { return true }) {
		changes[l.URI] = append(changes[l.URI], textEdit{l.Range, r.NewName})
	}
	return object{"changes": changes}, nil
}

var symbolKinds = map[spec.Role]symbolKind{spec.OfToken: symbolConstant, spec.OfFragment: symbolVariable, spec.OfMode: symbolNamespace}

func (r *request) outline() (any, error) {
	top := []*symbol{}
	var outer mention
	for _, m := range r.parse(r.doc).mentions {
		if !m.Defines || m.doc != r.doc {
			continue
		}
		s := &symbol{m.Name, string(m.Role), symbolKinds[m.Role], r.doc.span(m.Pos, m.Extent), m.location().Range, nil}
		if outer.Role == spec.OfMode && m.Extent <= outer.Extent {
			top[len(top)-1].Children = append(top[len(top)-1].Children, s)
		} else {
			top, outer = append(top, s), m
		}
	}
	return top, nil
}
