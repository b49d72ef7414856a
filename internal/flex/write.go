package flex

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// A writer puts a plan on a page.
type writer struct {
	*plan
	page
	mode      *mode
	commented map[*rule]bool // a rule that is copied has its comments once
	quoted    *action        // the last one in this mode that was kept as a comment
	matches   bool           // some rule is more than a comment

	// rulesFor counts the rules of each token. It is nil in a draft, which has
	// no keywords blocks, so that each rule has a line to itself.
	rulesFor map[string]int
}

func (p *plan) write(final bool) (text string, origins []origin) {
	w := &writer{plan: p, commented: map[*rule]bool{}}
	if final {
		w.rulesFor = p.countRules()
	}
	w.header()
	for _, d := range p.definitions {
		w.definition(d)
	}
	for _, m := range p.modes {
		w.writeMode(m)
	}
	if !w.matches {
		w.gap()
		w.line("// A spec needs a rule, and the file has none that can match.")
		w.line("Invalid = byte")
	}
	w.gap()
	w.lines(p.tail)
	return w.layOut()
}

// paragraph adds prose as a comment.
func (w *writer) paragraph(format string, args ...any) {
	for _, text := range wrap(strings.Fields(fmt.Sprintf(format, args...)), " ", width-proseWidth+len("// ")) {
		w.line(commentLine(text))
	}
}

func (w *writer) header() {
	w.paragraph("Imported from %s. Line numbers in comments refer to that file.", filepath.Base(w.Name))
	w.line("//")
	if w.noDefault || w.golex {
		w.paragraph("A byte that no rule matches is an Invalid token.")
	} else {
		w.paragraph("A byte that no rule matches is an Invalid token; flex would copy it to its output.")
	}
	if len(w.code) > 0 {
		w.paragraph("Not carried over: the code at %s.", w.lineRanges(w.code))
	}
	if len(w.options) > 0 {
		w.paragraph("Settings that a spec has no use for: %s.", strings.Join(w.options, ", "))
	}
	w.gap()
	w.lines(w.head)
	w.gap()
	w.line("option bytes")
	w.gap()
}

// lineRanges returns the lines that spans cover, as in "lines 1-9, 12".
func (w *writer) lineRanges(spans []span) string {
	var ranges []string
	for len(spans) > 0 {
		first := w.Line(spans[0].pos)
		last := first
		for ; len(spans) > 0 && w.Line(spans[0].pos) <= last+1; spans = spans[1:] {
			last = w.Line(spans[0].end - 1)
		}
		if last == first {
			ranges = append(ranges, strconv.Itoa(first))
		} else {
			ranges = append(ranges, fmt.Sprintf("%d-%d", first, last))
		}
	}
	if len(ranges) == 1 && !strings.Contains(ranges[0], "-") {
		return "line " + ranges[0]
	}
	return "lines " + strings.Join(ranges, ", ")
}

func (w *writer) definition(d *definition) {
	w.lines(d.above)
	if len(d.fragments) == 0 {
		why := "has a fault, and no rule uses it"
		if w.isSpliced(d) {
			why = "is written out where it is used"
		}
		w.line(commentLine(fmt.Sprintf("%s %s: %s", d.name, why, w.text(d.body))))
	}
	for i, f := range d.fragments {
		r := row{name: f.name, choices: f.expr.choices(), origin: origin{pos: d.pos}}
		if i == 0 {
			r.comment = w.beside(d.beside)
		}
		w.add(r)
	}
}

// beside returns the comment for the end of a row, or adds it above if it has several lines.
func (w *writer) beside(lines comments) string {
	if len(lines) == 1 {
		return lines[0]
	}
	w.lines(lines)
	return ""
}

func (w *writer) writeMode(m *mode) {
	w.gap()
	w.mode, w.quoted = m, nil
	isMain := m == w.modes[initial]
	if m.shared != nil {
		var users []string
		for _, id := range m.shared {
			users = append(users, w.modes[id].name)
		}
		w.paragraph("Rules that these modes share: %s.", strings.Join(users, ", "))
	}
	if !isMain {
		w.add(row{rest: "mode " + m.name + " {", origin: origin{pos: m.pos}})
		w.indent = "\t"
	}
	for _, it := range m.items {
		if it.use != nil {
			w.line("use " + it.use.name)
			continue
		}
		for rules := it.run.rules; len(rules) > 0 && !w.full(); {
			n := w.keywords(rules)
			if n == 0 {
				w.rule(rules[0])
			}
			rules = rules[max(n, 1):]
		}
	}
	if w.indent = ""; !isMain {
		w.closeGap()
		w.line("}")
	}
}

func (w *writer) rule(rule *rule) {
	o := w.outcomes[rule.action]
	if o.concerns != nil && w.quoted != rule.action && (o.unclear() || strings.Contains(w.text(rule.action.span), "\n")) {
		w.gap()
	}
	var beside, below comments
	if !w.commented[rule] {
		w.commented[rule] = true
		w.lines(rule.above)
		beside, below = rule.beside, rule.below
	}
	switch {
	case rule.expr == nil && w.quoted == rule.action:
		w.line(commentLine(fmt.Sprintf("The same at the end of the input, line %d.", w.Line(rule.pos))))
	case rule.expr == nil:
		w.quote(rule.pos, "At the end of the input, line %d: ", rule.action)
	case len(o.concerns) > 0 && w.quoted != rule.action:
		w.quote(rule.action.pos, "Line %d: ", rule.action)
		if o.unclear() {
			w.paragraph("To do: %s.", advice[o.concerns[0]].instead)
		}
	case len(o.concerns) == 0 && rule.action.rule == rule:
		beside = slices.Concat(beside, w.commentsIn(rule.action.span, false))
	}
	if rule.expr == nil || len(w.entries[rule]) > 1 {
		w.lines(beside)
		beside = nil
	}
	for _, e := range w.entries[rule] {
		if !w.full() {
			w.entry(e, o, beside)
		}
	}
	w.lines(below)
}

// quote keeps the code of an action as a comment, after a label that has a place for its line.
func (w *writer) quote(pos source.Pos, label string, a *action) {
	label, w.quoted = fmt.Sprintf(label, w.Line(pos)), a
	lines := dedent(strings.Split(w.unbraced(a.span), "\n"))
	if len(lines) == 1 {
		w.line(commentLine(label + lines[0]))
		return
	}
	w.line(commentLine(label))
	for _, text := range lines {
		w.line(commentLine("    " + text))
	}
}

func (w *writer) entry(e *entry, o *outcome, beside comments) {
	r := row{name: e.token, choices: e.expr.choices(), origin: origin{e.rule.pos, e, w.mode}}
	if e.rule.lineStart {
		r.choices = e.expr.atLineStart().choices()
	}
	if e.rule.context != nil {
		r.rest = " / " + strings.Join(e.rule.context.choices(), " | ")
		if len(r.choices) > 1 {
			r.choices = []string{"(" + strings.Join(r.choices, " | ") + ")"}
		}
	}
	if actions := w.actions(o); actions != nil {
		r.rest += " -> " + strings.Join(actions, ", ")
	}
	if why := e.hiddenIn[w.mode]; why != "" {
		w.lines(beside)
		w.line(commentLine("Never matches: " + why + "."))
		w.line(commentLine(r.name + " = " + strings.Join(r.choices, " | ") + r.rest))
		return
	}
	r.comment, w.matches = w.beside(beside), true
	w.add(r)
}
