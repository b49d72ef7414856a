package samples

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/nfa"
)

// stepsPerState turns a limit on states into one on work. A step is about the
// time to scan a byte, so the default limit is reached in some two seconds.
const stepsPerState = 400

// Entries returns for each mode of p a short input that leads the scanner into
// it. Modes to which no way was found are missing.
func Entries(p *compile.Program) map[*compile.ModeDFA]string {
	entries := map[*compile.ModeDFA]string{}
	for _, a := range slices.Backward(explore(p, dfa.DefaultMaxStates).automata) {
		entries[p.Modes[a.mode]] = a.prefixes[0]
	}
	return entries
}

// A router knows ways into and out of the modes. Text can merge with the token
// before it, so the router trusts no way until the interpreter has gone it.
type router struct {
	*compile.Program
	automata []*automaton // in the order found
	byDFA    map[*dfa.DFA]*automaton
	exits    map[int]string // by mode: a token that leaves it

	work, maxStates int
	err             error
}

// A junction is a place between two matches, with what decides where the
// scanner can go from there.
type junction struct {
	to       *dfa.DFA
	returnTo int  // the mode on top of the stack, or -1
	context  bool // the match before needed what follows it
}

// explore tries each kind of token at each junction, breadth first. It keeps
// another way to a junction only if a byte can follow that could not before.
func explore(p *compile.Program, maxStates int) *router {
	r := &router{Program: p, byDFA: map[*dfa.DFA]*automaton{}, exits: map[int]string{}}
	r.maxStates = max(maxStates, dfa.DefaultMaxStates)
	type route struct {
		to     *automaton
		prefix string
	}
	var queue []route
	open := map[junction][256]bool{}
	arrive := func(s *interp.Scanner, prefix string, before interp.Match) {
		r.work += 256
		j := junction{to: r.dfaAfter(prefix, s.Mode), returnTo: -1, context: before.End < before.ContextEnd}
		if len(s.Stack) > 0 {
			j.returnTo = s.Stack[len(s.Stack)-1]
		}
		var merges [256]bool // the bytes that would go on with the match before
		if before.DFA != nil {
			merges = alive(before.DFA, before.DFA.Run(prefix[before.Start:]))
		}
		bytes := open[j]
		for b := range bytes {
			bytes[b] = bytes[b] || !merges[b]
		}
		if bytes != open[j] {
			a := r.automaton(j.to, s.Mode)
			open[j], a.prefixes, queue = bytes, append(a.prefixes, prefix), append(queue, route{a, prefix})
		}
	}
	arrive(interp.New(p.Lexer, ""), "", interp.Match{})
	for i := 0; i < len(queue) && r.err == nil; i++ {
		for _, token := range queue[i].to.tokens {
			input := queue[i].prefix + token
			var before interp.Match
			s := r.run(input, len(input), func(s *interp.Scanner, m interp.Match) {
				if m.Start > len(queue[i].prefix) && before.DFA != nil {
					arrive(s, input[:m.Start], before)
				}
				before = m
			})
			arrive(s, input, before)
		}
	}
	return r
}

func (r *router) dfaAfter(prefix string, mode int) *dfa.DFA {
	place := spec.Anywhere
	if prefix == "" {
		place = spec.InputStart
	} else if strings.HasSuffix(prefix, "\n") {
		place = spec.LineStart
	}
	return r.Modes[mode].DFA(place)
}

func alive(d *dfa.DFA, s dfa.State) (bytes [256]bool) {
	for b := range bytes {
		bytes[b] = d.Next(s, byte(b)) != dfa.Dead
	}
	return bytes
}

