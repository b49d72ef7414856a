package table

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unicode/utf8"
)

// mergeWork bounds the cells that merge looks at. If that is not enough, the table stays as it is.
const mergeWork = 1 << 27

// merge makes one row of those that no text tells apart, by Moore's algorithm. Families that
// differ in a few rules thus share the rows of all the others. The rows before live stay apart.
func (t *table) merge() {
	type look struct {
		fresh bool
		facts
		exits int
		fixed rowID
	}
	sets, count := partition(t.rows, func(id rowID, r *row) look { return look{r.fresh, r.facts, r.exits, min(id, t.live)} })
	var key []byte
	for work, before := 0, 0; count != before; work += len(t.rows) * len(t.first) {
		if work > mergeWork {
			return
		}
		before = count
		old := sets
		sets, count = partition(t.rows, func(id rowID, r *row) string {
			key = binary.AppendUvarint(key[:0], uint64(old[id]))
			for _, to := range r.next {
				key = binary.AppendUvarint(key, uint64(old[to]))
			}
			return string(key)
		})
	}
	t.renumber(sets, count)
}

// partition numbers the distinct keys in order of first appearance. It returns the number of each row, and the count.
func partition[K comparable](rows []row, keyOf func(rowID, *row) K) ([]rowID, int) {
	sets, known := make([]rowID, len(rows)), map[K]rowID{}
	for i := range rows {
		key := keyOf(rowID(i), &rows[i])
		set, ok := known[key]
		if !ok {
			set = rowID(len(known))
			known[key] = set
		}
		sets[i] = set
	}
	return sets, len(known)
}

// renumber moves each row to its new place. Of several for one place, the first is kept.
func (t *table) renumber(places []rowID, count int) {
	rows := make([]row, count)
	for id, r := range t.rows {
		if rows[places[id]].next == nil {
			r.next = slices.Clone(r.next)
			for class, to := range r.next {
				r.next[class] = places[to]
			}
			rows[places[id]] = r
		}
	}
	t.rows = rows
	for i, id := range t.starts {
		t.starts[i] = places[id]
	}
	for d, id := range t.guards {
		t.guards[d] = places[id]
	}
}

// A need says when a scanner may first need a row.
type need int

const (
	atOnce   need = iota
	forLeaps      // These come early, so that one comparison of a state shows that it can leap.
	forASCII
	forColdModes
	beyondASCII
)

// sort puts the rows in the order in which scanners are likely to need them, since they are unpacked in order.
func (t *table) sort() {
	needs := slices.Repeat([]need{beyondASCII}, len(t.rows))
	for _, n := range []need{forASCII, forColdModes} {
		var queue []rowID
		for i, id := range t.starts {
			if n == forColdModes || !t.families[i/t.places].cold {
				queue = append(queue, id)
			}
		}
		for _, id := range t.guards {
			queue = append(queue, id)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			if id := queue[0]; needs[id] > n {
				needs[id] = n
				for class, to := range t.rows[id].next {
					if t.first[class] < utf8.RuneSelf && needs[to] > n {
						queue = append(queue, to)
					}
				}
			}
		}
	}
	for id, r := range t.rows {
		if r.exits != 0 {
			needs[id] = forLeaps
		}
	}
	clear(needs[:t.live])

	order := make([]rowID, len(t.rows))
	for i := range order {
		order[i] = rowID(i)
	}
	slices.SortStableFunc(order[t.live:], func(a, b rowID) int {
		return cmp.Or(cmp.Compare(needs[a], needs[b]), cmp.Compare(t.rows[a].family, t.rows[b].family))
	})
	places := make([]rowID, len(order))
	for place, id := range order {
		if places[id] = rowID(place); needs[id] <= forLeaps {
			t.hot = rowID(place) + 1
		}
		if needs[id] <= forASCII {
			t.cold = rowID(place) + 1
		}
		if needs[id] <= forColdModes {
			t.wide = rowID(place) + 1
		}
	}
	t.renumber(places, len(places))
}
