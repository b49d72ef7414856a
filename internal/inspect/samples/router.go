package samples

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A router knows ways into and out of the modes and their forms. Text can merge with the token
// before it, so the router trusts no way until the interpreter has gone it.
type router struct {
	runner
	automata []*modeAutomaton // in the order found
	byDFA    map[*dfa.DFA]*modeAutomaton
	exits    map[*model.Mode]string // by form: a token that leaves the mode
	classes  map[string]tokenClass
	endings  []string // one for each place that the next match can have

	merges  map[junction]byteSet // the bytes that go on with the match before, on every way known
	queue   []route
	detours []route // ways that hold an Invalid token, to be taken last
}

// A junction is a place between two matches, with what decides where the
// scanner can go from there.
type junction struct {
	to       *dfa.DFA
	mode     int
	returnTo int // the mode on top of the stack, or -1
	previous tokenClass
	context  bool     // the match before needed what follows it
	after    *dfa.DFA // with else: the automaton that must first find no match
}

// A route is an input that leads to a junction.
type route struct {
	junction
	form   *model.Mode
	prefix string
	merges byteSet
}

// explore tries each kind of token at each junction, breadth first.
func explore(p *compile.Program, start, maxStates int) *router {
	r := &router{
		runner: runner{Program: p, start: start, maxStates: max(maxStates, dfa.DefaultMaxStates)},
		byDFA:  map[*dfa.DFA]*modeAutomaton{}, exits: map[*model.Mode]string{}, merges: map[junction]byteSet{},
		classes: tokenClasses(p.Lexer), endings: []string{"", "\n"},
	}
	if slices.ContainsFunc(p.Forms(), func(m *compile.ModeDFA) bool { return m.AfterWord != nil }) {
		r.endings = append(r.endings, "a", " ")
	}
	r.keep(route{junction: junction{to: p.Modes[start].At(model.InputStart), mode: start, returnTo: -1}, form: p.Modes[start].Mode})
	r.drain()
	if p.Lexer.Indentation != nil && len(r.classes) > 0 { // some tokens come only from the layout of lines
		for _, input := range layouts(r) {
			r.follow("", input)
		}
		r.drain()
	}
	return r
}

// drain follows the routes that are waiting, and those that they lead to.
func (r *router) drain() {
	for len(r.queue)+len(r.detours) > 0 && r.err == nil {
		if len(r.queue) == 0 {
			r.keep(r.detours[0])
			r.detours = r.detours[1:]
			continue
		}
		from := r.queue[0]
		r.queue = r.queue[1:]
		for _, token := range r.byDFA[from.to].tokens {
			r.follow(from.prefix, token)
		}
	}
}

// follow notes the junctions that a token leads to.
func (r *router) follow(prefix, token string) {
	input := prefix + token
	var before interp.Match
	t := r.run(input, len(input), func(t *trial, m interp.Match) {
		if before.DFA != nil && (m.Start > len(prefix) || before.Else) {
			r.arrive(t, m.DFA, input[:m.Start], before)
		}
		before = m
	})
	if before.DFA != nil {
		r.arrive(t, t.Form().At(t.Place(len(input))), input, before)
	}
}

func (r *router) arrive(t *trial, to *dfa.DFA, prefix string, before interp.Match) {
	r.spend(256)
	way := route{junction: junction{to: to, mode: t.Mode, returnTo: -1, previous: r.previousClass(t)}, form: t.Form(), prefix: prefix}
	if len(t.Stack) > 0 {
		way.returnTo = t.Stack[len(t.Stack)-1]
	}
	if before.Else {
		way.after = before.DFA
	} else {
		way.merges = alive(before.DFA, before.DFA.Run(prefix[before.Start:]))
		way.context = before.End < before.ContextEnd || before.Rule != nfa.NoRule && before.Form.Rules[before.Rule].Guard != nil
	}
	if _, better := r.improves(way); better && t.failedAt >= 0 {
		r.detours = append(r.detours, way)
	} else {
		r.keep(way)
	}
}

