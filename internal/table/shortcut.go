package table

import (
	"math"
	"slices"

	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A nest is a mode with the one that pushed it, for a virtual form. For a plain form, under is noMode.
type nest struct{ mode, under int }

const noMode = -1

// A shortcut is the token that a match gives in a form, and the form after it. Its code
// is none if the scanner must run the action instead.
type shortcut struct {
	code code
	form int
}

// shortcuts holds a shortcut for each code in each form.
type shortcuts struct {
	*table
	nests  []nest // the modes of the lexer come first
	index  map[nest]int
	leaves []bool       // by mode: it never pushes, so it can be entered by a virtual push
	byForm [][]shortcut // by form and then by code
	useful bool         // some shortcut changes the code or the form
}

// findShortcuts returns nil if they would not fit an index of 16 bits.
func (t *table) findShortcuts() *shortcuts {
	s := &shortcuts{table: t, index: map[nest]int{}}
	for i := range t.codes.lexer.Modes {
		s.number(nest{i, noMode})
		moves := t.codes.moves(t.codes.lexer.Modes[i].Moves())
		s.leaves = append(s.leaves, !slices.ContainsFunc(moves, func(m scanner.Move) bool { return m.Op == scanner.Push }))
	}
	for i := 0; i < len(s.nests)*t.groups; i++ {
		if len(s.nests)*t.groups*t.codes.count() > math.MaxUint16+1 {
			return nil
		}
		row := make([]shortcut, t.codes.count())
		for c := range code(len(row)) {
			row[c] = s.find(s.nests[i/t.groups], i%t.groups, c)
			s.useful = s.useful || row[c].code != t.codes.none() && row[c] != shortcut{c, i}
		}
		s.byForm = append(s.byForm, row)
	}
	return s
}

func (s *shortcuts) number(n nest) int {
	if _, ok := s.index[n]; !ok {
		s.index[n], s.nests = len(s.nests), append(s.nests, n)
	}
	return s.index[n]
}

// find works out what the scanner would do with a match that has this code. There is a shortcut
// only if the match gives a token, and the table's guess of the next family is right.
func (s *shortcuts) find(n nest, group int, c code) shortcut {
	var ok bool
	slow := shortcut{code: s.codes.none()}
	m := s.machine(form{n.mode, group})

	// The queue may end with an entry for EOF. That is slow in a mode with else, which skipped text may have taken.
	if c == s.codes.ofKind[model.EOF] && m.mode.Else == nil {
		return shortcut{c, s.number(n)*s.groups + group}
	}

	// A code that is not the mode's own shows that the table has taken its else.
	for tries := 0; m.mode.Else != nil && !m.family.gives[c]; tries++ {
		guess := m.family.elseTo
		if n, ok = s.after(n, s.codes.moves(m.mode.ElseMoves())); !ok || tries == mostElses {
			return slow
		}
		if m = s.machine(form{n.mode, group}); m.family != guess {
			return slow
		}
	}
	if !m.family.gives[c] {
		return slow
	}

	guess, token := s.afterMatch(m.family, c), s.codes.inMember(c, m.member)
	if a := s.codes.action(token); a != nil {
		if n, ok = s.after(n, a.Moves); !ok || !a.onlyMoves() {
			return slow
		}
		token = a.Code
	}
	if group = s.groupAfter(group, token); token >= s.codes.skip() || s.machine(form{n.mode, group}).family != guess {
		return slow
	}
	return shortcut{token, s.number(n)*s.groups + group}
}

// after returns where moves lead, and reports whether they can be made without the stack.
func (s *shortcuts) after(n nest, moves []scanner.Move) (nest, bool) {
	for _, move := range moves {
		switch to := int(move.To); {
		case move.Op == scanner.Pop && n.under != noMode:
			n = nest{n.under, noMode}
		case move.Op == scanner.Push && n.under == noMode && s.leaves[to]:
			n = nest{to, n.mode}
		case move.Op == scanner.Goto && (n.under == noMode || s.leaves[to]):
			n.mode = to
		default:
			return n, false
		}
	}
	return n, true
}

// pack encodes the shortcuts by code and then by form, as the scanner's unpackLookups reads them.
func (s *shortcuts) pack() (out []byte) {
	var run shortcut
	length := 0
	for c := range s.codes.count() {
		for form, row := range s.byForm {
			next := shortcut{row[c].code, row[c].form + 1}
			if next.code == s.codes.none() || row[c].form == form && next != run {
				next.form = 0
			}
			if next != run && length > 0 {
				out, length = appendNumbers(out, length, int(run.code), run.form), 0
			}
			run, length = next, length+1
		}
	}
	return appendNumbers(out, length, int(run.code), run.form)
}
