// Package graph draws the automata of a spec, with edges that read characters.
package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
)

// Limits on a graph. Far short of them it can be searched, but no longer read.
const (
	MaxStates     = 5000      // that are drawn
	MaxByteStates = 200_000   // of each automaton behind them, with those inside characters
	MaxLabelSize  = 4_000_000 // the ranges of all edges and the members of all sets
)

func checkLimit(amount, limit int, unit string) error {
	if amount > limit {
		return fmt.Errorf("the graph needs at least %d %s; the limit is %d. Draw one rule with --rule, or another --stage", amount, unit, limit)
	}
	return nil
}

func checkByteStates(amount int) error { return checkLimit(amount, MaxByteStates, "states over bytes") }

// A Stage is a step on the way from a spec to a scanner.
type Stage string

// The stages.
const (
	NFA     Stage = "nfa" // with ε-moves
	Subsets Stage = "dfa" // each state is a set of the NFA's
	Minimal Stage = "min"
)

// A Graph is an automaton made ready for the eye. The dead state is left out.
type Graph struct {
	Nodes    []Node
	Captions []string // the eof rules and the else of a mode
}

func (g *Graph) edges() (count int) {
	for _, n := range g.Nodes {
		count += len(n.Edges)
	}
	return count
}

// A Node is a state.
type Node struct {
	Name    string
	Start   bool
	Place   string // where and after which tokens it is the start, if not everywhere
	Accepts string // the name of the rule, with any condition and alternatives; or nothing
	Edges   []Edge
}

// An Edge is a move on a class in Go's regexp syntax, or on ε.
type Edge struct {
	To    int // an index into Nodes
	Label string
}

// A figure is one automaton to draw.
type figure struct {
	nfa   *nfa.NFA
	rules []*compile.RuleNFA // that it accepts
	names subject.Names
	place string

	// For a mode: the automaton that the scanner runs, and the captions of its states.
	minimal *dfa.DFA
	caption func(dfa.State) string
}

// OfSubject draws rules or a fragment as written, with no others to compete.
func OfSubject(p *compile.Program, s *subject.Subject, stage Stage, budget *dfa.Budget) (*Graph, error) {
	f := figure{rules: s.Rules, place: subject.Anchor(s.Rules[0])}
	if slices.ContainsFunc(s.Rules, func(r *compile.RuleNFA) bool { return subject.Anchor(r) != f.place }) {
		f.place = ""
	}
	f.nfa, f.names = s.Written()
	return draw(p, stage, budget, f)
}

// OfMode draws a mode. Each of its forms has its own part, and so has each place
// that anchored rules tell apart.
func OfMode(p *compile.Program, mode *compile.ModeDFA, stage Stage, budget *dfa.Budget) (*Graph, error) {
	var figures []figure
	guards := subject.Guards{}
	for _, m := range mode.Forms() {
		for _, place := range subject.Places(m) {
			figures = append(figures, figure{
				nfa: m.NFA(place), rules: m.Sources, names: subject.NamesIn(m, place),
				place:   strings.Trim(subject.After(m.Previous)+", "+subject.PlaceName(place), ", "),
				minimal: m.At(place), caption: scannerCaption(m, m.At(place), guards),
			})
		}
	}
	g, err := draw(p, stage, budget, figures...)
	if err != nil {
		return nil, err
	}
	g.Captions = modeCaptions(mode.Forms()[0])
	return g, nil
}

// modeCaptions says what a mode does where no automaton matches. A later form
// gets a line only if its eof rule is not that of the first.
func modeCaptions(mode *compile.ModeDFA) (lines []string) {
	for _, m := range mode.Forms() {
		end := "no eof rule"
		if m.End != nil {
			end = m.EndSource.Name.Text + " = eof"
		}
		switch {
		case m == mode && m.End != nil:
			lines = append(lines, end)
		case m.EndSource != mode.EndSource:
			lines = append(lines, subject.After(m.Previous)+": "+end)
		}
	}
	if mode.Else != nil {
		lines = append(lines, subject.Else(mode.Mode))
	}
	return lines
}

func draw(p *compile.Program, stage Stage, budget *dfa.Budget, figures ...figure) (*Graph, error) {
	d := &drawing{bytes: p.Spec.Bytes, budget: budget, classes: map[string]string{}, guards: subject.Guards{}, namer: newNamer(figures)}
	add := map[Stage]func(figure) error{NFA: d.addNFA, Subsets: d.addSubsets, Minimal: d.addMinimal}[stage]
	for _, f := range figures {
		if err := add(f); err != nil {
			return nil, err
		}
	}
	return &d.Graph, nil
}
