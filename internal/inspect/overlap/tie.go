package overlap

import (
	"slices"

	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// findTies records a shortest tie for each pair of rules. One that needs the end
// of the input counts only if there is no other.
func (r *race) findTies() {
	var search witness.BreadthFirst[point]
	points := slices.Collect(search.From(point{state: r.subsets.Start()}, r.view.Bytes(), r.next))
	record := func(p point, rules []nfa.Rule, next string, atEnd bool) {
		for _, loser := range rules[min(1, len(rules)):] {
			if !r.known(rules[0], loser) {
				r.losses[pair{rules[0], loser}] = r.loss(rules[0], loser, search.Path(p), next, atEnd)
			}
		}
	}
	for _, p := range points {
		if r.work.Exceeded() {
			return
		}
		rules := r.accepted(p, false)
		if len(rules) < 2 {
			continue
		}
		if r.winsOutright(p, rules[0]) {
			record(p, slices.DeleteFunc(slices.Clone(rules), func(rule nfa.Rule) bool { return r.rules[rule].Guarded() }), "", false)
			if !r.isNew(rules) {
				continue
			}
		}
		for rest := range r.rests(p, func(next string) bool { return r.isNew(r.matching(p, next)) }) {
			record(p, r.matching(p, rest), rest, false)
		}
	}
	for _, p := range points {
		record(p, r.matching(p, ""), "", true)
	}
}

// isNew reports whether the first of rules is not yet known to beat all the others.
func (r *race) isNew(rules []nfa.Rule) bool {
	return slices.ContainsFunc(rules, func(loser nfa.Rule) bool { return loser != rules[0] && !r.known(rules[0], loser) })
}
