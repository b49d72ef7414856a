package dfa

import "github.com/fagen/fagen/nfa"

// blame returns the rule that does most to multiply the states: the one whose
// share of the latest sets takes the most different values.
func (c *subsets) blame() nfa.Rule {
	const sample = 1000
	type share struct {
		rule nfa.Rule
		hash uint64
	}
	owner := owners(c.nfa)
	seen := map[share]bool{}
	variety := map[nfa.Rule]int{}
	for s := max(1, c.dfa.Len()-sample); s < c.dfa.Len(); s++ {
		hashes := map[nfa.Rule]uint64{}
		for _, member := range c.members(nil, State(s)) {
			hashes[owner[member]] = mix(hashes[owner[member]], uint64(member))
		}
		for rule, hash := range hashes {
			if !seen[share{rule, hash}] && rule != nfa.NoRule {
				seen[share{rule, hash}] = true
				variety[rule]++
			}
		}
	}

	worst := nfa.NoRule
	for rule, count := range variety {
		if count > variety[worst] || count == variety[worst] && rule.Beats(worst) {
			worst = rule
		}
	}
	return worst
}

// owners returns for each state of n a rule that it can go on to accept.
func owners(n *nfa.NFA) []nfa.Rule {
	owner := make([]nfa.Rule, n.Len())
	sources := make([][]nfa.State, n.Len())
	var queue []nfa.State
	for s := range nfa.State(n.Len()) {
		for _, to := range n.Epsilons(s) {
			sources[to] = append(sources[to], s)
		}
		for _, e := range n.Edges(s) {
			sources[e.To] = append(sources[e.To], s)
		}
		if owner[s] = max(n.Accept(s), n.AcceptAtEnd(s)); owner[s] != nfa.NoRule {
			queue = append(queue, s)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range sources[queue[0]] {
			if owner[from] == nfa.NoRule {
				owner[from] = owner[queue[0]]
				queue = append(queue, from)
			}
		}
	}
	return owner
}

// mix is a step of the FNV-1a hash, a word at a time.
func mix(hash, word uint64) uint64 { return (hash ^ (word + 1)) * 0x100000001b3 }
