package spectext

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A trial is a spec that has been compiled, with the way back to the file.
type trial struct {
	*compile.Program
	origins []origin
}

func (t *trial) origin(pos source.Pos) origin {
	return t.origins[min(t.File.Line(pos), len(t.origins))-1]
}

var lineNumber = regexp.MustCompile(`\(line \d+\)`)

// relined makes the line numbers in a message about the spec refer to the file.
func (p *plan) relined(t *trial, message string) string {
	return lineNumber.ReplaceAllStringFunc(message, func(text string) string {
		line, _ := strconv.Atoi(strings.Trim(text, "(line )"))
		return fmt.Sprintf("(line %d)", p.Line(t.origins[min(max(line, 1), len(t.origins))-1].pos))
	})
}

// try writes and compiles the spec, and reports its faults against the file.
// It returns nil if there is an error. A draft may have rules that never win.
func (p *plan) try(final bool, opts compile.Options) *trial {
	page := p.write(final)
	if page.full() {
		p.tooLarge(page.text.Len())
		return nil
	}
	report := &source.Report{File: source.New(p.Name, page.text.String())}
	t := &trial{compile.Compile(report, opts), page.origins}

	excused := map[source.Pos]bool{}
	for _, rule := range t.Hidden {
		excused[rule.Name.Pos] = true
	}
	for _, d := range report.Diagnostics() {
		moved := source.Diagnostic{Pos: t.origin(d.Pos).pos, Severity: d.Severity, Message: p.relined(t, d.Message), Remedy: d.Remedy}
		if rest, ok := strings.CutPrefix(moved.Message, spec.Skip+" "); ok {
			moved.Message = "this rule " + rest
		}
		if final || d.Severity == source.Error && !excused[d.Pos] {
			p.report.Add(moved)
		}
	}
	if p.report.Errors() > 0 {
		return nil
	}
	return t
}

func (p *plan) tooLarge(size int) {
	p.report.Errorf(0, "the spec would have at least %d bytes; the limit is %d", size, source.MaxSize).
		Fix("split the file into several scanners")
}

// hide marks the rules of a draft that win in no start condition, and warns of
// those that the file would be the same without.
func (p *plan) hide(draft *trial) {
	conditions := draft.Modes[:len(p.Conditions)]
	wins, matches := map[*compile.RuleNFA]bool{}, map[source.Pos]bool{} // the latter by the place of a clause
	for _, m := range conditions {
		for _, place := range m.Places() {
			d := m.At(place)
			for s := range dfa.State(d.Len()) {
				if i := d.Accept(s); i != nfa.NoRule {
					wins[m.Sources[i]], matches[draft.origin(m.Sources[i].Name.Pos).pos] = true, true
				}
			}
		}
	}

	budget := dfa.NewBudget(dfa.DefaultMaxStates)
	explained := map[*compile.RuleNFA]bool{}
	for _, m := range conditions {
		for _, rule := range m.Sources {
			if wins[rule] || explained[rule] {
				continue
			}
			explained[rule] = true
			from, why := draft.origin(rule.Name.Pos), p.whyHidden(draft, m, rule, budget)
			p.hidden[from] = why
			if !matches[from.pos] {
				matches[from.pos] = true // one warning will do
				p.report.Warnf(from.pos, "this rule never matches, and is commented out: %s", why).
					Fix("of matches that are equally long, the earliest rule wins: move it up in the spec, or delete it")
			}
		}
	}
}

func (p *plan) whyHidden(draft *trial, m *compile.ModeDFA, rule *compile.RuleNFA, budget *dfa.Budget) string {
	own, err := dfa.Determinize(rule.NFA, budget)
	if err != nil {
		return "earlier rules take all its text"
	}
	example, ok := own.Shortest()
	if !ok {
		return "it has no text of one byte or more"
	}
	rival := m.Sources[m.At(rule.Place).Match(example)]
	return fmt.Sprintf("the rule of line %d takes %s", p.Line(draft.origin(rival.Name.Pos).pos), compile.Quote(example))
}

// noteDefaultRule tells where flex would have echoed a byte that no rule matches.
func (p *plan) noteDefaultRule(t *trial) {
	if p.NoDefault || p.Golex {
		return
	}
	for id, c := range p.Conditions {
		if p.fallbacks[lexfile.ConditionID(id)] != nil {
			continue
		}
		d := t.Modes[id].At(model.Anywhere)
		for i := range 256 {
			b := byte('!' + i) // an example that can be read comes first
			if d.Accept(d.Next(d.Start(), b)) == nfa.NoRule {
				p.report.Notef(c.Pos, "flex's default rule is not carried over: in %s, no rule takes %q alone", c.Name, []byte{b}).
					Fix("where flex would copy a byte to its output, Next returns it as Invalid: print its Text, or skip it with a last rule _ = byte")
				return
			}
		}
	}
}
