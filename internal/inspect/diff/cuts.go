package diff

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// A cutter follows where two rules would cut a string into named parts and context.
//
// It works as Pike's matcher does. A thread is one way to have cut the text so far,
// and a rule's threads are listed in its order of preference. Of those in one state
// only the first matters. A thread does not hold the offsets of its cuts, but a
// number that it shares with the threads, of either rule, that have made the same
// ones. So there are finitely many lists, and a search covers strings of every length.
type cutter struct {
	plans [2]plan

	// A missing part is empty and at the token's start, which is that of the
	// match unless more has kept some text.
	keepsText bool
}

// A plan lists the pieces that a rule cuts a match into.
type plan struct {
	head         *dfa.DFA // accepts the token, if there is context
	pieces       []piece  // the context, and then the items of each alternative
	alternatives []int32  // the first piece of each
}

// A piece is a stretch of a match. Without an automaton it is any text, except
// that such a context is empty.
type piece struct {
	text *dfa.DFA
	part string
	last bool // of its alternative
}

const (
	context  = 0            // the index of that piece
	anyState = dfa.Dead + 1 // the live state of what has no automaton
)

// The names of the cuts around a part start with these.
const startOf, endOf = "start of ", "end of "

type thread struct {
	piece   int32
	state   dfa.State
	history int32    // stands for the cuts before this offset
	cuts    []string // those at this offset
}

// A progress is how far one rule has come. Threads in the context are youngest
// first, since the token takes as much as it can.
type progress struct {
	head    dfa.State
	threads []thread
}

// cuts is the progress of both rules, as a key.
type cuts string

func newCutter(rules pair, keepsText bool) *cutter {
	k := &cutter{keepsText: keepsText}
	for i, r := range rules {
		p := plan{head: r.Head, pieces: []piece{{text: r.Tail}}}
		for _, items := range r.Parts {
			p.alternatives = append(p.alternatives, int32(len(p.pieces)))
			var rest *dfa.DFA
			for _, item := range items {
				p.pieces, rest = append(p.pieces, piece{text: item.Text, part: item.Part}), item.Rest
			}
			p.pieces = append(p.pieces, piece{text: rest, last: true})
		}
		if r.Parts == nil {
			p.alternatives, p.pieces = []int32{context + 1}, append(p.pieces, piece{last: true})
		}
		k.plans[i] = p
	}
	return k
}

func (k *cutter) automata() (all []*dfa.DFA) {
	for _, p := range k.plans {
		all = append(all, p.head)
		for _, piece := range p.pieces {
			all = append(all, piece.text)
		}
	}
	return slices.DeleteFunc(all, func(d *dfa.DFA) bool { return d == nil })
}

func (k *cutter) start() cuts {
	var both [2]progress
	for i, p := range k.plans {
		both[i].head = start(p.head)
		for _, first := range p.alternatives {
			p.enter(&both[i], first, thread{})
		}
		for j := range both[i].threads {
			if t := &both[i].threads[j]; !k.keepsText {
				t.cuts = withoutEmptyParts(t.cuts)
			}
		}
	}
	return encode(both)
}

func withoutEmptyParts(cuts []string) []string {
	return slices.DeleteFunc(slices.Clone(cuts), func(cut string) bool {
		return slices.Contains(cuts, strings.Replace(cut, startOf, endOf, 1))
	})
}

// next reads a byte, and reports whether both rules can still match.
func (k *cutter) next(c cuts, on byte) (cuts, bool) {
	var both [2]progress
	for i, before := range decode(c) {
		p := k.plans[i]
		both[i].head = next(p.head, before.head, on)
		for _, inContext := range [...]bool{false, true} { // a new context goes before the old ones
			for _, t := range before.threads {
				text := p.pieces[t.piece].text
				if (t.piece == context) != inContext || inContext && text == nil || !inContext && both[i].head == dfa.Dead {
					continue
				}
				t.state = next(text, t.state, on)
				p.add(&both[i], t)
			}
		}
		if both[i].threads == nil {
			return "", false
		}
	}
	return encode(both), true
}

// enter adds a thread that goes on from t, and starts a piece.
func (p plan) enter(to *progress, piece int32, t thread) {
	t.piece, t.state = piece, start(p.pieces[piece].text)
	if part := p.pieces[piece].part; part != "" {
		t.cuts = append(slices.Clip(t.cuts), startOf+part)
	}
	p.add(to, t)
}

// add adds t, and after it the threads that end its piece here.
func (p plan) add(to *progress, t thread) {
	if t.state == dfa.Dead || slices.ContainsFunc(to.threads, func(u thread) bool { return u.piece == t.piece && u.state == t.state }) {
		return
	}
	to.threads = append(to.threads, t)
	switch piece := p.pieces[t.piece]; {
	case t.piece == context || !accepts(piece.text, t.state, false):
	case !piece.last:
		if piece.part != "" {
			t.cuts = append(slices.Clip(t.cuts), endOf+piece.part)
		}
		p.enter(to, t.piece+1, t)
	case accepts(p.head, to.head, false):
		t.cuts = append(slices.Clip(t.cuts), "end")
		p.enter(to, context, t)
	}
}

// agree reports whether both rules make the same cuts, given that both match.
func (k *cutter) agree(c cuts, atEnd bool) bool {
	var histories [2]int32
	for i, progress := range decode(c) {
		for _, t := range progress.threads {
			if t.piece == context && accepts(k.plans[i].pieces[context].text, t.state, atEnd) {
				histories[i] = t.history
				break
			}
		}
	}
	return histories[0] == histories[1]
}

func start(d *dfa.DFA) dfa.State {
	if d == nil {
		return anyState
	}
	return d.Start()
}

func next(d *dfa.DFA, s dfa.State, on byte) dfa.State {
	if d == nil {
		return s
	}
	return d.Next(s, on)
}

func accepts(d *dfa.DFA, s dfa.State, atEnd bool) bool {
	return d == nil || d.Accept(s) != nfa.NoRule || atEnd && d.AcceptAtEnd(s) != nfa.NoRule
}

// encode makes each thread's latest cuts part of its history, and numbers the
// histories afresh from 1.
func encode(both [2]progress) cuts {
	type history struct {
		before int32
		latest string
	}
	var histories []history
	var k key
	for _, progress := range both {
		k.add(int32(progress.head), int32(len(progress.threads)))
		for _, t := range progress.threads {
			h := history{t.history, strings.Join(slices.Sorted(slices.Values(t.cuts)), ",")}
			if !slices.Contains(histories, h) {
				histories = append(histories, h)
			}
			k.add(t.piece, int32(t.state), int32(1+slices.Index(histories, h)))
		}
	}
	return cuts(k)
}

func decode(c cuts) (both [2]progress) {
	n := numbers(string(c))
	for i := range both {
		both[i], n = progress{dfa.State(n[0]), make([]thread, n[1])}, n[2:]
		for t := range both[i].threads {
			both[i].threads[t], n = thread{piece: n[0], state: dfa.State(n[1]), history: n[2]}, n[3:]
		}
	}
	return both
}
