// Package overlap finds the inputs on which one rule of a mode beats another.
//
// There are two ways: a tie, which the earlier rule wins (tie.go), and a match
// that only its trailing context makes the longer one (context.go). That a
// longer token beats a shorter one is no overlap.
package overlap

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/chars"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A Loss is a short input on which both rules match.
type Loss struct {
	Winner, Loser *compile.RuleNFA

	Previous string      // a token that must come before, if any must
	Place    model.Place // where the input starts
	Token    string      // what the winner takes
	Rest     string      // what must follow for that: its context, and more if a guard decides
	AtEnd    bool        // the input must end there

	ByContext bool // the loser would win if the winner's context had no length
}

// Example returns the whole input.
func (l Loss) Example() string { return l.Token + l.Rest }

// Where says where the winner takes the token, in words that each have a space
// before them. It is empty if that is anywhere.
func (l Loss) Where() (text string) {
	if l.Rest != "" {
		text += " before " + compile.Quote(l.Rest)
	}
	if l.Previous != "" {
		text += " after " + l.Previous
	}
	switch {
	case l.Place == model.LineStart:
		text += " at the start of a line"
	case l.Place == model.InputStart:
		text += " at the start of the input"
	case l.Place == model.AfterWord:
		text += " after a word character"
	case l.Winner.Leading != "" || l.Loser.Leading != "":
		text += " where no word character precedes"
	}
	if l.AtEnd {
		text += " only at the end of the input"
	}
	return text
}

// A Finder finds the losses in the forms of one program.
type Finder struct {
	bytes     bool
	maxStates int
	waypoints int // how many the searches through contexts may still visit, in all forms together
	work      *chars.Work
}

// NewFinder returns a finder for p, which was compiled with this limit on its states.
func NewFinder(p *compile.Program, maxStates int) *Finder {
	return &Finder{bytes: p.Spec.Bytes, maxStates: maxStates, waypoints: maxStates, work: chars.NewWork(maxStates)}
}

// Incomplete reports whether a limit has cut a search short, so that losses may be missing.
func (f *Finder) Incomplete() bool { return f.waypoints <= 0 || f.work.Exceeded() }

// Find returns a loss for each pair of rules of one form that has one, by loser and then by winner.
func (f *Finder) Find(m *compile.ModeDFA) ([]Loss, error) {
	losses := map[pair]Loss{}
	for _, place := range subject.Places(m) {
		r := &race{rules: m.Sources, described: m.Rules, place: place, previous: subject.SamplePrevious(m), losses: losses, work: f.work}
		if err := r.build(m.NFA(place), f.bytes, f.maxStates); err != nil {
			return nil, err
		}
		r.findTies()
		f.waypoints = r.findContexts(f.waypoints)
	}
	var list []Loss
	for _, key := range slices.SortedFunc(maps.Keys(losses), pair.compare) {
		list = append(list, losses[key])
	}
	return list, nil
}

type pair struct{ winner, loser nfa.Rule }

func (a pair) compare(b pair) int {
	return cmp.Or(cmp.Compare(a.loser, b.loser), cmp.Compare(a.winner, b.winner))
}

// A race is all the rules of a mode, started together at one place. The minimal
// automaton knows only the winners, so it runs on the subsets.
type race struct {
	rules     []*compile.RuleNFA
	described []model.Rule // the same, in the terms of the interpreter
	place     model.Place
	previous  string
	losses    map[pair]Loss
	work      *chars.Work

	nfa     *nfa.NFA
	subsets *dfa.DFA
	sets    [][]nfa.State
	view    *chars.View
}

func (r *race) build(n *nfa.NFA, bytes bool, maxStates int) (err error) {
	r.nfa = n
	if r.subsets, r.sets, err = dfa.Subsets(n, dfa.NewBudget(maxStates)); err == nil {
		r.view, err = chars.NewView(r.subsets, r.subsets.Accept, r.rules, bytes, dfa.NewBudget(maxStates))
	}
	return err
}

// A point is all that matters about the text that has been read.
type point struct {
	state      dfa.State
	endsInWord bool
}

func (r *race) next(p point, b byte) (point, bool) {
	to := r.subsets.Next(p.state, b)
	return point{to, compile.IsWordByte(b)}, to != dfa.Dead
}

// accepted returns the rules whose automata accept at p, in order.
func (r *race) accepted(p point, atEnd bool) (rules []nfa.Rule) {
	r.work.Add(1 + len(r.sets[p.state])/2)
	for _, s := range r.sets[p.state] { // ascending, as the rules are
		rule := r.nfa.Accept(s)
		if atEnd {
			rule = max(rule, r.nfa.AcceptAtEnd(s))
		}
		if rule != nfa.NoRule {
			rules = append(rules, rule)
		}
	}
	return slices.Compact(rules)
}

// matching returns the rules that match at p if rest is all that follows, in order.
func (r *race) matching(p point, rest string) []nfa.Rule {
	return slices.DeleteFunc(r.accepted(p, rest == ""), func(rule nfa.Rule) bool { return !r.rules[rule].Allows(p.endsInWord, rest) })
}

// winsOutright reports whether a rule is the first to match at p, whatever follows.
func (r *race) winsOutright(p point, rule nfa.Rule) bool {
	within := r.accepted(p, false)
	return len(within) > 0 && within[0] == rule && r.accepted(p, true)[0] == rule && !r.rules[rule].Guarded()
}

// rests yields ways for the input to go on after p so that no rule matches more,
// shortest first. They have one or two characters, of which wanted accepts the first.
func (r *race) rests(p point, wanted func(next string) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		var undecided []chars.Char
		for _, next := range r.view.After(p.state) {
			switch {
			case r.work.Exceeded():
				return
			case !wanted(next.Text):
			case !r.isLongest(p, next.Text):
				undecided = append(undecided, next)
			case !yield(next.Text):
				return
			}
		}
		for _, next := range undecided {
			if r.work.Exceeded() || !wanted(next.Text) {
				continue
			}
			for _, further := range r.view.After(next.To) {
				if rest := next.Text + further.Text; r.isLongest(p, rest) && !yield(rest) || r.work.Exceeded() {
					return
				}
			}
		}
	}
}

// isLongest reports whether no rule matches more than has been read at p, if rest is all that follows.
func (r *race) isLongest(p point, rest string) bool {
	for i := range len(rest) {
		if p, _ = r.next(p, rest[i]); len(r.matching(p, rest[i+1:])) > 0 {
			return false
		}
	}
	return true
}

func (r *race) known(winner, loser nfa.Rule) bool {
	_, ok := r.losses[pair{winner, loser}]
	return ok
}

// loss returns the loss on a match of the winner, which has next after it.
func (r *race) loss(winner, loser nfa.Rule, match, next string, atEnd bool) Loss {
	cut := interp.TokenLength(r.described[winner], match, atEnd)
	return Loss{
		Winner: r.rules[winner], Loser: r.rules[loser],
		Previous: r.previous, Place: r.place, Token: match[:cut], Rest: match[cut:] + next, AtEnd: atEnd,
	}
}
