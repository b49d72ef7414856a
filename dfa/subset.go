package dfa

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/fagen/fagen/nfa"
)

// Determinize returns an automaton that accepts what n accepts, each string for
// the lowest rule that takes it. It is the subset construction, over the sets
// that can be reached. For a valid n, its error is a [*LimitError].
func Determinize(n *nfa.NFA, budget *Budget) (*DFA, error) {
	c, err := construct(n, budget, false)
	return c.dfa, err
}

// Subsets is [Determinize], but also returns the states of n behind each state
// of the result, in ascending order.
func Subsets(n *nfa.NFA, budget *Budget) (*DFA, [][]nfa.State, error) {
	c, err := construct(n, budget, false)
	if err != nil {
		return nil, nil, err
	}
	sets := make([][]nfa.State, c.dfa.Len())
	for s := range sets {
		sets[s] = c.members(nil, State(s))
	}
	return c.dfa, sets, nil
}

// Preferred is [Determinize] for lazy quantifiers. The longest prefix of an
// input that the result accepts is the match that a backtracking search of n
// would find first, which for [nfa.Thompson] is the one Go's regexp prefers.
func Preferred(n *nfa.NFA, budget *Budget) (*DFA, error) {
	c, err := construct(n, budget, true)
	return c.dfa, err
}

// subsets holds a subset construction in progress.
type subsets struct {
	nfa     *nfa.NFA
	closer  *nfa.Closer
	budget  *Budget
	ordered bool // keep sets in order of preference, up to the first accept

	dfa    *DFA
	keys   []string         // the set behind each state, as varint differences
	ids    map[string]State // the reverse of keys
	single []State          // the state for the closure of one NFA state, once known
	key    []byte
}

// construct runs a subset construction. After an error, its result is the zero value.
func construct(n *nfa.NFA, budget *Budget, ordered bool) (subsets, error) {
	if err := n.Validate(); err != nil {
		return subsets{}, err
	}
	c := subsets{
		nfa: n, closer: nfa.NewCloser(n), budget: budget.orDefault(), ordered: ordered,
		dfa:    newDFA(intervals(n)),
		keys:   []string{""},
		ids:    map[string]State{"": Dead},
		single: make([]State, n.Len()),
	}
	if err := c.build(); err != nil {
		return subsets{}, err
	}
	return c, nil
}

// intervals cuts the bytes wherever an edge of n starts or ends, so that every
// edge covers a run of whole classes.
func intervals(n *nfa.NFA) (class [256]uint8, classes int) {
	var cut [257]bool
	for s := range nfa.State(n.Len()) {
		for _, e := range n.Edges(s) {
			cut[e.Lo], cut[int(e.Hi)+1] = true, true
		}
	}
	for b := 1; b < 256; b++ {
		class[b] = class[b-1]
		if cut[b] {
			class[b]++
		}
	}
	return class, int(class[255]) + 1
}

func (c *subsets) build() error {
	d := c.dfa
	d.start = c.stateFor(c.nfa.Starts())

	var set []nfa.State
	moves := make([][]nfa.State, d.classes)
	for s := State(1); int(s) < d.Len(); s++ {
		set = c.members(set[:0], s)
		for _, member := range set {
			for _, e := range c.nfa.Edges(member) {
				lo, hi := int(d.class[e.Lo]), int(d.class[e.Hi])
				for class := lo; class <= hi; class++ {
					moves[class] = append(moves[class], e.To)
				}
				c.budget.steps += (hi - lo) / 4
			}
		}
		to, previous := Dead, []nfa.State(nil)
		for class, moved := range moves {
			if !slices.Equal(moved, previous) {
				to, previous = c.stateFor(moved), moved
				if err := c.budget.exceeded(); err != nil {
					err.Rule = c.blame()
					return err
				}
			}
			d.row(s)[class] = to
			moves[class] = moved[:0]
		}
	}
	return nil
}

// stateFor returns the state for the ε-closure of moved, adding it if it is new.
func (c *subsets) stateFor(moved []nfa.State) State {
	if len(moved) != 1 {
		return c.intern(c.closer.Closure(moved))
	}
	if c.single[moved[0]] == Dead {
		c.single[moved[0]] = c.intern(c.closer.Closure(moved))
	}
	return c.single[moved[0]]
}

func (c *subsets) intern(set []nfa.State) State {
	c.budget.steps += len(set) * (1 + bits.Len(uint(len(set)))/10) // a large set is slow to sort
	if !c.ordered {
		slices.Sort(set)
	} else if i := slices.IndexFunc(set, c.accepts); i >= 0 {
		set = set[:i+1]
	}

	c.key = c.key[:0]
	var last nfa.State
	for _, s := range set {
		c.key, last = binary.AppendVarint(c.key, int64(s-last)), s
	}
	if s, ok := c.ids[string(c.key)]; ok {
		return s
	}
	key := string(c.key)
	s := c.dfa.addState(labelOf(c.nfa, set))
	c.keys, c.ids[key] = append(c.keys, key), s
	c.budget.states++
	c.budget.steps += c.dfa.classes
	return s
}

// members appends the set behind s to set.
func (c *subsets) members(set []nfa.State, s State) []nfa.State {
	var last nfa.State
	for key := []byte(c.keys[s]); len(key) > 0; {
		step, size := binary.Varint(key)
		last += nfa.State(step)
		set, key = append(set, last), key[size:]
	}
	return set
}

func (c *subsets) accepts(s nfa.State) bool { return c.nfa.Accept(s) != nfa.NoRule }

// labelOf returns what a set of the states of n accepts.
func labelOf(n *nfa.NFA, set []nfa.State) label {
	l := rejects
	for _, s := range set {
		if r := n.Accept(s); r.Beats(l.accept) {
			l.accept = r
		}
		if r := n.AcceptAtEnd(s); r.Beats(l.atEnd) {
			l.atEnd = r
		}
	}
	if l.accept.Beats(l.atEnd) {
		l.atEnd = nfa.NoRule
	}
	return l
}
