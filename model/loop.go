package model

import (
	"fmt"
	"slices"
	"strings"
)

// spareElseMoves is how many more moves Else may make at one offset than all
// modes list together. Only a mode that is entered again and again needs any.
const spareElseMoves = 1000

// An ElseError says that Else can go on changing the mode without taking any input.
type ElseError struct {
	Mode  string   // where it starts
	Cycle []string // the modes that it goes round, with Mode at both ends; nil if it does end
	Limit int      // if it does end, the number of moves that it passes first
}

func (e *ElseError) Error() string {
	if e.Cycle == nil {
		return fmt.Sprintf("mode %q: its Else can make more than %d moves", e.Mode, e.Limit)
	}
	return fmt.Sprintf("mode %q: its Else leads into a cycle: %s", e.Mode, strings.Join(e.Cycle, " -> "))
}

// CheckElse reports the modes from which Else never ends, or takes very long to,
// if no rule matches. It ignores moves to unknown modes, and takes linear time.
func (l *Lexer) CheckElse() []*ElseError {
	w := elseWalk{runs: map[string]*elseRun{}, limit: spareElseMoves}
	for i := range l.Modes {
		moves := l.Modes[i].ElseMoves()
		w.runs[l.Modes[i].Name], w.limit = &elseRun{moves: moves}, w.limit+len(moves)
	}
	for i := range l.Modes {
		w.run(l.Modes[i].Name, 0)
	}
	return w.errs
}

// An elseRun is what Else does from one mode on, whatever the stack holds.
type elseRun struct {
	moves          []Move
	started, ended bool
	depth          int // of the stack when it started

	// The run either stops by itself, and then pops is 0, or returns to the
	// mode that was this many places down the stack.
	pops  int
	steps int
}

type elseWalk struct {
	runs  map[string]*elseRun
	path  []string // the modes whose runs have started and not ended
	limit int
	errs  []*ElseError
}

// run follows Else from a mode that is entered with a stack of this depth.
func (w *elseWalk) run(mode string, depth int) elseRun {
	r := w.runs[mode]
	switch {
	case r == nil || r.moves == nil:
		return elseRun{}
	case r.ended:
		return *r
	case r.started:
		if depth >= r.depth { // otherwise each round takes from the stack, until a Pop finds it empty
			w.errs = append(w.errs, &ElseError{Mode: mode, Cycle: slices.Concat(w.path[slices.Index(w.path, mode):], []string{mode})})
		}
		return elseRun{}
	}
	r.started, r.depth, w.path = true, depth, append(w.path, mode)
	r.pops, r.steps = w.follow(mode, r)
	r.ended, w.path = true, w.path[:len(w.path)-1]
	return *r
}

// follow makes the moves of r, and then runs each mode that they have left on the stack.
func (w *elseWalk) follow(mode string, r *elseRun) (pops, steps int) {
	known := []string{mode} // the top of the stack, and then the current mode
	drop := func(n int) {
		pops += max(n-len(known), 0)
		known = known[:max(len(known)-n, 0)]
	}
	for _, move := range r.moves {
		if move.Op != Push {
			drop(1)
		}
		if move.Op != Pop {
			known = append(known, move.Mode)
		}
	}
	for steps = len(r.moves); len(known) > 0; {
		next := w.run(known[len(known)-1], r.depth-pops+len(known)-1)
		if steps += next.steps; steps > w.limit {
			w.errs = append(w.errs, &ElseError{Mode: mode, Limit: w.limit})
			return 0, 0
		}
		if next.pops == 0 {
			return 0, steps
		}
		drop(next.pops)
	}
	return pops + 1, steps
}