// improves reports whether a byte can follow way that could follow no other to its
// junction. It also returns the bytes that still cannot.
func (r *router) improves(way route) (byteSet, bool) {
	known, ok := r.merges[way.junction]
	if !ok {
		return way.merges, true
	}
	for i := range known {
		way.merges[i] &= known[i]
	}
	return way.merges, way.merges != known
}

func (r *router) keep(way route) {
	if merges, better := r.improves(way); better {
		a := r.automaton(way.to, r.Of(way.form))
		r.merges[way.junction], a.prefixes, r.queue = merges, append(a.prefixes, way.prefix), append(r.queue, way)
	}
}

func (r *router) automaton(d *dfa.DFA, form *compile.ModeDFA) *modeAutomaton {
	a := r.byDFA[d]
	if a == nil {
		a = &modeAutomaton{automaton: newAutomaton(d, form.Rules), form: form}
		r.byDFA[d], r.automata = a, append(r.automata, a)
		if len(r.Modes) > 1 || len(r.classes) > 0 || len(r.Modes[0].Places()) > 1 { // there is somewhere else to go
			r.pickTokens(a)
		}
	}
	return a
}

// pickTokens finds the tokens of a that are worth trying: one for each way to
// change the mode or its form, and to merge with what follows.
func (r *router) pickTokens(a *modeAutomaton) {
	type effect struct {
		actions string
		merges  byteSet
		guard   *dfa.DFA
	}
	seen := map[effect]bool{}
	for _, s := range a.states {
		if a.Accept(s) == nfa.NoRule || r.err != nil {
			continue
		}
		e, after := effect{merges: alive(a.DFA, s)}, slices.Clip(r.endings)
		var actions []byte
		for i := range a.candidates(s) {
			rule := a.rules[i]
			r.spend(256)
			actions = fmt.Append(actions, rule.Token == model.Invalid, r.classes[rule.Token], rule.Moves)
			if rule.Guard != nil {
				e.guard = rule.Guard.Chars
				if char, _ := e.guard.Shortest(); !slices.Contains(after, char) {
					after = append(after, char)
				}
			}
		}
		if e.actions = string(actions); seen[e] {
			continue
		}
		seen[e] = true
		token := a.search.Path(s)
		for _, ending := range after {
			a.tokens = append(a.tokens, token+ending)
		}
		if rule := a.rules[a.Accept(s)]; r.exits[a.form.Mode] == "" && r.leaves(rule) {
			r.exits[a.form.Mode] = token
		}
	}
	for _, b := range a.bytes {
		a.tokens = append(a.tokens, string([]byte{b}))
	}
	a.tokens = append(a.tokens, r.endings[1:]...)
}

func (r *router) leaves(rule model.Rule) bool {
	if len(rule.Moves) == 0 || rule.Token == model.Invalid {
		return false
	}
	last := rule.Moves[len(rule.Moves)-1]
	return last.Op == model.Pop || last.Op == model.Goto && last.Mode == r.Modes[r.start].Name
}

// leave adds tokens to input that lead back to the first mode, so that it does not
// end as one large error. It leaves the matches from offset on as they are.
func (r *router) leave(input string, offset int) string {
	const deepest = 8
	if len(r.exits) == 0 {
		return input
	}
	want, t := r.matches(input, offset, len(input))
	for range deepest {
		if t.Mode == r.start && len(t.Stack) == 0 || r.exits[t.Form()] == "" {
			break
		}
		var got []interp.Match
		longer := input + r.exits[t.Form()]
		if got, t = r.matches(longer, offset, len(longer)); len(got) < len(want) || !slices.EqualFunc(got[:len(want)], want, sameToken) {
			break
		}
		input = longer
	}
	return input
}

func sameToken(a, b interp.Match) bool { return a.DFA == b.DFA && a.Rule == b.Rule && a.End == b.End }
