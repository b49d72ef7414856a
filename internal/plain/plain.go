// Package plain holds deterministic automata as tables with a row for each state
// and a column for each class of bytes. Package gen writes such a table as Go data
// that needs no unpacking.
package plain

import (
	"github.com/fagen/fagen/dfa"
)

// A State is the number of a row.
type State int32

// Dead is the state whose row leads nowhere else. Every table has it.
const Dead State = 0

// A Table holds the moves of one or more automata. Their start states, and what
// their states accept, are for its user to keep.
type Table struct {
	Class [256]uint8 // the column of each byte
	First []byte     // the first byte of each column, in ascending order

	// Rows has the next state, by state and column. A cell may also hold a number
	// that no row has, to which the table's user gives a meaning.
	Rows [][]State
}

// New returns a table that has only the dead state. Its columns tell apart all
// the bytes that any of the automata does.
func New(automata ...*dfa.DFA) *Table {
	t := new(Table)
	t.Class, t.First = dfa.Classes(automata...)
	t.AddRow()
	return t
}

// AddRow adds a state whose moves all lead to Dead.
func (t *Table) AddRow() State {
	t.Rows = append(t.Rows, make([]State, len(t.First)))
	return State(len(t.Rows) - 1)
}

// Add adds rows for d, which must be among the automata given to [New]. It returns
// the start state, and the state of d behind each new row. Rows come in the order
// of a breadth-first search, so the start is the first, even if it accepts nothing.
func (t *Table) Add(d *dfa.DFA) (start State, states []dfa.State) {
	start, states = t.AddRow(), []dfa.State{d.Start()}
	rows := make([]State, d.Len())
	rows[d.Start()] = start
	for i := 0; i < len(states); i++ {
		for column, b := range t.First {
			to := d.Next(states[i], b)
			if to == dfa.Dead {
				continue
			}
			if rows[to] == Dead {
				rows[to], states = t.AddRow(), append(states, to)
			}
			t.Rows[start+State(i)][column] = rows[to]
		}
	}
	return start, states
}

// Step returns the cell for reading b in state s.
func (t *Table) Step(s State, b byte) State { return t.Rows[s][t.Class[b]] }

// Merged returns t with one column in place of any that are alike in every row.
func (t *Table) Merged() *Table {
	// Each row splits the groups of columns that the rows above it have left.
	group := make([]uint8, len(t.First))
	for _, row := range t.Rows {
		split := map[[2]State]uint8{}
		for column, to := range row {
			key := [2]State{State(group[column]), to}
			if _, ok := split[key]; !ok {
				split[key] = uint8(len(split))
			}
			group[column] = split[key]
		}
		if len(split) == len(group) {
			return t
		}
	}
	merged := new(Table)
	for b, column := range t.Class {
		if merged.Class[b] = group[column]; int(group[column]) == len(merged.First) {
			merged.First = append(merged.First, byte(b))
		}
	}
	for s := range t.Rows {
		merged.AddRow()
		for column, b := range merged.First {
			merged.Rows[s][column] = t.Step(State(s), b)
		}
	}
	return merged
}
