package overlap

import (
	"slices"

	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// findTies records a shortest tie for each pair of rules. One that needs the end
// of the input counts only if there is no other.
func (r *race) findTies() {
	var search witness.Search[point]
	points := slices.Collect(search.From(point{state: r.subsets.Start()}, r.view.Bytes(), r.next))
	record := func(p point, rules []nfa.Rule, next string, atEnd bool) {
		for _, loser := range rules[min(1, len(rules)):] {
			if !r.known(rules[0], loser) {
				r.losses[pair{rules[0], loser}] = r.loss(rules[0], loser, search.Path(p), next, atEnd)
			}
		}
	}
	for _, p := range points {
		rules := r.accepted(p, false)
		if len(rules) < 2 {
			continue
		}
		guarded := func(rule nfa.Rule) bool { return r.rules[rule].Guarded() }
		if !guarded(rules[0]) {
			record(p, slices.DeleteFunc(slices.Clone(rules), guarded), "", false)
		}
		if !slices.ContainsFunc(rules, guarded) {
			continue
		}
		for _, next := range r.view.After(p.state) {
			if r.isLongest(p, next.Text) {
				record(p, r.matching(p, next.Text), next.Text, false)
			}
		}
	}
	for _, p := range points {
		record(p, r.matching(p, ""), "", true)
	}
}
