package check

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/chars"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/nfa"
)

// continuationByte stands for the rest of any character. Guards treat all alike.
const continuationByte = "\x80"

// backingUp finds each rule of one form past whose match the scanner can read in vain,
// and notes whether it can do so where nothing matches.
func (f *finder) backingUp(m *compile.ModeDFA) error {
	for i, place := range subject.Places(m) {
		d := m.At(place)
		inside := func(s dfa.State) nfa.Rule { return interp.Guarded(m.Rules, d.Accept(s), continuationByte) }
		view, err := chars.NewView(d, inside, m.Sources, f.Spec.Bytes, dfa.NewBudget(f.maxStates))
		if err != nil {
			return err
		}
		all := junctions(d, view, m, f.work)
		if all == nil {
			return nil
		}
		for _, r := range retreats(all) {
			// A rule may be in many automata, and gets one note, on its deepest retreat.
			if rule := m.Source(r.over.match); f.retreats[rule] == nil || r.deepest > f.retreats[rule].deepest {
				r.form, f.retreats[rule] = m, r
			}
		}
		if i == 0 && !f.used[m] {
			f.backingUpUnmatched(m, all[0], handsOn(m))
		}
	}
	return nil
}

// backingUpMatched notes the retreats that backingUp has found.
func (f *finder) backingUpMatched() {
	for _, rule := range f.Rules {
		r := f.retreats[rule]
		if r == nil {
			continue
		}
		match := r.from.path()
		text := match + r.over.text + r.over.next.vainText()
		if r.over.cut {
			match += r.over.text[:1]
		}
		f.add(BackingUp, rule.Name.Pos, text, "the scanner can back up to %s %s: on %s%s it returns to the end of %s",
			rule.Name.Text, distance(r.deepest), compile.Quote(text), after(r.form), compile.Quote(match)).weight = r.deepest
	}
}

// backingUpUnmatched notes whether the scanner can read on and find no match at all.
func (f *finder) backingUpUnmatched(m *compile.ModeDFA, start *junction, hasElse bool) {
	// An Invalid token keeps the first character, so it takes two to back up.
	kept, then := 1, "the first character is Invalid"
	if hasElse {
		kept, then = 0, "else applies"
	}
	deepest := further(start.deepest, -kept)
	if known := f.unmatched[m.Decl]; deepest <= 0 || known != nil && known.weight >= deepest {
		return
	}
	text, j := "", start
	for left := kept; left >= 0; left-- {
		for _, l := range j.onward {
			if l.match == nfa.NoRule && l.next.canFail && l.next.deepest >= left {
				text, j = text+l.text, l.next
				break
			}
		}
	}
	text += j.vainText()
	if known := f.unmatched[m.Decl]; known != nil {
		f.notes[BackingUp] = slices.DeleteFunc(f.notes[BackingUp], func(n *Note) bool { return n == known })
	}
	n := f.add(BackingUp, f.pos(m), text, "the scanner can back up %s%s: on %s%s nothing matches, and %s",
		distance(deepest), f.in(m), compile.Quote(text), after(m), then)
	n.weight, f.unmatched[m.Decl] = deepest, n
}

// A retreat is a return to the match of a rule.
type retreat struct {
	from    *junction        // an example: where the match ends,
	over    link             // and the first character that is read in vain
	form    *compile.ModeDFA // in which the example holds
	deepest int
}

// retreats returns one for each rule that has any.
func retreats(junctions []*junction) (all []*retreat) {
	byRule := map[nfa.Rule]*retreat{}
	for _, j := range junctions {
		for _, l := range j.onward {
			if l.match == nfa.NoRule || !l.next.canFail {
				continue
			}
			r := byRule[l.match]
			if r == nil {
				r = &retreat{from: j, over: l}
				byRule[l.match], all = r, append(all, r)
			} else if r.from == j && l.next.nearest < r.over.next.nearest {
				r.over = l
			}
			r.deepest = max(r.deepest, further(l.next.deepest, 1))
		}
	}
	return all
}

func further(characters, more int) int {
	if characters == unbounded {
		return unbounded
	}
	return characters + more
}

func distance(characters int) string {
	switch characters {
	case unbounded:
		return "without bound"
	case 1:
		return "by 1 character"
	}
	return fmt.Sprintf("by up to %d characters", characters)
}
