package table

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// The queue is filled by walking the table without running actions, and a lane of a block
// may even start inside a token. This file guesses how such a walk should go on after a
// pop or an error. The scanner checks each guess, so a wrong one costs only time.

// mostElses is how many else moves in a row the table takes by itself.
const mostElses = 8

// guessMoves works out where pop and else most likely lead. A mode is taken to return to
// the one that pushes it most often. If none does, it is taken to return where the mode
// that enters it would, or to the first.
func (t *table) guessMoves() {
	modes, entered := t.codes.lexer.Modes, enteredModes(t.codes)
	pushes, cameFrom := map[nest]int{}, make([]int, len(modes))
	t.popsTo = slices.Repeat([]int{noMode}, len(modes))
	for i := range modes {
		for _, moves := range movesOf(&modes[i]) {
			from := i
			for _, move := range t.codes.moves(moves) {
				switch to := int(move.To); {
				case !entered[i] && entered[to]:
				case move.Op == scanner.Push:
					if pushes[nest{to, from}]++; pushes[nest{to, from}] > pushes[nest{to, t.popsTo[to]}] {
						t.popsTo[to] = from
					}
				case move.Op == scanner.Goto && from != to:
					cameFrom[to] = from
				}
				from = int(move.To)
			}
		}
	}
	for i, from := range cameFrom {
		if pops := func(m model.Move) bool { return m.Op == model.Pop }; t.popsTo[i] == noMode {
			if t.popsTo[i] = i; slices.ContainsFunc(modes[i].Moves(), pops) {
				t.popsTo[i] = max(t.popsTo[from], 0)
			}
		}
	}
	for _, f := range t.families {
		if m := f.members[0]; m.mode.Else != nil {
			f.elseTo = t.machine(form{t.likelyMode(m.home.mode, t.codes.moves(m.mode.ElseMoves())), m.home.group}).family
		}
	}
}

// movesOf returns the moves of each rule of m, and of its else.
func movesOf(m *model.Mode) [][]model.Move {
	all := [][]model.Move{m.ElseMoves()}
	for _, r := range m.AllRules() {
		all = append(all, r.Moves)
	}
	return all
}

// likelyMode returns the mode that moves most likely lead to.
func (t *table) likelyMode(mode int, moves []scanner.Move) int {
	for _, move := range moves {
		if move.Op == scanner.Pop {
			mode = t.popsTo[mode]
		} else {
			mode = int(move.To)
		}
	}
	return mode
}

// afterMatch returns the family that most likely follows a match with this verdict.
//
// A lane that starts in a string takes its closing quote for an opening one. If
// strings are a mode, an error there is its chance to get back in step.
func (t *table) afterMatch(f *family, verdict code) *family {
	to, c := f.members[0].home, t.codes.none()
	for _, m := range f.members {
		if c = t.codes.likely(verdict, m.member); c != t.codes.none() {
			to = m.home
			break
		}
	}
	switch a := t.codes.action(c); {
	case c == t.codes.none():
		to.mode, c = t.popsTo[to.mode], t.codes.ofKind[model.Invalid]
	case a != nil && a.Moves == nil && a.Message != "":
		to.mode, c = t.popsTo[to.mode], a.Code
	case a != nil:
		to.mode, c = t.likelyMode(to.mode, a.Moves), a.Code
	}
	return t.machine(form{to.mode, t.groupAfter(to.group, c)}).family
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
