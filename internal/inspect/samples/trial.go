package samples

import (
	"fmt"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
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

// A trial is the scanning of one input.
type trial struct {
	*interp.Scanner

	// failedAt is where the latest Invalid token ends, or -1. Text that more has
	// kept when the input ends does not count, since more input could finish it.
	failedAt int
}

// run scans input, and shows each match to observe before it takes effect. It
// gives up after an Invalid token that ends beyond the offset patience.
func (r *runner) run(input string, patience int, observe func(*trial, interp.Match)) *trial {
	t := &trial{Scanner: interp.New(r.Lexer, input), failedAt: -1}
	t.Mode, t.Terse = r.start, true
	unfinished := false
	t.Observe = func(m interp.Match) {
		r.spend(stepsPerMatch + m.Stop - m.Start)
		if m.Rule != nfa.NoRule {
			r.spend(len(m.Form.Rules[m.Rule].Moves) * len(r.Modes) / 2)
		}
		if unfinished = m.Start == len(input); !unfinished {
			observe(t, m)
		}
	}
	for r.err == nil && t.failedAt <= patience {
		token := t.NextOrSkipped()
		if token.Kind == model.EOF {
			break
		}
		if token.Kind == model.Invalid && !unfinished {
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

func shifted(m interp.Match, by int) interp.Match {
	m.Start, m.End, m.ContextEnd, m.Stop = m.Start+by, m.End+by, m.ContextEnd+by, m.Stop+by
	return m
}
