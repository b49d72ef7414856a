package table

import (
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// This file has the guesses that let a lane go on where the table alone cannot
// know what comes next. The scanner checks each one, so a wrong guess costs only time.

// guessMoves says where pop and else lead from each family. Pop most likely
// returns to the family that pushes this one most often.
func guessMoves(l *model.Lexer, families []*family, seats []seat) {
	pushes := map[[2]*family]int{}
	for _, f := range families {
		f.popsTo = f
	}
	for i, m := range l.Modes {
		from := seats[i].family
		for _, move := range m.Moves() {
			switch to := seats[moveOf(l, move).To].family; {
			case move.Op == model.Pop && pushes[[2]*family{from.popsTo, from}] == 0:
				from.popsTo = families[0]
			case move.Op == model.Push && (to.cold || !from.cold):
				if pushes[[2]*family{from, to}]++; pushes[[2]*family{from, to}] > pushes[[2]*family{to.popsTo, to}] {
					to.popsTo = from
				}
			}
		}
	}
	for i, m := range l.Modes {
		if f := seats[i].family; m.Else != nil && f.elseTo == nil {
			if to := f.after(moveOf(l, *m.Else), seats); f.cold || !to.cold {
				f.elseTo = to
			}
		}
	}
}

// after returns the family that most likely follows a move from f.
func (f *family) after(move scanner.Move, seats []seat) *family {
	switch to := seats[move.To].family; {
	case move.Op == scanner.Pop:
		return f.popsTo
	case f.cold || !to.cold:
		return to
	}
	return f // the rows of to may not be unpacked
}

// afterMatch returns the family that most likely follows a match with this code.
//
// A lane that starts in a string takes its closing quote for an opening one. If
// strings are a mode, an error there is its chance to get back in step.
func (b *tableBuilder) afterMatch(f *family, verdict code) *family {
	switch a := b.codes.action(b.codes.likely(verdict)); {
	case a != nil && a.Moves != nil:
		return f.after(a.Moves[len(a.Moves)-1], b.seats)
	case a != nil && a.Message != "", verdict == b.codes.none():
		return f.popsTo
	}
	return f
}

// likelyInside returns the state that a lane should go on from after an error,
// or Dead for the start state.
//
// A lane that starts in the middle of a string may never get back in step. But
// where few characters can stand outside a string, as in JSON, it soon meets an
// error, and the error means that it is inside one. The state for "inside" is the
// one that loops on the most characters that no token starts with, if those are
// a quarter of ASCII.
func (b *tableBuilder) likelyInside(f *family) dfa.State {
	best, most := dfa.Dead, utf8.RuneSelf/4
	for s := dfa.Dead + 1; int(s) < f.len(); s++ {
		count := 0
		for _, class := range b.class[' ':utf8.RuneSelf] {
			if f.step(s, int(class)) == s && f.step(f.starts[model.Anywhere], int(class)) == dfa.Dead {
				count++
			}
		}
		if count > most && f.facts(s).accepts == b.codes.none() {
			best, most = s, count
		}
	}
	return best
}
