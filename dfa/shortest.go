package dfa

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// readable lists all bytes, those that make the clearest examples first.
var readable = func() []byte {
	order := []byte("abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_!#$%&'()*+,-./:;<=>?@[]^{|}~\"\\` \n\t")
	for b := range 256 {
		if strings.IndexByte(string(order), byte(b)) < 0 {
			order = append(order, byte(b))
		}
	}
	return order
}()

// Shortest returns a shortest string that d accepts, made of letters and digits
// where there is a choice. It is the test for emptiness: if ok is false, d
// accepts nothing.
func (d *DFA) Shortest() (example string, ok bool) {
	d.mustBeBuilt()
	return d.shortestFrom(d.start)
}

func (d *DFA) shortestFrom(start State) (example string, ok bool) {
	for s, path := range d.search(start) {
		if d.labels[s] != rejects {
			return path(), true
		}
	}
	return "", false
}

// search yields the states that start leads to, nearest first, each with a
// function that spells a shortest way there.
func (d *DFA) search(start State) iter.Seq2[State, func() string] {
	return func(yield func(State, func() string) bool) {
		var tries []byte // the most readable byte of each class
		var covered [256]bool
		for _, b := range readable {
			if !covered[d.class[b]] {
				covered[d.class[b]], tries = true, append(tries, b)
			}
		}

		type arrival struct {
			from State
			on   byte
		}
		how := map[State]arrival{Dead: {}, start: {}}
		queue := []State{start}
		path := func() string {
			var text []byte
			for s := queue[0]; s != start; s = how[s].from {
				text = append(text, how[s].on)
			}
			slices.Reverse(text)
			return string(text)
		}
		for ; len(queue) > 0 && yield(queue[0], path); queue = queue[1:] {
			for _, b := range tries {
				to := d.Next(queue[0], b)
				if _, seen := how[to]; !seen {
					how[to], queue = arrival{queue[0], b}, append(queue, to)
				}
			}
		}
	}
}

// Examples returns up to n short strings that d accepts, shortest first. It looks
// for variety: each takes a move of the minimal automaton that those found
// before it do not.
func (d *DFA) Examples(n int) []string {
	d = d.Minimize()
	type move struct {
		from, to State
		on       byte
	}
	var examples []string
	taken, linked := map[move]bool{}, map[[2]State]bool{}
	add := func(example string) {
		examples = append(examples, example)
		s := d.start
		for _, b := range []byte(example) {
			to := d.Next(s, b)
			taken[move{s, to, b}], linked[[2]State{s, to}] = true, true
			s = to
		}
	}
	if first, ok := d.Shortest(); ok && n > 0 {
		add(first)
	}

	// New ways through the automaton come first, as long as they are in ASCII.
	for _, isNew := range []func(move) bool{
		func(m move) bool { return m.on < utf8.RuneSelf && !linked[[2]State{m.from, m.to}] },
		func(m move) bool { return !taken[m] },
	} {
		for s, path := range d.search(d.start) {
			if len(examples) >= n {
				break
			}
			for _, b := range readable {
				if to := d.Next(s, b); to != Dead && len(examples) < n && isNew(move{s, to, b}) {
					rest, _ := d.shortestFrom(to)
					add(path() + string([]byte{b}) + rest)
				}
			}
		}
	}
	slices.SortStableFunc(examples, func(a, b string) int { return len(a) - len(b) })
	return examples
}
