package diff

import (
	"encoding/binary"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/nfa"
)

// A cutter follows where two rules would cut a string into token and context.
//
// Wherever a rule's token could end, a thread starts to read its context. The
// youngest thread that accepts marks the cut. Of a rule's threads in one state
// only the youngest matters, so there are finitely many lists of threads, and a
// search over them covers strings of every length.
type cutter [2]gen.Rule

// A thread is a place in the string, and how far each rule's context has come
// from there. A rule without context has a thread only at the very end.
type thread [2]dfa.State

// cuts is the state of a cutter, in a form that can be a map's key.
type cuts struct {
	heads   [2]dfa.State
	threads string // youngest first
}

const (
	justStarted     = dfa.Dead + 1 // the one live state of a rule without context
	threadsPerState = 64           // this many bytes of threads cost as much as a state
)

func (k *cutter) automata() (all []*dfa.DFA) {
	for _, r := range k {
		if r.Head != nil {
			all = append(all, r.Head, r.Tail)
		}
	}
	return all
}

func (k *cutter) start() (c cuts) {
	for i, r := range k {
		if r.Head != nil {
			c.heads[i] = r.Head.Start()
		}
	}
	return c
}

// next reads a byte, and reports whether both rules can still match.
func (k *cutter) next(c cuts, on byte) (cuts, bool) {
	threads, alive := append([]thread{{}}, decode(c.threads)...), true
	for i, r := range k {
		if r.Head == nil {
			for t := range threads {
				threads[t][i] = dfa.Dead
			}
			threads[0][i] = justStarted
			continue
		}
		if c.heads[i] = r.Head.Next(c.heads[i], on); r.Head.Accept(c.heads[i]) != nfa.NoRule {
			threads[0][i] = r.Tail.Start()
		}
		taken := map[dfa.State]bool{dfa.Dead: true, threads[0][i]: true}
		for t := 1; t < len(threads); t++ {
			s := r.Tail.Next(threads[t][i], on)
			if threads[t][i] = s; taken[s] {
				threads[t][i] = dfa.Dead
			}
			taken[s] = true
		}
		alive = alive && (c.heads[i] != dfa.Dead || len(taken) > 1)
	}
	c.threads = encode(threads)
	return c, alive
}

// agree reports whether both rules cut at the same place, given that both match.
func (k *cutter) agree(c cuts, atEnd bool) bool {
	for _, t := range decode(c.threads) {
		if a, b := accepts(k[0].Tail, t[0], atEnd), accepts(k[1].Tail, t[1], atEnd); a || b {
			return a == b
		}
	}
	return true
}

func accepts(tail *dfa.DFA, s dfa.State, atEnd bool) bool {
	if tail == nil {
		return s == justStarted
	}
	return tail.Accept(s) != nfa.NoRule || atEnd && tail.AcceptAtEnd(s) != nfa.NoRule
}

func encode(threads []thread) string {
	var key []byte
	for _, t := range threads {
		if t != (thread{}) {
			key = binary.LittleEndian.AppendUint64(key, uint64(t[0])|uint64(t[1])<<32)
		}
	}
	return string(key)
}

func decode(key string) (threads []thread) {
	for ; key != ""; key = key[8:] {
		both := binary.LittleEndian.Uint64([]byte(key[:8]))
		threads = append(threads, thread{dfa.State(uint32(both)), dfa.State(both >> 32)})
	}
	return threads
}
