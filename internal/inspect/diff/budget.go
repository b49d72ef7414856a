package diff

import (
	"fmt"

	"github.com/fagen/fagen/dfa"
)

// stepsPerState turns a limit on states into one on steps. A step is about the
// time to look up a state, so by default they run out within a few seconds.
const stepsPerState = 100

// bytesPerState is how much of what a search remembers costs as much as a state.
const bytesPerState = 64

// A budget counts the states of all searches, and their steps. Code that cannot
// fail adds to steps itself, and the next call of spend finds out.
type budget struct{ states, steps, maxStates int }

func (b *budget) spend(states, steps int) error {
	const format = "comparing the specs needs at least %d %s; the limit is %d; raise --max-states"
	b.states, b.steps = b.states+states, b.steps+steps
	switch allowed := max(b.maxStates, dfa.DefaultMaxStates); {
	case b.states > b.maxStates:
		return fmt.Errorf(format, b.states, "states", b.maxStates)
	case b.steps/stepsPerState >= allowed:
		return fmt.Errorf(format, b.steps, "steps", allowed*stepsPerState)
	}
	return nil
}
