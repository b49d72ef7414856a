package nfa

import (
	"cmp"
	"container/heap"
	"maps"
	"slices"

	"github.com/fagen/fagen/regex"
)

// Eliminate returns a simplified regular expression for the strings that n
// accepts as any rule, by state elimination. Where n accepts only at the end of
// the input, the expression ends in \z.
//
// The expression is over characters if n reads only whole ones, as a [Decoder]
// sees it. Otherwise it is over bytes, and its pattern is one for
// [regex.ParseBytes]. For a valid n, the error is a [*RegexLimitError].
func Eliminate(n *NFA) (regex.Expr, error) {
	g, err := generalize(n)
	if err != nil {
		return nil, err
	}
	// The order decides the length of the result. Always take the node whose
	// removal adds least; a price that has changed since it was queued is void.
	var queue prices
	for id := sink + 1; int(id) < len(g.nodes); id++ {
		heap.Push(&queue, g.price(id))
	}
	gone := make([]bool, len(g.nodes))
	for len(queue) > 0 {
		p := heap.Pop(&queue).(price)
		if gone[p.node] || p != g.price(p.node) {
			continue
		}
		gone[p.node] = true
		neighbours, err := g.remove(p.node)
		if err != nil {
			return nil, err
		}
		for _, id := range neighbours {
			if id > sink {
				heap.Push(&queue, g.price(id))
			}
		}
	}
	return g.arrow(source, sink).simplified()
}

// remove replaces each path through a node by an arrow, and returns its neighbours.
func (g *general) remove(id nodeID) ([]nodeID, error) {
	ins, outs := maps.Clone(g.nodes[id].in.labels), maps.Clone(g.nodes[id].out.labels)
	froms, tos := slices.Sorted(maps.Keys(ins)), slices.Sorted(maps.Keys(outs))
	around := g.arrow(id, id).star()
	g.setArrow(id, id, label{})
	for _, to := range tos {
		g.setArrow(id, to, label{})
	}
	for _, from := range froms {
		g.setArrow(from, id, label{})
		for _, to := range tos {
			g.addArrow(from, to, ins[from].then(around).then(outs[to]))
		}
		// Every label ends up in the result, so their sum gives early warning.
		if err := checkLength(g.length); err != nil {
			return nil, err
		}
	}
	return append(froms, tos...), nil
}

// A price is what it costs to remove a node.
type price struct {
	growth int64 // of the labels in all
	length int   // of its own labels; taking the short first keeps trees shallow
	node   nodeID
}

func (g *general) price(id nodeID) price {
	n := g.nodes[id]
	ins, outs := int64(len(n.in.labels)), int64(len(n.out.labels))
	growth := int64(n.in.length)*(outs-1) + int64(n.out.length)*(ins-1) + int64(n.loop.length)*(ins*outs-1)
	return price{growth, n.in.length + n.out.length + n.loop.length, id}
}

// prices is a heap with the lowest on top.
type prices []price

func (h prices) Len() int      { return len(h) }
func (h prices) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *prices) Push(p any)   { *h = append(*h, p.(price)) }

func (h prices) Less(i, j int) bool {
	p, q := h[i], h[j]
	return cmp.Or(cmp.Compare(p.growth, q.growth), cmp.Compare(p.length, q.length), cmp.Compare(q.node, p.node)) < 0
}

func (h *prices) Pop() any {
	p := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return p
}
