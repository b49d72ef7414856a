package dfa

import (
	"errors"
	"fmt"
)

var (
	errNotBuilt = errors.New("dfa: nil or zero DFA; get one from Determinize")
	errNilKeep  = errors.New("dfa: nil function for keep")
)

// built reports whether d came from a construction. Those have the dead state at least.
func (d *DFA) built() bool { return d.Len() > 0 }

func (d *DFA) mustBeBuilt() {
	if !d.built() {
		panic(errNotBuilt)
	}
}

// mustHave panics unless s is a state of d. It is small enough to be inlined
// into Next, which is why the message is left to noState.
func (d *DFA) mustHave(s State) {
	if d == nil || uint(s) >= uint(len(d.labels)) {
		panic(noState{d, s})
	}
}

// A noState is the error of using a state that an automaton does not have.
type noState struct {
	dfa   *DFA
	state State
}

func (e noState) Error() string {
	if !e.dfa.built() {
		return errNotBuilt.Error()
	}
	return fmt.Sprintf("dfa: no state %d in a DFA of %d states", e.state, e.dfa.Len())
}
