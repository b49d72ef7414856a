package gen

import (
	"math"
	"math/bits"
)

// A layout says how the scanner keeps a table in memory.
type layout struct {
	class   *[256]uint8 // nil if each byte has a column of its own
	columns []uint8     // the class of each column
	pitch   int         // the distance from one row's state to the next's
	mask    int         // covers every state
	wide    bool        // states need 32 bits
}

const stateScale = 8 // cells for each unit of a state

// layout gives each byte its own column if states still fit in 16 bits. That
// saves a load for every byte scanned, and the cache holds only the parts of
// rows that the input uses. Larger tables have a column for each class.
func (t *table) layout(c *codes) layout {
	pitch := func(columns int) int {
		// It is even, and leaves room for a fresh row, which starts one unit late.
		units := (columns+stateScale-1)/stateScale + 1
		return units + units%2
	}
	l := layout{columns: t.class[:], pitch: pitch(len(t.class)), mask: math.MaxUint16}
	if len(t.rows)*l.pitch > math.MaxUint16 {
		l.class, l.columns, l.pitch = &t.class, nil, pitch(len(t.first))
		for class := range t.first {
			l.columns = append(l.columns, uint8(class))
		}
	}
	if top := max(len(t.rows)*l.pitch, int(c.none())+len(c.actions)); top > math.MaxUint16 {
		l.mask, l.wide = 1<<bits.Len(uint(top))-1, true
	}
	return l
}

// state returns the value that stands for a row in the scanner.
func (t *table) state(l layout, id rowID) int {
	n := t.packedState(id)
	return n/2*l.pitch + n%2
}

func (t *table) packedState(id rowID) int {
	if t.rows[id].fresh {
		return 2*int(id) + 1
	}
	return 2 * int(id)
}

// pack encodes the table as fagenUnpack reads it. Most rows are nearly the same
// as an earlier one: a keyword's states, say, differ from the identifier's in
// one column. So a row is stored as its differences from the best of a few.
func (t *table) pack(l layout) string {
	var out, best, try []byte
	like := map[rowID]rowID{} // the first row in which most classes lead to the key
	for i, r := range t.rows {
		id, usual := rowID(i), majority(r.next)
		if _, ok := like[usual]; !ok {
			like[usual] = id
		}
		// A row that starts as a copy of itself starts as zeros, which no move is.
		model := id
		best = t.appendRuns(best[:0], l, r.next, nil)
		for _, other := range [...]rowID{like[usual], id - 1, 0, t.stuck} {
			if other < 0 || other >= id {
				continue
			}
			if try = t.appendRuns(try[:0], l, r.next, t.rows[other].next); len(try) < len(best) {
				model, best, try = other, try, best
			}
		}
		out = appendNumbers(out, t.packedState(id), t.packedState(model))
		out = appendNumbers(out, int(r.facts.accepts), int(r.facts.acceptsAtEnd), int(r.facts.reading))
		out = appendNumbers(append(out, best...), 0)
	}
	return string(out)
}

// majority returns the value that more than half of ids have, if there is one,
// and otherwise one that is common towards the end (Boyer and Moore's vote).
func majority(ids []rowID) (leader rowID) {
	lead := 0
	for _, id := range ids {
		if lead == 0 {
			leader = id
		}
		if id == leader {
			lead++
		} else {
			lead--
		}
	}
	return leader
}

// appendRuns appends the runs of columns in which next differs from model.
func (t *table) appendRuns(out []byte, l layout, next, model []rowID) []byte {
	done := 0
	for start := 0; start < len(l.columns); start++ {
		to := next[l.columns[start]]
		if model != nil && model[l.columns[start]] == to {
			continue
		}
		end := start + 1
		for end < len(l.columns) && next[l.columns[end]] == to {
			end++
		}
		out = appendNumbers(out, end-start, start-done, t.packedState(to))
		start, done = end-1, end
	}
	return out
}

// appendNumbers writes in base 28: the last digit of a number counts from $ and
// the others from @. None of those characters needs an escape in a Go string.
func appendNumbers(out []byte, numbers ...int) []byte {
	const base = 28
	for _, n := range numbers {
		weight := 1
		for weight <= n/base {
			weight *= base
		}
		for ; weight > 1; weight /= base {
			out = append(out, '@'+byte(n/weight%base))
		}
		out = append(out, '$'+byte(n%base))
	}
	return out
}
