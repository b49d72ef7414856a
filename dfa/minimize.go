package dfa

import "slices"

// Minimize returns the smallest automaton that accepts each string for the
// same rule as d. Its states are numbered breadth first, so two automata that
// accept alike minimize to the same one, and all but Dead can lead to an accept.
//
// It is Hopcroft's algorithm, and takes O(n log n) time for each byte class.
func (d *DFA) Minimize() *DFA {
	d.mustBeBuilt()
	into := d.invert()
	p := newBlocks(d, d.live(into))

	// Each block in turn splits the others, by which states move into it. Of
	// the two halves of a split block, only the smaller has to take a new turn,
	// and the dead block needs none: it is what the others leave over.
	sources := make([][]State, d.classes)
	for splitter := deadBlock + 1; int(splitter) < len(p.spans); splitter++ {
		for _, s := range p.members(splitter) {
			for _, m := range into.of(s) {
				sources[m.class] = append(sources[m.class], m.from)
			}
		}
		for class, states := range sources {
			p.split(states)
			sources[class] = states[:0]
		}
	}
	return d.quotient(p).mergeClasses()
}

// An inverse lists the moves into each state but Dead.
type inverse struct {
	first []int // of each state's moves
	moves []inEdge
}

type inEdge struct {
	from  State
	class uint8
}

func (v inverse) of(s State) []inEdge { return v.moves[v.first[s]:v.first[s+1]] }

func (d *DFA) invert() inverse {
	first := make([]int, d.Len()+1)
	for _, to := range d.next {
		first[to]++
	}
	first[Dead] = 0
	for s := range d.Len() {
		first[s+1] += first[s]
	}
	moves := make([]inEdge, first[d.Len()])
	for from := range State(d.Len()) {
		for class, to := range d.row(from) {
			if to != Dead {
				first[to]--
				moves[first[to]] = inEdge{from, uint8(class)}
			}
		}
	}
	return inverse{first, moves}
}

// live reports which states can lead to an accept.
func (d *DFA) live(into inverse) []bool {
	live := make([]bool, d.Len())
	var queue []State
	for s, l := range d.labels {
		if l != rejects {
			live[s] = true
			queue = append(queue, State(s))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, m := range into.of(queue[i]) {
			if !live[m.from] {
				live[m.from] = true
				queue = append(queue, m.from)
			}
		}
	}
	return live
}

// A block is a set of states that nothing has told apart so far.
type block int32

const deadBlock block = 0

// blocks is a partition of the states that can be refined in time proportional
// to the number of states that move.
type blocks struct {
	states  []State // each block's states stand together
	index   []int32 // where each state stands
	blockOf []block
	spans   []span
	touched []block
}

// A span is a block's part of states. It starts with those marked to move.
type span struct{ start, marked, end int32 }

// newBlocks groups the live states by label.
func newBlocks(d *DFA, live []bool) *blocks {
	p := &blocks{index: make([]int32, d.Len()), blockOf: make([]block, d.Len())}
	groups := [][]State{deadBlock: nil}
	byLabel := map[label]block{}
	for s, l := range d.labels {
		b := deadBlock
		if live[s] {
			if b = byLabel[l]; b == deadBlock {
				b = block(len(groups))
				byLabel[l], groups = b, append(groups, nil)
			}
		}
		p.blockOf[s], groups[b] = b, append(groups[b], State(s))
	}
	for _, group := range groups {
		start := int32(len(p.states))
		p.states = append(p.states, group...)
		p.spans = append(p.spans, span{start, start, int32(len(p.states))})
	}
	for i, s := range p.states {
		p.index[s] = int32(i)
	}
	return p
}

func (p *blocks) members(b block) []State { return p.states[p.spans[b].start:p.spans[b].end] }

// split separates the given states from the others in their blocks. The smaller
// half of each block becomes a new block.
func (p *blocks) split(states []State) {
	for _, s := range states {
		b := p.blockOf[s]
		sp := &p.spans[b]
		if sp.end-sp.start == 1 {
			continue
		}
		if sp.marked == sp.start {
			p.touched = append(p.touched, b)
		}
		other := p.states[sp.marked]
		p.states[p.index[s]], p.index[other] = other, p.index[s]
		p.states[sp.marked], p.index[s] = s, sp.marked
		sp.marked++
	}
	for _, b := range p.touched {
		sp := p.spans[b]
		small, large := span{sp.start, sp.start, sp.marked}, span{sp.marked, sp.marked, sp.end}
		if small.end-small.start > large.end-large.start {
			small, large = large, small
		}
		p.spans[b] = large
		if small.start < small.end {
			fresh := block(len(p.spans))
			p.spans = append(p.spans, small)
			for _, s := range p.members(fresh) {
				p.blockOf[s] = fresh
			}
		}
	}
	p.touched = p.touched[:0]
}

// quotient returns the automaton with a state for each block that can be reached.
func (d *DFA) quotient(p *blocks) *DFA {
	q := newDFA(d.class, d.classes)
	q.next = slices.Grow(q.next, len(p.spans)*d.classes)
	ids := make([]State, len(p.spans))
	originals := []State{Dead}
	stateFor := func(s State) State {
		b := p.blockOf[s]
		if b != deadBlock && ids[b] == Dead {
			ids[b], originals = q.addState(d.labels[s]), append(originals, s)
		}
		return ids[b]
	}
	q.start = stateFor(d.start)
	for s := State(1); int(s) < q.Len(); s++ {
		for class, to := range d.row(originals[s]) {
			to = stateFor(to)
			q.row(s)[class] = to
		}
	}
	return q
}

// mergeClasses returns d with one class for all those whose columns are equal.
func (d *DFA) mergeClasses() *DFA {
	hashes := make([]uint64, d.classes)
	for s := range State(d.Len()) {
		for class, to := range d.row(s) {
			hashes[class] = mix(hashes[class], uint64(to))
		}
	}
	twin := make([]int, d.classes) // the first class with the same column
	for class, hash := range hashes {
		twin[class] = slices.Index(hashes, hash)
	}
	for s := range State(d.Len()) {
		row := d.row(s)
		for class, to := range row {
			if to != row[twin[class]] {
				twin[class] = class // the hashes collided
			}
		}
	}

	class, first := partition(func(b byte) int { return twin[d.class[b]] })
	merged := &DFA{start: d.start, class: class, classes: len(first), labels: d.labels}
	merged.next = make([]State, 0, d.Len()*len(first))
	for s := range State(d.Len()) {
		for _, b := range first {
			merged.next = append(merged.next, d.Next(s, b))
		}
	}
	return merged
}
