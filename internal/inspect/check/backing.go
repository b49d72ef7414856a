package check

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// backingUp notes each rule of m past whose match the scanner can read in vain,
// and whether it can do so before it gives up with Invalid.
func (f *finder) backingUp(m *compile.ModeDFA) {
	for _, place := range m.Places() {
		v := newVainReads(m.DFA(place), f.Spec.Bytes)
		for _, r := range v.retreats() {
			if rule := m.Rules[r.rule]; f.first(subject{topic: BackingUp, rule: rule}) {
				f.add(BackingUp, rule.Name.Pos, r.match+r.vain, "the scanner can back up to %s, %s: after %s it returns to %s",
					rule.Name.Text, distance(r.most), compile.Quote(r.match+r.vain), compile.Quote(r.match))
			}
		}
		if text, most := v.failure(); most > 0 && place == m.Places()[0] && !f.used[m] {
			f.add(BackingUp, pos(m), text, "the scanner can back up to Invalid%s, %s: after %s it returns to the first character",
				f.in(m), distance(most), compile.Quote(text))
		}
	}
}

const unbounded = math.MaxInt32

func distance(characters int) string {
	switch characters {
	case unbounded:
		return "without bound"
	case 1:
		return "by 1 character"
	}
	return fmt.Sprintf("by up to %d characters", characters)
}

// vainReads knows how far an automaton can read without coming to a match.
// It counts whole characters: part of one is no more than looking at it.
type vainReads struct {
	*dfa.DFA
	bytes  []byte
	states []dfa.State
	search *witness.Search[dfa.State]
	whole  []bool // by state: it lies between two characters
	depth  []int  // by state: the most characters on a path without a match that starts by entering it
}

func newVainReads(d *dfa.DFA, bytes bool) *vainReads {
	v := &vainReads{DFA: d, bytes: witness.Bytes(d), whole: make([]bool, d.Len()), depth: make([]int, d.Len())}
	v.states, v.search = witness.States(d)

	missing := make([]int, d.Len()) // bytes of the current character
	sources, outs := make([][]dfa.State, d.Len()), make([]int, d.Len())
	var queue []dfa.State
	for _, s := range v.states {
		if from, on := v.search.Step(s); !bytes && on >= 0xC0 {
			missing[s] = bits.LeadingZeros8(^on) - 1
		} else if !bytes && on >= 0x80 {
			missing[s] = max(missing[from]-1, 0)
		}
		if v.whole[s] = missing[s] == 0; !v.inVain(s) {
			continue
		}
		for e := range d.Edges(s) {
			if v.inVain(e.To) {
				sources[e.To], outs[s] = append(sources[e.To], s), outs[s]+1
			}
		}
		if outs[s] == 0 {
			queue = append(queue, s)
		}
	}

	// Work back from the ends of the paths. What is left over leads to a loop.
	for i := 0; i < len(queue); i++ {
		s := queue[i]
		if v.whole[s] {
			v.depth[s]++
		}
		for _, from := range sources[s] {
			v.depth[from] = max(v.depth[from], v.depth[s])
			if outs[from]--; outs[from] == 0 {
				queue = append(queue, from)
			}
		}
	}
	for s, left := range outs {
		if left > 0 {
			v.depth[s] = unbounded
		}
	}
	return v
}

func (v *vainReads) inVain(s dfa.State) bool { return s != dfa.Dead && v.Accept(s) == nfa.NoRule }

// beyond returns the most characters that can be read in vain from s.
func (v *vainReads) beyond(s dfa.State) (most int) {
	for _, b := range v.bytes {
		most = max(most, v.depth[v.Next(s, b)])
	}
	return most
}

// read returns a text of n characters that s reads in vain. There must be one.
func (v *vainReads) read(s dfa.State, n int) string {
	var text []byte
	for n > 0 {
		b := v.bytes[slices.IndexFunc(v.bytes, func(b byte) bool { return v.depth[v.Next(s, b)] >= n })]
		s, text = v.Next(s, b), append(text, b)
		if v.whole[s] || len(text) > 2*4 { // a loop of raw bytes may never finish a character
			n--
		}
	}
	return string(text)
}

// A retreat is a return to the match of a rule.
type retreat struct {
	rule        nfa.Rule
	match, vain string // a shortest example
	most        int
}

func (v *vainReads) retreats() (all []*retreat) {
	byRule := map[nfa.Rule]*retreat{}
	for _, s := range v.states {
		rule := v.Accept(s)
		if rule == nfa.NoRule || v.beyond(s) == 0 {
			continue
		}
		if byRule[rule] == nil {
			byRule[rule] = &retreat{rule: rule, match: v.search.Path(s), vain: v.read(s, 1)}
			all = append(all, byRule[rule])
		}
		byRule[rule].most = max(byRule[rule].most, v.beyond(s))
	}
	return all
}

// failure is like retreats for where nothing matches. The Invalid token keeps
// the first character, so it takes two to back up.
func (v *vainReads) failure() (example string, most int) {
	switch most = v.beyond(v.Start()); {
	case most < 2:
		return "", 0
	case most < unbounded:
		most--
	}
	return v.read(v.Start(), 2), most
}
