package diff

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A cutter follows where two rules would cut a string into named parts and context.
//
// It works as Pike's matcher does. A thread is one way to have cut the text so far,
// and a rule's threads are listed in its order of preference. Of those in one state
// only the first matters. A thread does not hold the offsets of its cuts, but a
// number that it shares with the threads, of either rule, that have made the same
// ones. So there are finitely many lists, and a search covers strings of every length.
//
// Where a group ends is decided before how it is divided, so a thread in a group
// has a list of its own for the ways to divide it. The token is such a group too.
type cutter struct {
	plans [2]plan

	// A missing part is empty and at the token's start, which is that of the
	// match unless more has kept some text.
	keepsText bool
}

// A plan lists the pieces that a rule cuts a match into: the token, the context,
// and then the items of each alternative of the rule and of its groups.
type plan []piece

// A piece is a stretch of a match. Without an automaton it is any text, except
// that such a context is empty.
type piece struct {
	text         *dfa.DFA
	part         string
	last         bool    // of its alternative
	alternatives []int32 // if it is a group: the first piece of each
}

const (
	token, context = 0, 1         // the indexes of those pieces
	anyState       = dfa.Dead + 1 // the live state of what has no automaton
)

// The names of the cuts around a part start with these.
const startOf, endOf = "start of ", "end of "

// wholeToken stands for the name of a part in the cuts around the token.
const wholeToken = "the token"

type thread struct {
	piece   int32
	state   dfa.State
	history int32    // stands for the cuts before this offset
	cuts    []string // those at this offset
	inner   []thread // in a group: the ways to divide what it has taken
}

// cuts is the threads of both rules, as a key.
type cuts string

// cost returns the steps that it takes to read a byte from c.
func (c cuts) cost() int { return len(c) * (2 + len(c)/512) }

func newCutter(rules pair, keepsText bool) *cutter {
	k := &cutter{keepsText: keepsText}
	for i, r := range rules {
		k.plans[i] = plan{token: {text: r.Head, part: wholeToken}, context: {text: r.Tail, last: true}}
		k.plans[i].divide(token, r.Parts)
	}
	return k
}

// divide adds the pieces of a group's alternatives.
func (p *plan) divide(group int, alternatives [][]model.Item) {
	for _, items := range alternatives {
		first := len(*p)
		(*p)[group].alternatives = append((*p)[group].alternatives, int32(first))
		for _, item := range items {
			*p = append(*p, piece{text: item.Text, part: item.Part})
		}
		*p = append(*p, piece{text: items[len(items)-1].Rest, last: true})
		for i, item := range items {
			if item.Group != nil {
				p.divide(first+i, item.Group.Alternatives)
			}
		}
	}
}

func (k *cutter) automata() (all []*dfa.DFA) {
	for _, piece := range slices.Concat(k.plans[0], k.plans[1]) {
		if piece.text != nil {
			all = append(all, piece.text)
		}
	}
	return all
}

func (k *cutter) start() cuts {
	var both [2][]thread
	for i, p := range k.plans {
		if both[i] = p.enter(nil, token, thread{}); !k.keepsText {
			dropEmptyParts(both[i])
		}
	}
	return encode(both)
}

func dropEmptyParts(threads []thread) {
	for i, t := range threads {
		dropEmptyParts(t.inner)
		threads[i].cuts = slices.DeleteFunc(slices.Clone(t.cuts), func(cut string) bool {
			return slices.Contains(t.cuts, strings.Replace(cut, startOf, endOf, 1))
		})
	}
}

// next reads a byte, and reports whether both rules can still match.
func (k *cutter) next(c cuts, on byte) (cuts, bool) {
	both := decode(c)
	for i, p := range k.plans {
		if both[i] = p.next(both[i], on); both[i] == nil {
			return "", false
		}
	}
	return encode(both), true
}

func (p plan) next(before []thread, on byte) (after []thread) {
	for _, t := range before {
		piece := p[t.piece]
		t.state, t.inner = next(piece.text, t.state, on), p.next(t.inner, on)
		switch {
		case t.piece == context && piece.text == nil:
		case t.piece == token && piece.alternatives != nil && t.inner == nil: // a token matches one of them
		default:
			after = p.add(after, t)
		}
	}
	return after
}

// enter adds a thread that goes on from t, and starts a piece.
func (p plan) enter(threads []thread, index int32, t thread) []thread {
	piece := p[index]
	t.piece, t.state, t.inner = index, start(piece.text), nil
	if piece.part != "" {
		t.cuts = append(slices.Clip(t.cuts), startOf+piece.part)
	}
	for _, first := range piece.alternatives {
		t.inner = p.enter(t.inner, first, t)
	}
	return p.add(threads, t)
}

// add adds t, and after it the threads that end its piece here.
func (p plan) add(threads []thread, t thread) []thread {
	if t.state == dfa.Dead || slices.ContainsFunc(threads, func(u thread) bool { return u.piece == t.piece && u.state == t.state }) {
		return threads
	}
	index, piece := t.piece, p[t.piece]
	if threads = append(threads, t); piece.last || !accepts(piece.text, t.state, false) {
		return threads
	}
	if divided, ok := p.finished(t.inner, false); ok {
		t = divided
	}
	if piece.part != "" {
		t.cuts = append(slices.Clip(t.cuts), endOf+piece.part)
	}
	return p.enter(threads, index+1, t)
}

// finished returns the first thread that has come to the end of an alternative.
func (p plan) finished(threads []thread, atEnd bool) (thread, bool) {
	for _, t := range threads {
		if piece := p[t.piece]; piece.last && accepts(piece.text, t.state, atEnd) {
			return t, true
		}
	}
	return thread{}, false
}

// agree reports whether both rules make the same cuts, given that both match.
func (k *cutter) agree(c cuts, atEnd bool) bool {
	both := decode(c)
	old, _ := k.plans[0].finished(both[0], atEnd)
	changed, _ := k.plans[1].finished(both[1], atEnd)
	return old.history == changed.history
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
func encode(both [2][]thread) cuts {
	type history struct {
		before int32
		latest string
	}
	histories := map[history]int32{}
	var k key
	var write func([]thread)
	write = func(threads []thread) {
		k.add(int32(len(threads)))
		for _, t := range threads {
			h := history{t.history, strings.Join(slices.Sorted(slices.Values(t.cuts)), ",")}
			if histories[h] == 0 {
				histories[h] = int32(len(histories) + 1)
			}
			k.add(t.piece, int32(t.state), histories[h])
			write(t.inner)
		}
	}
	write(both[0])
	write(both[1])
	return cuts(k)
}

func decode(c cuts) [2][]thread {
	n := numbers(string(c))
	var read func() []thread
	read = func() (threads []thread) {
		threads, n = make([]thread, n[0]), n[1:]
		for i := range threads {
			threads[i], n = thread{piece: n[0], state: dfa.State(n[1]), history: n[2]}, n[3:]
			threads[i].inner = read()
		}
		return threads
	}
	return [2][]thread{read(), read()}
}
