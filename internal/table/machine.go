package table

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A machine is the automaton of one set of rules, with the codes of its states.
//
// A trailing context of one byte is folded into the codes. The machine does not move
// on that byte, but uses it to choose the code of the state before it, as for a
// guard. So the match ends where its token does, and nothing is read twice.
type machine struct {
	*dfa.DFA
	starts [model.Places]dfa.State

	mode   *model.Mode
	home   form // the first form that has these rules
	family *family
	member int // its index among the family's members

	end     code // of the rule for the end of the input, or 0
	codes   *codes
	reading []code // by state: the token that is closest to complete
	folds   []bool // by state: whether it ends a match with a context, and has no moves

	ofRule        map[nfa.Rule]code
	wholeContexts map[nfa.Rule]*[256]bool
	chains        map[nfa.Rule]chain
	fallbacks     map[fallback]code
}

func newMachine(mode *model.Mode, home form, c *codes) (*machine, error) {
	m := &machine{mode: mode, home: home, codes: c, ofRule: map[nfa.Rule]code{nfa.NoRule: c.none()}, wholeContexts: map[nfa.Rule]*[256]bool{}}
	m.chains, m.fallbacks = map[nfa.Rule]chain{}, map[fallback]code{}
	var automata [model.Places]*dfa.DFA
	for place := range automata {
		automata[place] = mode.At(model.Place(place))
	}
	if err := m.join(automata); err != nil {
		return nil, err
	}
	if m.reading = m.nearestTokens(); mode.End != nil {
		m.end = c.ofRule(m, *mode.End)
	}
	m.folds = make([]bool, m.Len())
	for s := range dfa.State(m.Len()) {
		r, atEnd := m.Accept(s), m.AcceptAtEnd(s)
		if r == nfa.NoRule || mode.Rules[r].Head == nil || mode.Rules[r].Guard != nil || atEnd != nfa.NoRule && atEnd != r {
			continue
		}
		if m.folds[s] = len(slices.Collect(m.Edges(s))) == 0; m.wholeContexts[r] == nil {
			whole := wholeContexts(mode.Rules[r])
			m.wholeContexts[r] = &whole
		}
	}
	return m, nil
}

// join makes one automaton of the four that a mode has for what can precede a match,
// so that they share states. It minimizes their union under an extra first byte that
// selects one of them, and takes the states after that byte as the starts.
func (m *machine) join(automata [model.Places]*dfa.DFA) error {
	if len(slices.Compact(slices.Clone(automata[:]))) == 1 {
		m.DFA = automata[0]
		for i := range m.starts {
			m.starts[i] = m.Start()
		}
		return nil
	}
	n := new(nfa.NFA)
	n.AddStart(n.AddState())
	bases := map[*dfa.DFA]nfa.State{}
	for i, d := range automata {
		if bases[d] == 0 {
			bases[d] = addCopy(n, d)
		}
		n.AddEdge(0, bases[d]+nfa.State(d.Start()), byte(i), byte(i))
	}
	const rowSteps = 4 // lets the budget, at 100 steps a state, pay for full rows
	d, err := dfa.Determinize(n, dfa.NewBudget(rowSteps*n.Len()))
	if err != nil {
		return err
	}
	m.DFA = d.Minimize()
	for i := range m.starts {
		m.starts[i] = m.Next(m.Start(), byte(i))
	}
	return nil
}

// addCopy adds the states of d to n, and returns the first.
func addCopy(n *nfa.NFA, d *dfa.DFA) nfa.State {
	base := nfa.State(n.Len())
	for range d.Len() {
		n.AddState()
	}
	for s := range dfa.State(d.Len()) {
		from := base + nfa.State(s)
		n.SetAccept(from, d.Accept(s))
		n.SetAcceptAtEnd(from, d.AcceptAtEnd(s))
		for e := range d.Edges(s) {
			n.AddEdge(from, base+nfa.State(e.To), e.Lo, e.Hi)
		}
	}
	return base
}

// folded reports whether b, after s, is a whole trailing context, which the machine does not read.
func (m *machine) folded(s dfa.State, b byte) bool {
	to := m.Next(s, b)
	return m.folds[to] && m.wholeContexts[m.Accept(to)][b]
}

func (m *machine) step(s dfa.State, b byte) dfa.State {
	if m.folded(s, b) {
		return dfa.Dead
	}
	return m.Next(s, b)
}

// code returns the code of a match of r, ignoring its guard.
func (m *machine) code(r nfa.Rule) code {
	c, ok := m.ofRule[r]
	if !ok {
		c = m.codes.ofRule(m, m.mode.Rules[r])
		m.ofRule[r] = c
	}
	return c
}

// verdict returns the code of a match that ends in s, before the byte next.
func (m *machine) verdict(s dfa.State, next byte) code {
	if m.folded(s, next) {
		r := m.mode.Rules[m.Accept(m.Next(s, next))]
		r.Head, r.Tail = nil, nil
		return m.codes.ofRule(m, r)
	}
	return m.guarded(m.Accept(s), next)
}

// atEnd returns the code of a match that ends in s at the end of the input.
func (m *machine) atEnd(s dfa.State) code {
	r := m.AcceptAtEnd(s)
	if r == nfa.NoRule {
		r = m.Accept(s)
	}
	return m.code(m.chain(r).atEnd)
}

// unbounded reports whether m can read any number of bytes without being sure of a match.
func (m *machine) unbounded() bool {
	return slices.Contains(m.Loops(func(s dfa.State) bool { return m.chain(m.Accept(s)).last == nfa.NoRule }), true)
}

// nearestTokens returns for each state the token that the fewest bytes would
// complete, and of several the first. It is what an error says was being read.
func (m *machine) nearestTokens() []code {
	rules, nearest := m.mode.Rules, slices.Repeat([]code{m.codes.none()}, m.Len())
	distance := make([]int, m.Len())
	sources := make([][]dfa.State, m.Len()) // only those that do not name a token
	var queue []dfa.State
	for s := range dfa.State(m.Len()) {
		for _, r := range [...]nfa.Rule{m.Accept(s), m.AcceptAtEnd(s)} {
			if r != nfa.NoRule && rules[r].Token != "" && rules[r].Token != model.Invalid {
				nearest[s] = min(nearest[s], m.codes.ofKind[rules[r].Token])
			}
		}
		if nearest[s] != m.codes.none() {
			queue = append(queue, s)
			continue
		}
		for e := range m.Edges(s) {
			sources[e.To] = append(sources[e.To], s)
		}
	}
	for i := 0; i < len(queue); i++ {
		s := queue[i]
		for _, from := range sources[s] {
			if nearest[from] == m.codes.none() {
				distance[from], queue = distance[s]+1, append(queue, from)
			}
			if distance[from] == distance[s]+1 {
				nearest[from] = min(nearest[from], nearest[s])
			}
		}
	}
	return nearest
}
