package nfa

import (
	"slices"

	"github.com/fagen/fagen/regex"
)

// A general is a generalized automaton: its arrows bear regular expressions.
// All its nodes lie on a path from source to sink.
type general struct {
	nodes  []node
	length int // of all the labels
}

type nodeID int

// No arrow leads into the source, and none out of the sink.
const source, sink nodeID = 0, 1

type node struct {
	loop    label
	in, out arrows
}

// arrows are those at one side of a node, by the node at their other end.
type arrows struct {
	labels map[nodeID]label
	length int
}

// set changes the label of an arrow; ∅ removes it. It returns the growth in length.
func (a *arrows) set(other nodeID, x label) (growth int) {
	growth = x.length - a.labels[other].length
	a.length += growth
	if a.labels[other] = x; x.expr == nil {
		delete(a.labels, other)
	}
	return growth
}

func (g *general) addNode() nodeID {
	g.nodes = append(g.nodes, node{in: arrows{labels: map[nodeID]label{}}, out: arrows{labels: map[nodeID]label{}}})
	return nodeID(len(g.nodes) - 1)
}

func (g *general) arrow(from, to nodeID) label {
	if from == to {
		return g.nodes[from].loop
	}
	return g.nodes[from].out.labels[to]
}

func (g *general) setArrow(from, to nodeID, x label) {
	if n := &g.nodes[from]; from == to {
		g.length += x.length - n.loop.length
		n.loop = x
		return
	}
	g.length += g.nodes[from].out.set(to, x)
	g.nodes[to].in.set(from, x)
}

// addArrow makes x another way from one node to another.
func (g *general) addArrow(from, to nodeID, x label) { g.setArrow(from, to, g.arrow(from, to).or(x)) }

// generalize returns the useful part of n, over characters if it reads nothing
// else, and otherwise over bytes.
func generalize(n *NFA) (*general, error) {
	if err := n.Validate(); err != nil {
		return nil, err
	}
	live := n.live()
	g, whole, err := generalizeOver(n, live, NewDecoder(n).Moves)
	if err == nil && !whole {
		g, _, err = generalizeOver(n, live, nil)
	}
	return g, err
}

// generalizeOver reads n through decode, or as bytes if that is nil. It gives up
// at a byte that decode leaves over, and reports that the result is not whole.
func generalizeOver(n *NFA, live []bool, decode func(State) []Move) (g *general, whole bool, err error) {
	g = new(general)
	g.addNode()
	g.addNode()
	var queue []State
	ids := map[State]nodeID{}
	link := func(from nodeID, to State, x label) {
		if live[to] && ids[to] == source {
			ids[to], queue = g.addNode(), append(queue, to)
		}
		if live[to] {
			g.addArrow(from, ids[to], x)
		}
	}
	for _, s := range n.starts {
		link(source, s, epsilon)
	}

	classes := classLabels{}
	for ; len(queue) > 0; queue = queue[1:] {
		s, from := n.states[queue[0]], ids[queue[0]]
		if s.accept != NoRule {
			g.addArrow(from, sink, epsilon)
		} else if s.atEnd != NoRule {
			g.addArrow(from, sink, label{regex.EndText, len(`\z`)})
		}
		for _, to := range s.epsilons {
			link(from, to, epsilon)
		}
		if decode == nil {
			for _, m := range byteMoves(s.edges) {
				link(from, m.To, label{m.Bytes, len(m.Bytes.String())})
			}
		} else {
			for _, m := range decode(queue[0]) {
				if live[m.To] && len(m.Bytes) > 0 {
					return nil, false, nil
				}
				link(from, m.To, classes.of(m.Chars))
			}
		}
		if err := checkLength(g.length); err != nil {
			return nil, false, err
		}
	}
	return g, true, nil
}

// byteMoves groups edges by their targets.
func byteMoves(edges []Edge) (moves []Move) {
	for _, e := range slices.SortedStableFunc(slices.Values(edges), func(a, b Edge) int { return int(a.To - b.To) }) {
		if len(moves) == 0 || moves[len(moves)-1].To != e.To {
			moves = append(moves, Move{To: e.To})
		}
		m := &moves[len(moves)-1]
		m.Bytes = append(m.Bytes, regex.Range{Lo: rune(e.Lo), Hi: rune(e.Hi)})
	}
	return moves
}

// live reports which states can lead to an accept.
func (n *NFA) live() []bool {
	live, sources := make([]bool, n.Len()), make([][]State, n.Len())
	var queue []State
	for i, s := range n.states {
		for _, to := range s.epsilons {
			sources[to] = append(sources[to], State(i))
		}
		for _, e := range s.edges {
			sources[e.To] = append(sources[e.To], State(i))
		}
		if s.accept != NoRule || s.atEnd != NoRule {
			live[i], queue = true, append(queue, State(i))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range sources[queue[0]] {
			if !live[from] {
				live[from], queue = true, append(queue, from)
			}
		}
	}
	return live
}
