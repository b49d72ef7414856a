package diff

import (
	"encoding/binary"

	"github.com/fagen/fagen/dfa"
)

// A key is a list of numbers in a form that, as a string, can index a map.
type key []byte

func (k *key) add(numbers ...int32) {
	for _, n := range numbers {
		*k = binary.AppendVarint(*k, int64(n))
	}
}

// numbers returns the list that a key was made of.
func numbers(k string) (list []int32) {
	for rest := []byte(k); len(rest) > 0; {
		n, size := binary.Varint(rest)
		list, rest = append(list, int32(n)), rest[size:]
	}
	return list
}

// languages numbers automata from 1, and gives copies of one the same number. So
// minimal automata share a number if they accept the same strings.
type languages struct {
	automata []*dfa.DFA // by number, less one
	byDFA    map[*dfa.DFA]language
	byShape  map[string]language
}

type language int32

// number returns the number of d, or 0 if d is nil.
func (l *languages) number(d *dfa.DFA) language {
	if l.byDFA == nil {
		l.byDFA, l.byShape = map[*dfa.DFA]language{nil: 0}, map[string]language{}
	}
	n, ok := l.byDFA[d]
	if !ok {
		key := shape(d)
		if n, ok = l.byShape[key]; !ok {
			l.automata = append(l.automata, d)
			n = language(len(l.automata))
		}
		l.byDFA[d], l.byShape[key] = n, n
	}
	return n
}

func (l *languages) automaton(n language) *dfa.DFA { return l.automata[n-1] }

// shape spells out d, with its states in an order that does not depend on how it was built.
func shape(d *dfa.DFA) string {
	var k key
	queue, order := []dfa.State{d.Start()}, map[dfa.State]int32{d.Start(): 0}
	for i := 0; i < len(queue); i++ {
		k.add(-1, int32(d.Accept(queue[i])), int32(d.AcceptAtEnd(queue[i])))
		for e := range d.Edges(queue[i]) {
			if _, seen := order[e.To]; !seen {
				order[e.To], queue = int32(len(queue)), append(queue, e.To)
			}
			k.add(int32(e.Lo), int32(e.Hi), order[e.To])
		}
	}
	return string(k)
}
