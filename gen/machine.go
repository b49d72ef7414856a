package gen

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// A machine is the automaton of one mode, with what the table needs to know about it.
type machine struct {
	*dfa.DFA
	starts   [3]dfa.State // in the order of Mode.automata
	anchored bool

	mode    int
	codes   *codes
	reading []code    // by state
	after   []int     // by rule: the mode that most likely follows it
	inside  dfa.State // see likelyInside

	rows    []rowID // by state, for those that have one so far
	entries map[dfa.State][]rowID
}

func newMachine(l *Lexer, mode int, c *codes) (*machine, error) {
	m := &machine{mode: mode, codes: c, entries: map[dfa.State][]rowID{}}
	if err := m.join(l.Modes[mode].automata()); err != nil {
		return nil, err
	}
	for _, r := range l.Modes[mode].Rules {
		m.after = append(m.after, l.likelyModeAfter(mode, r))
	}
	m.rows = make([]rowID, m.Len())
	m.reading = m.nearestTokens(l.Modes[mode].Rules)
	m.inside = m.likelyInside()
	return m, nil
}

// join makes one automaton of a mode's three, so that they share the states
// they have in common. It reads one byte first, which chooses among them.
func (m *machine) join(automata [3]*dfa.DFA) error {
	if m.anchored = automata[0] != automata[1] || automata[0] != automata[2]; !m.anchored {
		m.DFA = automata[0]
		m.starts = [3]dfa.State{m.Start(), m.Start(), m.Start()}
		return nil
	}
	n := new(nfa.NFA)
	n.AddStart(n.AddState())
	for i, d := range automata {
		base := nfa.State(n.Len())
		n.AddEdge(0, base+nfa.State(d.Start()), byte(i), byte(i))
		for s := range dfa.State(d.Len()) {
			from := n.AddState()
			n.SetAccept(from, d.Accept(s))
			n.SetAcceptAtEnd(from, d.AcceptAtEnd(s))
			for e := range d.Edges(s) {
				n.AddEdge(from, base+nfa.State(e.To), e.Lo, e.Hi)
			}
		}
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

func (m *machine) facts(s dfa.State) facts {
	return facts{m.codes.of(m.mode, m.Accept(s)), m.codes.of(m.mode, m.AcceptAtEnd(s)), m.reading[s]}
}

// unbounded reports whether m can read any number of bytes without accepting.
func (m *machine) unbounded() bool {
	return slices.Contains(m.Loops(func(s dfa.State) bool { return m.Accept(s) == nfa.NoRule }), true)
}

// nearestTokens returns for each state the token that the fewest bytes would
// complete, and of several the first. It is what an error says was being read.
func (m *machine) nearestTokens(rules []Rule) []code {
	nearest := slices.Repeat([]code{m.codes.none()}, m.Len())
	distance := make([]int, m.Len())
	sources := make([][]dfa.State, m.Len()) // only those that do not name a token
	var queue []dfa.State
	for s := range dfa.State(m.Len()) {
		for _, r := range [...]nfa.Rule{m.Accept(s), m.AcceptAtEnd(s)} {
			if r != nfa.NoRule && rules[r].Token != "" && rules[r].Token != Invalid {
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

// likelyInside returns the state that a lane should go on from after an error,
// or Dead for the start state.
//
// A lane that starts in the middle of a string takes its closing quote for an
// opening one, and may never get back in step. But where few characters can
// stand outside a string, as in JSON, it soon meets an error, and the error
// means that it is inside one. The state for "inside" is the one that loops on
// the most characters that no token starts with, if those are a quarter of ASCII.
func (m *machine) likelyInside() dfa.State {
	best, most := dfa.Dead, utf8.RuneSelf/4
	for s := dfa.Dead + 1; int(s) < m.Len(); s++ {
		if m.Accept(s) != nfa.NoRule {
			continue
		}
		count := 0
		for c := byte(' '); c < utf8.RuneSelf; c++ {
			if m.Next(s, c) == s && m.Next(m.starts[0], c) == dfa.Dead {
				count++
			}
		}
		if count > most {
			best, most = s, count
		}
	}
	return best
}

// modeAfter returns the mode that most likely follows a match that ends in s.
func (m *machine) modeAfter(s dfa.State) int {
	if r := m.Accept(s); r != nfa.NoRule {
		return m.after[r]
	}
	return m.mode
}

// likelyModeAfter guesses that pop returns to the first mode.
func (l *Lexer) likelyModeAfter(mode int, r Rule) int {
	if len(r.Moves) == 0 {
		return mode
	}
	if last := r.Moves[len(r.Moves)-1]; last.Op != Pop {
		return l.modeIndex(last.Mode)
	}
	return 0
}
