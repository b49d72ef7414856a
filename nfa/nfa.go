// Package nfa builds nondeterministic finite automata over bytes, by hand or
// from regular expressions, and simulates them.
//
// An automaton may have several start states and ε-moves. Each accepting state
// names a [Rule], so that one automaton can serve all the rules of a lexer.
// Nothing recurses on the number of states or the length of the input.
package nfa

import "slices"

// A State identifies a state of one automaton. States count up from 0.
type State int32

// A Rule says what an accepting state accepts. Where several rules accept the
// same string, the lowest wins. An automaton for a plain language uses rule 0.
type Rule int32

// NoRule is the rule of a state that does not accept.
const NoRule Rule = -1

// Beats reports whether r is a rule and wins over other, which may be NoRule.
func (r Rule) Beats(other Rule) bool { return uint32(r) < uint32(other) }

// An Edge is a move on any byte from Lo to Hi.
type Edge struct {
	Lo, Hi byte
	To     State
}

// An NFA is a nondeterministic finite automaton. The zero value has no states
// and accepts nothing. Slices that its methods return must not be modified.
//
// A method panics if it is given a state that the automaton does not have. Only
// a start or the target of a move may be added as a state later: see [NFA.Validate].
type NFA struct {
	states  []state
	starts  []State
	targets int // how many states the moves and starts take for granted
}

type state struct {
	epsilons      []State // in order of preference
	edges         []Edge
	accept, atEnd Rule
}

// AddState adds a state that has no moves and does not accept.
func (n *NFA) AddState() State {
	n.states = append(n.states, state{accept: NoRule, atEnd: NoRule})
	return State(len(n.states) - 1)
}

// AddStart makes s a start state.
func (n *NFA) AddStart(s State) {
	n.target(s)
	if !slices.Contains(n.starts, s) {
		n.starts = append(n.starts, s)
	}
}

// AddEdge adds a move from one state to another on any byte from lo to hi.
// If lo is above hi there is no such byte, and it adds nothing.
func (n *NFA) AddEdge(from, to State, lo, hi byte) {
	n.target(to)
	if s := n.at(from); lo <= hi {
		s.edges = append(s.edges, Edge{lo, hi, to})
	}
}

// AddEpsilon adds an ε-move. Those added earlier are preferred.
func (n *NFA) AddEpsilon(from, to State) {
	n.target(to)
	s := n.at(from)
	s.epsilons = append(s.epsilons, to)
}

// SetAccept makes s accept for rule r.
func (n *NFA) SetAccept(s State, r Rule) { n.at(s).accept = r.checked() }

// SetAcceptAtEnd makes s accept for rule r, but only where the input ends.
func (n *NFA) SetAcceptAtEnd(s State, r Rule) { n.at(s).atEnd = r.checked() }

// Len returns the number of states.
func (n *NFA) Len() int { return len(n.states) }

// Starts returns the start states.
func (n *NFA) Starts() []State { return n.starts }

// Edges returns the moves from s that read a byte.
func (n *NFA) Edges(s State) []Edge { return n.at(s).edges }

// Epsilons returns the targets of the ε-moves from s, in order of preference.
func (n *NFA) Epsilons(s State) []State { return n.at(s).epsilons }

// Accept returns the rule that s accepts, or NoRule.
func (n *NFA) Accept(s State) Rule { return n.at(s).accept }

// AcceptAtEnd returns the rule that s accepts only where the input ends, or NoRule.
func (n *NFA) AcceptAtEnd(s State) Rule { return n.at(s).atEnd }
