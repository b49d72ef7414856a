package dfa

import (
	"fmt"
	"math/bits"

	"github.com/fagen/fagen/nfa"
)

// MaxPowerSetStates is the most states that an automaton may have for
// [PowerSet]. Its table then has 65,536 rows, and takes up to 64 MB.
const MaxPowerSetStates = 16

// PowerSet is the subset construction in full: the result has a state for every
// set of the states of n, and reachable marks those that some input leads to.
// A state's number is its set, with bit i for state i of n; so the empty set is
// [Dead]. It fails if n has more than [MaxPowerSetStates] states.
func PowerSet(n *nfa.NFA) (d *DFA, reachable []bool, err error) {
	if err := n.Validate(); err != nil {
		return nil, nil, err
	}
	if n.Len() > MaxPowerSetStates {
		return nil, nil, fmt.Errorf("the NFA has %d states; the limit for a power set is %d", n.Len(), MaxPowerSetStates)
	}
	closer := nfa.NewCloser(n)
	closure := func(from ...nfa.State) (set State) {
		for _, s := range closer.Closure(from) {
			set |= 1 << s
		}
		return set
	}

	d = newDFA(intervals(n))
	d.start = closure(n.Starts()...)
	for set := State(1); set < 1<<n.Len(); set++ {
		var members []nfa.State
		for rest := uint32(set); rest != 0; rest &= rest - 1 {
			members = append(members, nfa.State(bits.TrailingZeros32(rest)))
		}
		row := d.row(d.addState(labelOf(n, members)))
		if first := State(1) << members[0]; set != first {
			// A set moves as its parts do, and they have their rows already.
			for class := range row {
				row[class] = d.row(first)[class] | d.row(set - first)[class]
			}
			continue
		}
		for _, e := range n.Edges(members[0]) {
			to := closure(e.To)
			for class := int(d.class[e.Lo]); class <= int(d.class[e.Hi]); class++ {
				row[class] |= to
			}
		}
	}

	reachable = make([]bool, d.Len())
	reachable[d.start] = true
	for queue := []State{d.start}; len(queue) > 0; queue = queue[1:] {
		for _, to := range d.row(queue[0]) {
			if !reachable[to] {
				reachable[to], queue = true, append(queue, to)
			}
		}
	}
	return d, reachable, nil
}
