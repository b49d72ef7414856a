// Package graph draws the automata of a spec, with edges that read characters.
package graph

import (
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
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
	Nodes []Node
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
	Place   string // where it is the start, if not anywhere
	Accepts string // the name of the rule, or nothing
	Edges   []Edge
}

// An Edge is a move on a class in Go's regexp syntax, or on ε.
type Edge struct {
	To    int // an index into Nodes
	Label string
}

// A figure is one automaton to draw.
type figure struct {
	nfa     *nfa.NFA
	minimal *dfa.DFA // if it is known already
	names   subject.Names
	place   spec.Place
	rule    func(nfa.Rule) string
}

// OfSubject draws rules or a fragment as written, with no others to compete.
func OfSubject(p *compile.Program, s *subject.Subject, stage Stage, budget *dfa.Budget) (*Graph, error) {
	n, names := s.Written()
	return draw(p, stage, budget, figure{nfa: n, names: names, rule: func(nfa.Rule) string { return s.Name }})
}

// OfMode draws a mode. Where it has anchored rules, each place has its own part.
func OfMode(p *compile.Program, m *compile.ModeDFA, stage Stage, budget *dfa.Budget) (*Graph, error) {
	var figures []figure
	for _, place := range m.Places() {
		figures = append(figures, figure{
			nfa: m.NFA(place), minimal: m.DFA(place), names: subject.NamesIn(m, place), place: place,
			rule: func(r nfa.Rule) string { return m.Rules[r].Name.Text },
		})
	}
	return draw(p, stage, budget, figures...)
}

func draw(p *compile.Program, stage Stage, budget *dfa.Budget, figures ...figure) (*Graph, error) {
	d := &drawing{bytes: p.Spec.Bytes, budget: budget, classes: map[string]string{}, namer: newNamer(figures)}
	add := map[Stage]func(figure) error{NFA: d.addNFA, Subsets: d.addSubsets, Minimal: d.addMinimal}[stage]
	for _, m := range figures {
		if err := add(m); err != nil {
			return nil, err
		}
	}
	return &d.Graph, nil
}
