package nfa

import (
	"errors"
	"fmt"
)

// Validate returns an error if n is nil, or if a move or a start refers to a
// state that n does not have. A function that is given such an automaton
// returns that error if it returns errors, and panics with it otherwise.
func (n *NFA) Validate() error {
	switch {
	case n == nil:
		return errors.New("nfa: nil NFA")
	case n.targets > len(n.states):
		return noState{State(n.targets - 1), len(n.states)}
	}
	return nil
}

func (n *NFA) mustBeValid() {
	if err := n.Validate(); err != nil {
		panic(err)
	}
}

// target notes that a move or a start leads to s, which may be added later.
func (n *NFA) target(s State) {
	if s < 0 {
		panic(noState{s, len(n.states)})
	}
	n.targets = max(n.targets, int(s)+1)
}

// at returns the state s, and panics if there is none.
func (n *NFA) at(s State) *state {
	if uint(s) >= uint(len(n.states)) {
		panic(noState{s, len(n.states)})
	}
	return &n.states[s]
}

// A noState is the error of using a state that an automaton does not have.
type noState struct {
	state State
	count int
}

func (e noState) Error() string {
	return fmt.Sprintf("nfa: no state %d in an NFA of %d states", e.state, e.count)
}

// checked returns r, and panics if it is neither a rule nor NoRule.
func (r Rule) checked() Rule {
	if r < NoRule {
		panic(fmt.Errorf("nfa: invalid rule %d", r))
	}
	return r
}
