package cut

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// Lengths reports whether the context of r can be cut off without reading it. Then the
// token has keep bytes or, if keep is 0, all but the last drop bytes of the match.
func Lengths(r model.Rule) (keep, drop int, ok bool) {
	if r.Head == nil {
		return 0, 0, true
	}
	if drop, ok = fixedLength(r.Tail); ok {
		return 0, drop, true
	}
	keep, ok = fixedLength(r.Head)
	return keep, 0, ok && keep > 0
}

// fixedLength returns the length of the strings that d accepts, if they all have the same.
func fixedLength(d *dfa.DFA) (length int, ok bool) {
	depth := map[dfa.State]int{d.Start(): 0}
	for queue := []dfa.State{d.Start()}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if accept(d, s, true) != nfa.NoRule {
			if ok && depth[s] != length {
				return 0, false
			}
			length, ok = depth[s], true
		}
		for e := range d.Edges(s) {
			if known, seen := depth[e.To]; !seen {
				depth[e.To], queue = depth[s]+1, append(queue, e.To)
			} else if known != depth[s]+1 {
				return 0, false
			}
		}
	}
	return length, ok
}
