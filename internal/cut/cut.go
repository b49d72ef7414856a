// Package cut finds the named parts of a token, and where its trailing context starts.
//
// Both come down to cutting a text into pieces, each as long as it can be while the
// rest still match. A tagged DFA does that in one pass, even for an ambiguous rule.
// It is a DFA with registers that hold offsets: an edge may store the current
// offset in a register, or copy one register to another. At the end of the text,
// the registers of each part hold its start and its end.
//
// A tagged DFA can be exponentially larger than its rule. Such a rule is cut item
// by item instead, which needs only the rule's own automata and is linear too.
//
// Package gen writes a [Machine] into a file, with code that does what [Machine.Cut] does.
package cut

import (
	"strings"

	"github.com/fagen/fagen/internal/plain"
)

// An ID names one way to cut a text. A positive one is the start state of a tagged
// DFA, a negative one is the index of an [Item] with its sign changed, and 0 finds nothing.
type ID int32

// A Register is an index into the offsets that a cut works on. Part n, counted from 1,
// starts at register 2n and ends at the next. Those after the last part's are scratch.
type Register int32

// The registers that have a fixed use.
const (
	Zero Register = iota // always 0, which is where a part that is absent starts and ends
	Now                  // the offset of the byte that is being read

	// TokenEnd is where the cut of a context leaves the end of the token.
	TokenEnd Register = 3
)

// A Machine holds all the cuts of a lexer. It is safe for concurrent use.
type Machine struct {
	// Table has the states of all the automata. A cell with the number len(Table.Rows)+i
	// stands for Edges[i], and any other leads to its state without changing a register.
	Table  *plain.Table
	Edges  []Edge
	Starts []plain.State // of the tagged DFAs

	// Ends has for each state the cell that applies when the text ends, and InputEnds the
	// one for when the input ends there too. Either is 0 if the state does not accept.
	// Otherwise it leads to the number, counted from 1, of the rule that has matched.
	Ends, InputEnds []plain.State

	// Exits has for each state 1 more than the only byte that leaves it, or 0 if it has no
	// such byte. A search for that byte is much faster than a step for each byte before it.
	Exits []int

	Items     []Item // the first is unused
	Registers int
}

// An Edge is a transition that changes registers.
type Edge struct {
	To    plain.State
	Moves []Move // in order
}

// A Move copies a register.
type Move struct{ To, From Register }

// An Item is one piece of a rule that has no tagged DFA.
type Item struct {
	Text, Rest plain.State // the start states of its automata
	Start      Register    // of its part, or Zero if it has no name

	// These are indexes of other items, or 0: the first one inside it, the one after
	// it, and, for when it does not match, the first one of the next alternative.
	Inner, Next, Otherwise int
}

// Cut divides text[from:], which a rule has matched, and leaves offsets into text in at.
// That must hold m.Registers zeros. The input ends with text if atEnd is set.
func (m *Machine) Cut(id ID, text string, from int, atEnd bool, at []int) {
	if id < 0 {
		m.cutItems(int(-id), text, from, atEnd, at)
	} else {
		m.run(plain.State(id), text, from, atEnd, at)
	}
}

// run runs a tagged DFA, and returns the number of the rule that has matched, or 0.
func (m *Machine) run(state plain.State, text string, from int, atEnd bool, at []int) plain.State {
	row, class := m.Table.Rows[state], &m.Table.Class
	for i := from; i < len(text); i++ {
		if next := row[class[text[i]]]; next != state {
			state = m.follow(next, i, at)
			row = m.Table.Rows[state]
			if exit := m.Exits[state]; exit != 0 {
				n := strings.IndexByte(text[i+1:], byte(exit-1))
				if n < 0 {
					break
				}
				i += n
			}
		}
	}
	return m.follow(m.end(state, atEnd), len(text), at)
}

func (m *Machine) end(state plain.State, atEnd bool) plain.State {
	if atEnd {
		return m.InputEnds[state]
	}
	return m.Ends[state]
}

// follow makes the moves of a cell at offset i, and returns the state that it leads to.
func (m *Machine) follow(cell plain.State, i int, at []int) plain.State {
	if int(cell) < len(m.Table.Rows) {
		return cell
	}
	edge := &m.Edges[int(cell)-len(m.Table.Rows)]
	at[Now] = i
	for _, move := range edge.Moves {
		at[move.To] = at[move.From]
	}
	return edge.To
}

// cutItems cuts one item after another off text[from:], starting with Items[n].
func (m *Machine) cutItems(n int, text string, from int, atEnd bool, at []int) {
	for n != 0 {
		item := &m.Items[n]
		to := m.split(item, text, from, atEnd)
		if to < 0 {
			n = item.Otherwise
			continue
		}
		if item.Start != Zero {
			at[item.Start], at[item.Start+1] = from, to
		}
		m.cutItems(item.Inner, text[:to], from, false, at)
		n, from = item.Next, to
	}
}

// split returns where an item that starts at from ends, or -1. It starts a thread through the
// rest wherever the item could end. Of threads in one state, it keeps the one that started last.
func (m *Machine) split(item *Item, text string, from int, atEnd bool) int {
	type thread struct {
		state plain.State
		start int
	}
	live, next := make([]thread, 0, 32), make([]thread, 0, 32) // the latest start first
	seen := map[plain.State]int{}                              // the offset after which a thread was last in a state
	for i, head := from, item.Text; ; i++ {
		if m.Ends[head] != 0 {
			next, seen[item.Rest] = append(next, thread{item.Rest, i}), i
		}
		for _, t := range live {
			if t.state = m.Table.Step(t.state, text[i-1]); t.state != plain.Dead && seen[t.state] != i {
				next, seen[t.state] = append(next, t), i
			}
		}
		if live, next = next, live[:0]; i == len(text) {
			break
		}
		head = m.Table.Step(head, text[i])
	}
	for _, t := range live {
		if m.end(t.state, atEnd) != 0 {
			return t.start
		}
	}
	return -1
}
