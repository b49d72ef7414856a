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
	guards    subject.Guards
	labelSize int
}

func (d *drawing) addNFA(f figure) error {
	states, err := d.layOut(f.nfa, f.names)
	if err != nil {
		return err
	}
	names := d.namer.name(states, f.names)
	d.add(f, f.nfa, states, names.of, func(s nfa.State) string { return d.setCaption(f, s) })
	return nil
}

func (d *drawing) addSubsets(f figure) error {
	if err := checkByteStates(f.nfa.Len()); err != nil {
		return err
	}
	// The members of the sets bear the names that they have in the graph of the NFA.
	members, err := d.layOut(f.nfa, f.names)
	if err != nil {
		return err
	}
	names := d.namer.name(members, f.names)
	subsets, sets, err := d.subsets(f)
	if err != nil {
		return err
	}
	states, err := d.layOutDFA(&subsets)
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
	d.add(f, subsets.NFA, states, func(s nfa.State) string { return names.ofSet(setOf(s)) }, subsets.caption)
	return nil
}

func (d *drawing) subsets(f figure) (captioned, [][]nfa.State, error) {
	subsets, sets, err := dfa.Subsets(f.nfa, d.budget)
	if err != nil {
		return captioned{}, nil, err
	}
	return withCaptions(subsets, func(s dfa.State) string { return d.setCaption(f, sets[s]...) }), sets, nil
}

func (d *drawing) addMinimal(f figure) error {
	minimal, err := d.minimal(f)
	if err != nil {
		return err
	}
	states, err := d.layOutDFA(&minimal)
	if err != nil {
		return err
	}
	d.add(f, minimal.NFA, states, func(nfa.State) string { return strconv.Itoa(len(d.Nodes)) }, minimal.caption)
	return nil
}

func (d *drawing) minimal(f figure) (captioned, error) {
	if f.minimal != nil {
		return withCaptions(f.minimal, f.caption), nil
	}
	if err := checkByteStates(f.nfa.Len()); err != nil {
		return captioned{}, err
	}
	subsets, _, err := d.subsets(f)
	if err != nil {
		return captioned{}, err
	}
	return subsets.minimize()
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

// layOutDFA is layOut for a deterministic automaton, to which it may add states.
func (d *drawing) layOutDFA(c *captioned) ([]drawnState, error) {
	if err := checkByteStates(c.Len() - 1); err != nil {
		return nil, err
	}
	if !d.bytes {
		c.NFA = splitLeads(c.NFA)
	}
	return d.layOut(c.NFA, nil)
}

// add appends the states of n, which stands for f, and names each as it comes.
func (d *drawing) add(f figure, n *nfa.NFA, states []drawnState, name, caption func(nfa.State) string) {
	index := map[nfa.State]int{}
	for i, s := range states {
		index[s.id] = len(d.Nodes) + i
	}
	for _, s := range states {
		node := Node{Name: name(s.id), Start: slices.Contains(n.Starts(), s.id), Accepts: caption(s.id)}
		if node.Start {
			node.Place = f.place
		}
		for _, a := range s.arrows {
			node.Edges = append(node.Edges, Edge{index[a.to], a.label})
		}
		d.Nodes = append(d.Nodes, node)
	}
}

func (d *drawing) spend(size int) error {
	d.labelSize += size
	return checkLimit(d.labelSize, MaxLabelSize, "ranges and set members")
}
