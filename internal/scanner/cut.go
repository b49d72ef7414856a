package scanner

import "sync"

// A fagenCut says how to cut a text in two: a token from its context, or a part
// from what follows it. The head is the longest prefix that leaves a tail.
type fagenCut struct {
	Head, Tail fagenState // their automata, unless one of the lengths is fixed
	Keep, Drop int        // then the length of the head, or if that is 0 of the tail
}

// cut returns the length of the head of text, or -1 if the automata allow none.
// The input ends with text if atEnd is set.
func (t *fagenRows) cut(c *fagenCut, text fagenText, atEnd bool) int {
	if t.spec.HasSplits && c.Head != 0 {
		return t.split(c, text, atEnd)
	}
	if c.Keep > 0 {
		return c.Keep
	}
	return len(text) - c.Drop
}

// A fagenThread is one way to cut a text.
type fagenThread struct {
	length int        // of the head
	state  fagenState // of the tail's automaton
}

type fagenThreads struct {
	live, spare []fagenThread // longest head first
	round       uint64
	seen        []uint64 // by the number of a state: the last round in which a thread was in it
}

var fagenThreadPool = sync.Pool{New: func() interface{} { return &fagenThreads{} }}

// split starts a thread wherever the head could end. Threads that reach the same
// state will fare alike, so only the one with the longest head goes on.
func (t *fagenRows) split(c *fagenCut, text fagenText, atEnd bool) int {
	threads := fagenThreadPool.Get().(*fagenThreads)
	defer fagenThreadPool.Put(threads)
	threads.live = threads.live[:0]
	for i, head := 0, c.Head; ; i++ {
		earlier := threads.live
		threads.live, threads.spare = threads.spare[:0], earlier
		threads.round++
		if !head.fresh() && t.accepts[head] != t.spec.None {
			threads.add(t, fagenThread{i, c.Tail})
		}
		for _, thread := range earlier {
			threads.add(t, fagenThread{thread.length, t.step(thread.state, text[i-1])})
		}
		if i == len(text) {
			break
		}
		if !head.fresh() {
			head = t.step(head, text[i])
		}
	}
	for _, thread := range threads.live {
		if t.accepts[thread.state] != t.spec.None || atEnd && t.atEnd[thread.state] != t.spec.None {
			return thread.length
		}
	}
	return -1
}

func (threads *fagenThreads) add(t *fagenRows, thread fagenThread) {
	if thread.state.fresh() {
		return
	}
	number := int(t.reading[thread.state])
	for len(threads.seen) <= number {
		threads.seen = append(threads.seen, 0)
	}
	if threads.seen[number] != threads.round {
		threads.seen[number], threads.live = threads.round, append(threads.live, thread)
	}
}
