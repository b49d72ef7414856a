package dfa

// The functions in this file compare plain languages: a string is in one if
// Match gives any rule. When the budget runs out, the error is a *LimitError.
// For emptiness, see Shortest.

// Equivalent reports whether a and b accept the same strings, as whatever rules.
// If not, witness is a shortest string that only one of them accepts.
func Equivalent(a, b *DFA, budget *Budget) (ok bool, witness string, err error) {
	return never(a, b, budget, func(inA, inB bool) bool { return inA != inB })
}

// Includes reports whether a accepts every string that b does. If not, witness
// is a shortest string that only b accepts.
func Includes(a, b *DFA, budget *Budget) (ok bool, witness string, err error) {
	return never(a, b, budget, func(inA, inB bool) bool { return inB && !inA })
}

// never reports whether there is no string of which bad holds, or finds the shortest.
func never(a, b *DFA, budget *Budget, bad func(inA, inB bool) bool) (ok bool, witness string, err error) {
	if !a.built() || !b.built() {
		return false, "", errNotBuilt
	}
	whole := func(l label) label { return labelIf(l != rejects) }
	d, err := product(a.relabel(whole), b.relabel(whole), budget, bad)
	if err != nil {
		return false, "", err
	}
	witness, found := d.Shortest()
	return !found, witness, nil
}
