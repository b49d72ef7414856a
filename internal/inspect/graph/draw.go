package graph

import (
	"maps"
	"slices"
	"strconv"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
)

// A drawing is a graph in the making.
type drawing struct {
	Graph
	bytes     bool
	budget    *dfa.Budget
	namer     *namer
	classes   map[string]string // labels by their ranges
	labelSize int
}

func (d *drawing) addNFA(m figure) error {
	states, err := d.layOut(m.nfa, m.names)
	if err != nil {
		return err
	}
	names := d.namer.name(states, m.names)
	d.add(m, m.nfa, states, names.of)
	return nil
}

func (d *drawing) addSubsets(m figure) error {
	if err := checkByteStates(m.nfa.Len()); err != nil {
		return err
	}
	// The members of the sets bear the names that they have in the graph of the NFA.
	members, err := d.layOut(m.nfa, m.names)
	if err != nil {
		return err
	}
	names := d.namer.name(members, m.names)
	subsets, sets, err := dfa.Subsets(m.nfa, d.budget)
	if err != nil {
		return err
	}
	n, states, err := d.layOutDFA(subsets)
	if err != nil {
		return err
	}
	setOf := func(s nfa.State) []nfa.State { return sets[int(s)%len(sets)] } // twins share one
	for _, s := range states {
		size := len(setOf(s.id))
		for _, a := range s.arrows {
			size += len(setOf(a.to)) // a table spells out each target
		}
		if err := d.spend(size); err != nil {
			return err
		}
	}
	d.add(m, n, states, func(s nfa.State) string { return names.ofSet(setOf(s)) })
	return nil
}

func (d *drawing) addMinimal(m figure) error {
	if m.minimal == nil {
		if err := checkByteStates(m.nfa.Len()); err != nil {
			return err
		}
		subsets, err := dfa.Determinize(m.nfa, d.budget)
		if err != nil {
			return err
		}
		m.minimal = subsets.Minimize()
	}
	n, states, err := d.layOutDFA(m.minimal)
	if err != nil {
		return err
	}
	d.add(m, n, states, func(nfa.State) string { return strconv.Itoa(len(d.Nodes)) })
	return nil
}

// A drawnState is a state with its arrows.
type drawnState struct {
	id     nfa.State
	arrows []arrow
}

type arrow struct {
	to    nfa.State
	label string
}

// layOut lists the states of n that have names, and then the others that stand
// between characters, breadth first.
func (d *drawing) layOut(n *nfa.NFA, names subject.Names) ([]drawnState, error) {
	var states []drawnState
	listed := map[nfa.State]bool{}
	list := func(s nfa.State) {
		if !listed[s] {
			listed[s], states = true, append(states, drawnState{id: s})
		}
	}
	for _, s := range slices.Concat(n.Starts(), slices.Sorted(maps.Keys(names))) {
		list(s)
	}
	decoder := nfa.NewDecoder(n)
	for i := 0; i < len(states); i++ {
		if err := checkLimit(len(d.Nodes)+len(states), MaxStates, "states"); err != nil {
			return nil, err
		}
		arrows, err := d.arrows(n, decoder, states[i].id)
		if err != nil {
			return nil, err
		}
		states[i].arrows = arrows
		for _, m := range arrows {
			list(m.to)
		}
	}
	return states, nil
}

func (d *drawing) layOutDFA(automaton *dfa.DFA) (*nfa.NFA, []drawnState, error) {
	if err := checkByteStates(automaton.Len() - 1); err != nil {
		return nil, nil, err
	}
	n := automaton.NFA()
	if !d.bytes {
		n = splitLeads(n)
	}
	states, err := d.layOut(n, nil)
	return n, states, err
}

// add appends the states of n, which stands for m, and names each as it comes.
func (d *drawing) add(m figure, n *nfa.NFA, states []drawnState, name func(nfa.State) string) {
	index := map[nfa.State]int{}
	for i, s := range states {
		index[s.id] = len(d.Nodes) + i
	}
	for _, s := range states {
		node := Node{Name: name(s.id), Start: slices.Contains(n.Starts(), s.id), Accepts: m.accepts(n, s.id)}
		if node.Start {
			node.Place = subject.PlaceName(m.place)
		}
		for _, a := range s.arrows {
			node.Edges = append(node.Edges, Edge{index[a.to], a.label})
		}
		d.Nodes = append(d.Nodes, node)
	}
}

func (m figure) accepts(n *nfa.NFA, s nfa.State) string {
	switch rule, atEnd := n.Accept(s), n.AcceptAtEnd(s); {
	case atEnd != nfa.NoRule && rule != nfa.NoRule:
		return m.rule(atEnd) + " at eof, else " + m.rule(rule)
	case atEnd != nfa.NoRule:
		return m.rule(atEnd) + " at eof"
	case rule != nfa.NoRule:
		return m.rule(rule)
	}
	return ""
}

func (d *drawing) spend(size int) error {
	d.labelSize += size
	return checkLimit(d.labelSize, MaxLabelSize, "ranges and set members")
}
