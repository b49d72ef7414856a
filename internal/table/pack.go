package table

// appendRows encodes the rows as the scanner's unpack reads them.
func (t *table) appendRows(out []byte, l *layout) []byte {
	for id, r := range t.rows {
		// The queue leaves out a skipped match, unless the end of the input could make it a token.
		kept := 1
		if r.accepts == t.codes.skip() && r.atEnd == r.accepts {
			kept = 0
		}
		out = appendNumbers(out, l.packed[id], l.packed[l.models[id]], int(r.accepts), int(r.atEnd), int(r.reading), kept)
		if len(t.exits) > 0 {
			out = appendNumbers(out, r.exits)
		}
		out = appendNumbers(t.appendRuns(out, l, rowID(id)), 0)
	}
	return out
}

// appendRuns appends the runs of columns in which a row differs from its model.
// In a dense table a run may go on over columns that do not, if that saves one.
func (t *table) appendRuns(out []byte, l *layout, id rowID) []byte {
	next, model := t.rows[id].next, t.rows[l.models[id]].next
	differs := func(column int) bool {
		return l.models[id] == id || model[l.columns[column]] != next[l.columns[column]]
	}
	done := 0
	for start := 0; start < len(l.columns); start++ {
		if !differs(start) {
			continue
		}
		to, end := next[l.columns[start]], start+1
		for end < len(l.columns) && next[l.columns[end]] == to && (!l.sparse || differs(end)) {
			end++
		}
		out = appendNumbers(out, end-start, start-done, l.packed[to])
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
