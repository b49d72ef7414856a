// Package witness finds the shortest inputs that lead somewhere, and among
// those the ones that are easiest to read.
package witness

import (
	"cmp"
	"iter"
	"slices"

	"github.com/fagen/fagen/dfa"
)

// Compare orders bytes by how well they read in an example.
func Compare(a, b byte) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b)) }

func rank(b byte) int {
	switch {
	case 'a' <= b && b <= 'z':
		return 0
	case '0' <= b && b <= '9':
		return 1
	case 'A' <= b && b <= 'Z':
		return 2
	case ' ' < b && b <= '~':
		return 3
	case b == ' ':
		return 4
	case b == '\n':
		return 5
	}
	return 6
}

// Bytes returns one byte for each class of those that the automata cannot tell
// apart, the most readable first.
func Bytes(automata ...*dfa.DFA) []byte {
	class, best := dfa.Classes(automata...)
	for b, c := range class {
		if Compare(byte(b), best[c]) < 0 {
			best[c] = byte(b)
		}
	}
	slices.SortFunc(best, Compare)
	return best
}

// A BreadthFirst visits what a start node leads to, nearest first.
type BreadthFirst[N comparable] struct {
	queue []N
	how   map[N]arrival[N]
}

type arrival[N comparable] struct {
	from N
	on   byte
}

// From yields start and every node that the bytes lead to, once each. next
// returns where a byte leads from a node, and false if that is nowhere.
func (s *BreadthFirst[N]) From(start N, bytes []byte, next func(N, byte) (N, bool)) iter.Seq[N] {
	return func(yield func(N) bool) {
		s.queue, s.how = []N{start}, map[N]arrival[N]{start: {}}
		for i := 0; i < len(s.queue) && yield(s.queue[i]); i++ {
			for _, b := range bytes {
				to, ok := next(s.queue[i], b)
				if !ok {
					continue
				}
				if _, seen := s.how[to]; !seen {
					s.how[to], s.queue = arrival[N]{s.queue[i], b}, append(s.queue, to)
				}
			}
		}
	}
}

// Step returns the node before n on a shortest path, and the byte between them.
func (s *BreadthFirst[N]) Step(n N) (from N, on byte) { return s.how[n].from, s.how[n].on }

// Path returns a shortest input that leads to a node that has been found.
func (s *BreadthFirst[N]) Path(n N) string {
	var text []byte
	for n != s.queue[0] {
		step := s.how[n]
		text, n = append(text, step.on), step.from
	}
	slices.Reverse(text)
	return string(text)
}

// States returns the states that d can reach, nearest first and without Dead
// unless it starts there, and the search that knows the way to each.
func States(d *dfa.DFA) ([]dfa.State, *BreadthFirst[dfa.State]) {
	search := new(BreadthFirst[dfa.State])
	return slices.Collect(search.From(d.Start(), Bytes(d), func(s dfa.State, b byte) (dfa.State, bool) {
		to := d.Next(s, b)
		return to, to != dfa.Dead
	})), search
}
