package check

import (
	"math"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/chars"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/nfa"
)

const unbounded = math.MaxInt32

// A junction is a state of an automaton that lies between two characters.
type junction struct {
	arrival  link   // the last step of a shortest path from the start; its next is the junction before
	onward   []link // the characters that it reads
	vainFrom []link // those that lead here without a match; next is where they come from

	// A search can fail from here if it can end without a further match: at the
	// end of the input, or at a character that no rule reads. So it cannot where
	// every continuation matches something, if only a rule with / eof.
	canFail bool
	failure link // the first step of a shortest way to do so; without next, what ends it
	nearest int  // the number of characters read on that way
	deepest int  // the most on any way, or unbounded
}

// A link is a character between two junctions.
type link struct {
	text  string
	next  *junction
	match nfa.Rule // the rule that matches just before it, or NoRule
	cut   bool     // the match ends inside the character instead
}

// junctions returns those of d, nearest first, and knows how far each can read
// in vain. v is a view of d, which is an automaton of form.
// The result is nil if that takes too much work.
func junctions(d *dfa.DFA, v *chars.View, form *compile.ModeDFA, work *chars.Work) []*junction {
	rules := form.Rules
	states, all := []dfa.State{d.Start()}, []*junction{{}}
	byState := map[dfa.State]*junction{d.Start(): all[0]}
	var failing []*junction
	for i := 0; i < len(all); i++ {
		s, j := states[i], all[i]
		j.canFail = interp.Guarded(rules, compile.Winner(d, s), "") == nfa.NoRule
		next := v.After(s)
		if work.Add(len(next) * (1 + len(form.Chain(d.Accept(s))))); work.Exceeded() {
			return nil
		}
		for _, a := range next {
			l := link{text: a.Text, match: interp.Guarded(rules, d.Accept(s), a.Text)}
			if a.Inside != nfa.NoRule {
				l.match, l.cut = a.Inside, true
			}
			if a.To == dfa.Dead {
				if !j.canFail && l.match == nfa.NoRule {
					j.canFail, j.failure = true, l
				}
				continue
			}
			if byState[a.To] == nil {
				byState[a.To] = &junction{arrival: link{text: a.Text, next: j}}
				states, all = append(states, a.To), append(all, byState[a.To])
			}
			l.next = byState[a.To]
			if j.onward = append(j.onward, l); l.match == nfa.NoRule {
				l.next.vainFrom = append(l.next.vainFrom, link{text: a.Text, next: j})
			}
		}
		if j.canFail {
			failing = append(failing, j)
		}
	}
	measureDeepest(spreadFailure(failing))
	return all
}

// spreadFailure works back from the junctions where a search can end in vain,
// and returns all that lead there.
func spreadFailure(failing []*junction) []*junction {
	for i := 0; i < len(failing); i++ {
		to := failing[i]
		for _, l := range to.vainFrom {
			if from := l.next; !from.canFail {
				from.canFail, from.failure, from.nearest = true, link{text: l.text, next: to}, to.nearest+1
				failing = append(failing, from)
			}
		}
	}
	return failing
}

// measureDeepest works back from the ends of the vain paths. What is left over leads to a loop.
func measureDeepest(failing []*junction) {
	unmeasured := map[*junction]int{} // how many of its vain links
	for _, j := range failing {
		for _, l := range j.vainFrom {
			unmeasured[l.next]++
		}
	}
	done := slices.DeleteFunc(failing, func(j *junction) bool { return unmeasured[j] > 0 })
	for i := 0; i < len(done); i++ {
		for _, l := range done[i].vainFrom {
			from := l.next
			from.deepest = max(from.deepest, done[i].deepest+1)
			if unmeasured[from]--; unmeasured[from] == 0 {
				done = append(done, from)
			}
		}
	}
	for j, left := range unmeasured {
		if left > 0 {
			j.deepest = unbounded
		}
	}
}

// path returns a shortest text that leads to j.
func (j *junction) path() string {
	var texts []string
	for ; j.arrival.next != nil; j = j.arrival.next {
		texts = append(texts, j.arrival.text)
	}
	slices.Reverse(texts)
	return strings.Join(texts, "")
}

// vainText returns a shortest rest of the input with which a search fails from j.
func (j *junction) vainText() string {
	var b strings.Builder
	for ; j != nil; j = j.failure.next {
		b.WriteString(j.failure.text)
	}
	return b.String()
}
