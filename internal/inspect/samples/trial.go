package samples

import (
	"fmt"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// A step is about the time to scan a byte.
const (
	stepsPerState = 1000 // turns a limit on states into one on steps, by default of a few seconds
	stepsPerMatch = 10
)

// A runner tries inputs on the interpreter, until it has done too much work.
type runner struct {
	*compile.Program
	start int // the mode

	steps, maxStates int
	err              error
}

func (r *runner) spend(steps int) {
	if r.steps += steps; r.steps/stepsPerState > r.maxStates && r.err == nil {
		r.err = fmt.Errorf("making the samples takes at least %d steps; the limit is %d; raise --max-states",
			r.steps, r.maxStates*stepsPerState)
	}
}

// charge spends what it took the interpreter to find m and make its moves.
func (r *runner) charge(m interp.Match) {
	steps := stepsPerMatch + m.Stop - m.Start + len(m.Moves())*len(r.Modes)/2 + len(r.Lexer.Trivia)/2
	for _, form := range r.Lexer.Modes[m.Mode].After { // it looks through them for the previous token
		steps += 4 + len(form.Tokens)/2
	}
	if guards := len(r.Of(m.Form).Chain(m.DFA.Accept(m.State))); guards > 2 { // it may try them all after each byte
		steps += 6 * guards * (m.Stop - m.Start)
	}
	r.spend(steps)
}

// A trial is the scanning of one input. Its scanner has not yet seen that the input ends.
type trial struct {
	*interp.Scanner

	// failedAt is where the latest Invalid token ends, or -1. What the end of
	// the input gives does not count, since more input could avoid it.
	failedAt int
}

// run scans input, and shows each match to observe before it takes effect. It
// gives up after an Invalid token that ends beyond the offset patience.
func (r *runner) run(input string, patience int, observe func(*trial, interp.Match)) *trial {
	s := interp.New(r.Lexer, input)
	t := &trial{Scanner: s, failedAt: -1}
	s.Mode, s.Terse = r.start, true
	s.Observe = func(m interp.Match) {
		if r.charge(m); m.Start < len(input) {
			observe(t, m)
		} else if t.Scanner == s { // more has kept text up to the end
			t.Scanner = s.Clone()
		}
	}
	for r.err == nil && t.failedAt <= patience && s.Rest() != "" {
		if token := s.NextOrSkipped(); token.Kind == model.Invalid && t.Scanner == s {
			t.failedAt = token.Offset + len(token.Text)
		}
	}
	return t
}

// matches returns those in input that start at offset or later, as if the input started there.
func (r *runner) matches(input string, offset, patience int) ([]interp.Match, *trial) {
	var found []interp.Match
	t := r.run(input, patience, func(_ *trial, m interp.Match) {
		if m.Start >= offset {
			found = append(found, shifted(m, -offset))
		}
	})
	return found, t
}

// shifted returns m as if it stood elsewhere. Its place then matters only through its automaton.
func shifted(m interp.Match, by int) interp.Match {
	m.Place = model.Anywhere
	m.Start, m.End, m.ContextEnd, m.Stop = m.Start+by, m.End+by, m.ContextEnd+by, m.Stop+by
	return m
}
