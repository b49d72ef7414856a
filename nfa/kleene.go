package nfa

import "github.com/fagen/fagen/regex"

// MaxKleeneStates is the most states that [Kleene] takes, not counting those
// inside a character. Its table has the square of that many entries, and takes
// the cube of that many steps to fill.
const MaxKleeneStates = 200

// Kleene is [Eliminate] by Kleene's recurrence. If R(i,j,k) matches the paths
// from state i to state j that pass through none beyond the first k, then
//
//	R(i,j,k) = R(i,j,k-1) | R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1)
//
// The order of the states is fixed, so its result is often the longer one.
func Kleene(n *NFA) (regex.Expr, error) {
	g, err := generalize(n)
	if err != nil {
		return nil, err
	}
	size := nodeID(len(g.nodes))
	if states := int(size - sink - 1); states > MaxKleeneStates {
		return nil, &RegexLimitError{"states", states, MaxKleeneStates}
	}

	// The table leaves the empty path out of R(i,i,k): the star supplies it.
	r, next := make([][]label, size), make([][]label, size)
	for i := range size {
		r[i], next[i] = make([]label, size), make([]label, size)
		for j := range size {
			r[i][j] = g.arrow(i, j)
		}
	}
	for k := sink + 1; k < size; k++ {
		around := r[k][k].star()
		// No later round looks at a path that starts or ends at the first k states.
		wanted := []nodeID{source, sink}
		for i := k + 1; i < size; i++ {
			wanted = append(wanted, i)
		}
		for _, i := range wanted {
			for _, j := range wanted {
				next[i][j] = r[i][j].or(r[i][k].then(around).then(r[k][j]))
				if err := checkLength(next[i][j].length); err != nil {
					return nil, err
				}
			}
		}
		r, next = next, r
	}
	return r[source][sink].simplified()
}
