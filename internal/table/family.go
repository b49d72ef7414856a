package table

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A family is a set of machines that cut all text alike: on any text, their automata
// stop at the same byte. It runs the product of those automata, and leaves it to
// the codes to tell its members apart. So the table need not guess which is current.
type family struct {
	id      int
	cold    bool // no action enters any of its members
	members []*machine

	first  []byte // of each class
	starts [model.Places]dfa.State
	next   []dfa.State   // by state and class
	states [][]dfa.State // by member and state: the member's own state

	gives  map[code]bool // the verdicts that its states can have
	elseTo *family       // where its else most likely leads, or nil if it has none
}

const (
	// mostTries bounds the families that a machine is compared with, for specs with very many.
	mostTries = 32
	// A new member may add a quarter to the states of the family or of its own machine, whichever has more.
	growthShare = 4
)

// formFamilies puts every machine in a family. The families that actions can enter come first.
// A machine is alone in its family if the scanner is small, or if its mode has an else.
func (t *table) formFamilies() {
	entered := enteredModes(t.codes)
	for _, cold := range []bool{false, true} {
		for _, m := range t.machines {
			if entered[m.home.mode] == cold {
				continue
			}
			admits := func(f *family) bool {
				return !t.codes.lexer.Small && m.mode.Else == nil && f.members[0].mode.Else == nil && f.admit(m, cold)
			}
			if !slices.ContainsFunc(t.families[:min(len(t.families), mostTries)], admits) {
				f := &family{id: len(t.families), cold: cold, first: t.first, gives: map[code]bool{}}
				f.admit(m, cold)
				t.families = append(t.families, f)
			}
		}
	}
}

func (f *family) len() int { return len(f.next) / len(f.first) }

func (f *family) step(s dfa.State, class int) dfa.State { return f.next[int(s)*len(f.first)+class] }

// admit makes m a member if it cuts text as the others do, and the product stays small.
func (f *family) admit(m *machine, cold bool) bool {
	type pair struct{ ours, its dfa.State }
	pairs, ids, alike := []pair{{}}, map[pair]dfa.State{{}: dfa.Dead}, true
	id := func(p pair) dfa.State {
		alike = alike && (f.members == nil || (p.ours == dfa.Dead) == (p.its == dfa.Dead))
		if p == (pair{}) {
			return dfa.Dead
		}
		if ids[p] == dfa.Dead {
			ids[p], pairs = dfa.State(len(pairs)), append(pairs, p)
		}
		return ids[p]
	}
	most := max(f.len(), m.Len())
	if most += most / growthShare; cold && !f.cold {
		most = f.len() // a mode that may never be entered must cost the others nothing
	}

	var starts [model.Places]dfa.State
	for i := range starts {
		starts[i] = id(pair{f.starts[i], m.starts[i]})
	}
	var next []dfa.State
	for i := 0; i < len(pairs); i++ {
		for class, b := range f.first {
			to := pair{its: m.step(pairs[i].its, b)}
			if f.members != nil {
				to.ours = f.step(pairs[i].ours, class)
			}
			next = append(next, id(to))
		}
		if !alike || len(pairs) > most {
			return false
		}
	}

	project := func(state func(pair) dfa.State) (states []dfa.State) {
		for _, p := range pairs {
			states = append(states, state(p))
		}
		return states
	}
	if len(pairs) != f.len() { // If no state was added, the states have kept their numbers.
		for i, own := range f.states {
			f.states[i] = project(func(p pair) dfa.State { return own[p.ours] })
		}
	}
	f.states = append(f.states, project(func(p pair) dfa.State { return p.its }))
	m.family, m.member = f, len(f.members)
	f.members, f.starts, f.next = append(f.members, m), starts, next
	return true
}

// code returns a code that means, in each member, what get returns for that member's own state.
func (f *family) code(s dfa.State, get func(*machine, dfa.State) code) code {
	if len(f.members) == 1 {
		return get(f.members[0], f.states[0][s])
	}
	choices := make([]code, len(f.members))
	for i, m := range f.members {
		choices[i] = get(m, f.states[i][s])
	}
	return f.members[0].codes.byMember(choices)
}

// facts returns the codes of s.
func (f *family) facts(s dfa.State) facts {
	c := f.members[0].codes
	byNext := make([]code, len(f.first))
	for class, b := range f.first {
		byNext[class] = f.code(s, func(m *machine, s dfa.State) code { return m.verdict(s, b) })
	}
	facts := facts{
		accepts: byNext[0],
		atEnd:   f.code(s, (*machine).atEnd),
		reading: f.code(s, func(m *machine, s dfa.State) code { return m.reading[s] }),
	}
	for _, verdict := range slices.Compact(append([]code{facts.atEnd}, byNext...)) {
		f.gives[verdict] = true
	}

	// If a rule matches before every byte but not at the end of the input, the scanner must still look for that byte.
	needsNext := func(m *machine, s dfa.State) code {
		if m.atEnd(s) == c.none() {
			return m.verdict(s, 0)
		}
		return c.none()
	}
	if !allEqual(byNext) || f.code(s, needsNext) != c.none() {
		facts.accepts = c.ofAction(action{Action: scanner.Action{ByNext: byNext}})
	}
	return facts
}
