package table

import (
	"math"
	"slices"
)

// A layout says how the scanner keeps a table in memory.
type layout struct {
	classed bool    // it has a column for each class, and not for each byte
	sparse  bool    // its rows overlap
	columns []uint8 // the class of each column
	scale   int     // how many cells there are for each unit of a state
	pitch   int     // the distance from one row's state to the next's

	// These give, for each row, its model and its state as pack.go writes it: an even number, plus one if the row is fresh.
	models []rowID
	packed []int
}

// state returns the value that stands for a row in the scanner.
func (l *layout) state(id rowID) int { return l.packed[id]/2*l.pitch + l.packed[id]%2 }

// states returns a number above every state.
func (l *layout) states() int { return (slices.Max(l.packed)/2 + 1) * l.pitch }

// mostDenseStates keeps a dense table within 8 MiB, which takes a few milliseconds to unpack.
const mostDenseStates = 1 << 18

// mostASCIICells bounds the memory that ASCII text can touch in a table with a column for each byte.
const mostASCIICells = 1 << 19

// fastestLayout gives each byte its own column if states still fit in 16 bits.
// That saves a load for every byte scanned, and the cache holds only the parts of
// rows that the input uses. Larger tables have a column for each class, and the
// largest are sparse.
//
// The smaller the scale, the cheaper a step: 1 takes no instruction, and 8 is
// the most that an address can be scaled by. A larger one makes room for more rows.
func (t *table) fastestLayout() *layout {
	for _, scale := range []int{1, 8, 16, 32, 64} {
		pitch := densePitch(len(t.class), scale)
		if max(len(t.rows)*pitch, t.codes.count()) <= math.MaxUint16 && int(t.wide)*pitch*scale <= mostASCIICells {
			return t.denseLayout(false, scale)
		}
	}
	if len(t.rows)*densePitch(len(t.first), 8) <= mostDenseStates {
		return t.denseLayout(true, 8)
	}
	return t.sparseLayout()
}

// mostFacts is how many facts can follow the columns of a row.
const mostFacts = 5

// densePitch returns the distance between rows. It is even, and leaves room for a fresh row, which starts one unit late.
func densePitch(columns, scale int) int {
	units := (columns+mostFacts+scale-1)/scale + 1
	return units + units%2
}

func (t *table) newLayout(classed bool) *layout {
	l := &layout{classed: classed, columns: t.class[:]}
	if classed {
		l.columns = nil
		for class := range t.first {
			l.columns = append(l.columns, uint8(class))
		}
	}
	return l
}

func (t *table) denseLayout(classed bool, scale int) *layout {
	l := t.newLayout(classed)
	l.scale, l.pitch, l.models = scale, densePitch(len(l.columns), scale), t.chooseModels(len(t.first), false)
	for id := range t.rows {
		l.packed = append(l.packed, 2*id+t.parity(rowID(id)))
	}
	return l
}

func (t *table) parity(id rowID) int {
	if t.rows[id].fresh {
		return 1
	}
	return 0
}

// sparseLayout is row displacement (Tarjan and Yao, "Storing a sparse table",
// 1979). A row's state is the offset of its first column, and is the first at
// which the cells that differ from its model's are free.
func (t *table) sparseLayout() *layout {
	const (
		mostOwned = 8   // a row that differs in more is stored in full, and can be a model
		lookBack  = 256 // holes further behind than this are given up, which keeps the search linear
	)
	l := t.newLayout(true)
	l.sparse, l.pitch, l.models = true, 2, t.chooseModels(mostOwned, true)
	var cellTaken, stateTaken []bool
	floor := 0
	for i, r := range t.rows {
		id, end := rowID(i), len(cellTaken)
		if id <= t.hot {
			floor = end // These rows keep their order.
		}
		owned := t.differences(id, l.models[id])
		state := max(floor, end-len(r.next)-lookBack)
		state += (state + t.parity(id)) % 2
		taken := func(class int) bool { return state+class < end && cellTaken[state+class] }
		for state < end && (stateTaken[state] || slices.ContainsFunc(owned, taken)) {
			state += 2
		}
		more := make([]bool, max(state+len(r.next)-end, 0))
		cellTaken, stateTaken = append(cellTaken, more...), append(stateTaken, more...)
		for _, class := range owned {
			cellTaken[state+class] = true
		}
		stateTaken[state], l.packed = true, append(l.packed, state)
	}
	return l
}

// differences returns the classes in which a row differs from its model. A row
// that is its own model differs in all.
func (t *table) differences(id, model rowID) (classes []int) {
	for class, to := range t.rows[id].next {
		if model == id || t.rows[model].next[class] != to {
			classes = append(classes, class)
		}
	}
	return classes
}

// chooseModels returns for each row an earlier one from which it differs in the
// fewest classes, if that is at most most, and otherwise the row itself. Most
// rows have one: a keyword's states, say, differ from the identifier's in one
// class. If full is set, only a row that is its own model can be another's.
func (t *table) chooseModels(most int, full bool) []rowID {
	const remembered = 4
	models := make([]rowID, len(t.rows))
	like := map[rowID]rowID{} // the latest row without a close model in which most classes lead to the key
	var recent []rowID
	for i, r := range t.rows {
		id, usual, fewest := rowID(i), majority(r.next), most+1
		models[id] = id
		for _, other := range append([]rowID{like[usual], id - 1, 0, t.stuck}, recent...) {
			if other < 0 || other >= id {
				continue
			}
			if full {
				other = models[other]
			}
			if n := countDifferent(r.next, t.rows[other].next, fewest); n < fewest {
				models[id], fewest = other, n
			}
		}
		if _, ok := like[usual]; !ok || models[id] == id {
			like[usual] = id
		}
		if !slices.Contains(recent, models[id]) {
			recent = append(recent[max(len(recent)+1-remembered, 0):], models[id])
		}
	}
	return models
}

// countDifferent counts the places where a and b differ, and stops at limit.
func countDifferent(a, b []rowID, limit int) (n int) {
	for i := 0; i < len(a) && n < limit; i++ {
		if a[i] != b[i] {
			n++
		}
	}
	return n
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
