package dfa

import (
	"fmt"

	"github.com/fagen/fagen/nfa"
)

// DefaultMaxStates is the size of the budget that a nil [*Budget] stands for.
// A lexer with 10,000 keywords needs about a seventh of it.
const DefaultMaxStates = 500_000

// stepsPerState bounds the work that comes with each state, since a few states
// can be as costly as many if their rows are wide or their sets are large. The
// default budget then runs out within seconds and a few hundred megabytes.
const stepsPerState = 100

// A Budget limits the states that constructions build and the work they do, in
// total over all the calls that share it. It is not safe for concurrent use.
type Budget struct {
	maxStates     int
	states, steps int
}

// NewBudget returns a budget of maxStates states.
func NewBudget(maxStates int) *Budget { return &Budget{maxStates: maxStates} }

func (b *Budget) orDefault() *Budget {
	if b == nil {
		return NewBudget(DefaultMaxStates)
	}
	return b
}

// exceeded returns the limit that has been passed, or nil.
func (b *Budget) exceeded() *LimitError {
	// Steps are there to stop what is slow, so a small budget gets no fewer.
	allowed := max(b.maxStates, DefaultMaxStates)
	switch {
	case b.states > b.maxStates:
		return &LimitError{Unit: "states", Amount: b.states, Limit: b.maxStates, Rule: nfa.NoRule}
	case b.steps/stepsPerState >= allowed:
		return &LimitError{Unit: "steps", Amount: b.steps, Limit: allowed * stepsPerState, Rule: nfa.NoRule}
	}
	return nil
}

// A LimitError reports a construction that ran out of its [Budget].
type LimitError struct {
	Unit          string   // what ran out: "states" or "steps"
	Amount, Limit int      // how many were spent before it stopped, and how many were allowed
	Rule          nfa.Rule // the rule that did most to multiply the states, if known
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the DFA needs at least %d %s; the limit is %d", e.Amount, e.Unit, e.Limit)
}
