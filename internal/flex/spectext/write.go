package spectext

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/flex/lexfile"
)

// usual is how many actions must have the same other code for it to be named
// once, at the head of the spec, and not beside each rule.
const usual = 5

// A writer puts a plan on a page.
type writer struct {
	*plan
	page
	mode      *mode
	commented map[*lexfile.Clause]bool // a clause that is copied has its comments once
	remarks   map[*lexfile.Action]string
	preambles map[string]int // how many actions have each
	matches   bool           // some rule is more than a comment

	// rulesFor counts the rules of each token. It is nil in a draft, which has
	// no keywords blocks, so that each rule has a line to itself.
	rulesFor map[string]int
}

func (p *plan) write(final bool) *page {
	w := &writer{plan: p, commented: map[*lexfile.Clause]bool{}, remarks: map[*lexfile.Action]string{}, preambles: map[string]int{}}
	if final {
		w.rulesFor = p.countRules()
	}
	for a := range p.outcomes {
		w.preambles[p.preamble(a)]++
	}
	delete(w.preambles, "")
	for a := range p.outcomes {
		w.remarks[a] = w.remark(a)
	}

	w.header()
	for _, d := range p.Definitions {
		w.definition(d)
	}
	for id, m := range p.modes {
		w.writeMode(m, p.fallbacks[lexfile.ConditionID(id)])
	}
	if w.gap(); !w.matches {
		w.line("// A spec needs a rule, and the file has none that can match.")
		w.line("Invalid = byte")
	}
	w.comments(p.Tail)
	return &w.page
}

func (w *writer) header() {
	w.paragraph("Imported from %s. Line numbers refer to that file.", filepath.Base(w.Name))
	if slices.ContainsFunc(w.Clauses, func(c *lexfile.Clause) bool { return isUnsure(w.outcomes[c.Action]) }) {
		w.paragraph("TODO marks a token that stands in for an action that a spec cannot express.")
	}
	if len(w.Code) > 0 {
		w.paragraph("Left out: the code at %s.", w.lineRanges(w.Code))
	}
	if len(w.Options) > 0 {
		w.paragraph("Left out: %%option %s.", strings.Join(w.Options, " "))
	}
	for _, code := range slices.Sorted(maps.Keys(w.preambles)) {
		if n := w.preambles[code]; n >= usual {
			w.paragraph("Left out of %d actions: %s", n, code)
		}
	}
	w.gap()
	w.comments(w.Head)
	w.gap()
	w.line("option bytes")
	w.gap()
}

// define adds name = choices, and what follows them.
func (w *writer) define(name string, choices []string, rest string, beside lexfile.Comments, from origin) {
	text := name + " = " + strings.Join(wrap(choices, " | ", len(name+" = ")), "\n| ") + rest
	if aside := strings.Join(beside, " "); len(aside) > width {
		w.comments(beside)
	} else if aside != "" {
		text += " " + comment(aside)
	}
	w.add(text, from)
}

func (w *writer) definition(d *lexfile.Definition) {
	w.comments(d.Above)
	if len(d.Fragments) == 0 {
		w.line(comment(fmt.Sprintf("%s cannot be a fragment, so any use of it is written out: %s", d.Name, w.Slice(d.Body))))
	}
	beside := d.Beside
	for _, f := range d.Fragments {
		w.define(w.speller[f], w.choices(f.Expr), "", beside, origin{pos: d.Pos})
		beside = nil
	}
}

func (w *writer) writeMode(m *mode, otherwise *fallback) {
	w.gap()
	w.mode = m
	isMain := m == w.modes[lexfile.Initial]
	if !isMain {
		w.add("mode "+m.name+" {", origin{pos: m.pos})
	}
	for _, it := range m.items {
		if it.use != nil {
			w.line("use " + it.use.name)
			continue
		}
		for clauses := it.run.clauses; len(clauses) > 0 && !w.full(); {
			n := w.keywords(clauses)
			if n == 0 {
				w.clause(clauses[0])
			}
			clauses = clauses[max(n, 1):]
		}
	}
	if otherwise != nil {
		c := otherwise.clause
		if !w.commented[c] && !w.Golex {
			w.commented[c] = true
			w.comments(slices.Concat(c.Above, c.Beside))
		}
		w.add(fmt.Sprintf("else -> %s // line %d", w.modeAction(otherwise.Switch), w.Line(c.Pos)), origin{pos: c.Pos})
	}
	if !isMain {
		w.line("}")
	}
}

func (w *writer) clause(c *lexfile.Clause) {
	var beside, below lexfile.Comments
	if !w.commented[c] {
		w.commented[c] = true
		w.comments(c.Above)
		beside, below = c.Beside, c.Below
	}
	if remark := w.remarks[c.Action]; remark != "" && (c == c.Action.Clauses[0] || w.outcomes[c.Action].Concerns != 0) {
		beside = append(slices.Clip(beside), remark)
	}
	for _, e := range w.entries[c] {
		if !w.full() {
			w.entry(c, e, beside)
		}
		if !isUnsure(w.outcomes[c.Action]) {
			beside = nil
		}
	}
	w.comments(below)
}

func (w *writer) entry(c *lexfile.Clause, e *entry, beside lexfile.Comments) {
	choices, rest := w.choices(e.expr), w.afterPattern(c)
	if c.LineStart {
		choices = w.choices(e.expr.AtLineStart())
	}
	if c.Context != nil && len(choices) > 1 {
		choices = []string{"(" + strings.Join(choices, " | ") + ")"}
	}
	if why := w.hidden[origin{c.Pos, e, w.mode}]; why != "" {
		w.line(comment(fmt.Sprintf("%s = %s%s // never matches: %s", e.token, strings.Join(choices, " | "), rest, why)))
		return
	}
	w.matches = true
	w.define(e.token, choices, rest, beside, origin{c.Pos, e, w.mode})
}

// afterPattern returns the context and the actions of a rule.
func (w *writer) afterPattern(c *lexfile.Clause) (text string) {
	if c.Context != nil {
		text = " / " + strings.Join(w.choices(c.Context), " | ")
	}
	if actions := w.actions(w.outcomes[c.Action]); actions != nil {
		text += " -> " + strings.Join(actions, ", ")
	}
	return text
}
