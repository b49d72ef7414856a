package dfa

// Loops looks at the states that keep accepts, Dead aside, and reports for each
// whether it lies on a loop among them or on a path between two such loops.
func (d *DFA) Loops(keep func(State) bool) []bool {
	d.mustBeBuilt()
	if keep == nil {
		panic(errNilKeep)
	}
	kept := make([]bool, d.Len())
	for s := State(1); int(s) < d.Len(); s++ {
		kept[s] = keep(s)
	}
	ins, outs := make([]int, d.Len()), make([]int, d.Len())
	for s := range State(d.Len()) {
		for _, to := range d.row(s) {
			if kept[s] && kept[to] {
				outs[s]++
				ins[to]++
			}
		}
	}

	// A state with no move in, or none out, is on no loop. Peel them off.
	var queue []State
	peel := func(s State) {
		if kept[s] && (ins[s] == 0 || outs[s] == 0) {
			kept[s], queue = false, append(queue, s)
		}
	}
	for s := range State(d.Len()) {
		peel(s)
	}
	into := d.invert()
	for i := 0; i < len(queue); i++ {
		for _, to := range d.row(queue[i]) {
			ins[to]--
			peel(to)
		}
		for _, m := range into.of(queue[i]) {
			outs[m.from]--
			peel(m.from)
		}
	}
	return kept
}