// automaton returns the one for d. For a new one it picks the tokens worth
// trying: one for each way to change the mode and to merge with what follows.
func (r *router) automaton(d *dfa.DFA, mode int) *automaton {
	if a := r.byDFA[d]; a != nil {
		return a
	}
	a := newAutomaton(d, mode)
	r.byDFA[d], r.automata = a, append(r.automata, a)
	if len(r.Modes) == 1 && len(r.Modes[0].Places()) == 1 {
		return a // there is nowhere else to go
	}

	type effect struct {
		moves  string
		merges [256]bool
	}
	seen := map[effect]bool{}
	for _, s := range a.states {
		if d.Accept(s) == nfa.NoRule {
			continue
		}
		moves := r.Lexer.Modes[mode].Rules[d.Accept(s)].Moves
		if e := (effect{fmt.Sprint(moves), alive(d, s)}); !seen[e] {
			token := a.search.Path(s)
			seen[e], a.tokens = true, append(a.tokens, token, token+"\n")
			if _, known := r.exits[mode]; !known && len(moves) > 0 && leaves(moves[len(moves)-1]) {
				r.exits[mode] = token
			}
		}
	}
	for _, b := range a.bytes { // these may be Invalid, so they come last
		a.tokens = append(a.tokens, string([]byte{b}))
	}
	a.tokens = append(a.tokens, "\n")
	return a
}

func leaves(m gen.Move) bool { return m.Op == gen.Pop || m.Op == gen.Goto && m.Mode == spec.Main }

// run scans input as far as the match that starts at or after stop, and shows
// each match to observe before it takes effect.
func (r *router) run(input string, stop int, observe func(*interp.Scanner, interp.Match)) *interp.Scanner {
	perMatch := 10 + len(r.Modes)/2 // a match takes about as long as this many bytes
	s := interp.New(r.Lexer, input)
	s.Terse = true
	done := false
	s.Observe = func(m interp.Match) {
		r.work += perMatch + m.Stop - m.Start
		done = m.Start >= stop
		observe(s, m)
	}
	for !done && r.err == nil && s.NextOrSkipped().Kind != gen.EOF {
		if r.work/stepsPerState > r.maxStates {
			r.err = fmt.Errorf("making the samples takes at least %d steps; the limit is %d; raise --max-states",
				r.work, r.maxStates*stepsPerState)
		}
	}
	return s
}

// starts reports whether, in input, a starts a match at offset.
func (r *router) starts(a *automaton, input string, offset int) (ok bool) {
	r.run(input, offset, func(_ *interp.Scanner, m interp.Match) { ok = ok || m.Start == offset && m.DFA == a.DFA })
	return ok
}

// lead returns an input that ends in text, and in which a starts a match there.
func (r *router) lead(a *automaton, text string) (input string, ok bool) {
	for _, prefix := range a.prefixes {
		if text == "" || r.starts(a, prefix+text, len(prefix)) {
			return prefix + text, true
		}
	}
	return "", false
}

// reads reports whether l is all tokens, and a starts one at each of its starts.
func (r *router) reads(a *automaton, l line) bool {
	input, ok := r.lead(a, l.text)
	begin, starts := len(input)-len(l.text), l.starts
	r.run(input, len(input), func(_ *interp.Scanner, m interp.Match) {
		ok = ok && (m.Start < begin || m.Rule != nfa.NoRule || m.Start == len(input))
		if len(starts) > 0 && m.Start == begin+starts[0] && m.DFA == a.DFA {
			starts = starts[1:]
		}
	})
	return ok && len(starts) == 0
}

// leave adds tokens to input that lead back to the first mode, as far as that
// leaves the matches from offset on where they are.
func (r *router) leave(input string, offset int) string {
	const deepest = 8
	matches := func(text string) (found []interp.Match, mode int) {
		s := r.run(text, len(text), func(_ *interp.Scanner, m interp.Match) {
			if offset <= m.Start && m.Start < len(input) {
				found = append(found, interp.Match{DFA: m.DFA, Start: m.Start})
			}
		})
		return found, s.Mode
	}
	if len(r.exits) == 0 {
		return input
	}
	want, mode := matches(input)
	closed := input
	for i := 0; i < deepest && mode != 0 && r.exits[mode] != ""; i++ {
		longer := closed + r.exits[mode]
		var got []interp.Match
		if got, mode = matches(longer); !slices.Equal(got, want) {
			break
		}
		closed = longer
	}
	return closed
}
