package lsp

import (
	"regexp"
	"slices"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/ucd"
)

// openClass matches a pattern that ends inside \p{...}, and captures the name so far.
var openClass = regexp.MustCompile("^`(?:[^\\\\`]|\\\\[^`])*\\\\[pP]\\{\\^?(?:\\w+=)?(\\w*)$")

var itemKinds = map[spec.Role]itemKind{spec.OfToken: itemConstant, spec.OfFragment: itemVariable, spec.OfMode: itemModule}

func (r *request) completion() (any, error) {
	var items []completionItem
	var replaced span
	add := func(label, detail string, kind itemKind) {
		items = append(items, completionItem{label, detail, kind, textEdit{replaced, label}})
	}

	if tokens, _ := spec.SplitLine(r.doc.Text[r.doc.lineStart(r.offset):r.offset]); tokens != nil {
		if match := openClass.FindStringSubmatch(tokens[len(tokens)-1]); match != nil {
			replaced = r.doc.span(r.offset-source.Pos(len(match[1])), r.offset)
			for _, class := range ucd.Classes() {
				for _, name := range class.Names {
					add(name, string(class.Kind)+" "+class.Names[0], itemClass)
				}
			}
			return unique(items), nil
		}
	}

	if r.Context.TriggerCharacter != "" {
		return unique(items), nil // the brace opens a block or a count
	}

	choices := spec.ChoicesAt(r.doc.Text, r.offset)
	replaced = r.doc.span(choices.Start, r.offset)
	for _, word := range choices.Words {
		add(word, "", itemKeyword)
	}
	for _, t := range r.roots(r.doc) {
		for _, m := range t.mentions {
			if m.Defines && !m.IsBuiltIn() && slices.Contains(choices.Roles, m.Role) {
				add(m.Name, string(m.Role), itemKinds[m.Role])
			}
		}
	}
	return unique(items), nil
}
