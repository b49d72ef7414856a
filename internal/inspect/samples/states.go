package samples

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// A coverage makes the probes for the states of a mode's automaton.
type coverage struct {
	*automaton
	lines  *lines
	made   map[byteEdge]bool
	guards map[*dfa.DFA][]string // the characters that test each
}

// A byteEdge is a byte in or next to the range of a move, in a state that accepts a rule.
// Where many states have it, as those on the way to keywords do, one stands for all.
type byteEdge struct {
	rule nfa.Rule
	to   dfa.State
	on   byte
}

// coverStates makes, for each state, a probe that ends there, some that take each
// move from it, and some that just miss a move.
func coverStates(l *lines) {
	c := coverage{automaton: l.automaton.automaton, lines: l, made: map[byteEdge]bool{}, guards: map[*dfa.DFA][]string{}}
	for _, s := range c.states {
		if l.err != nil {
			return
		}
		path := c.search.Path(s)
		l.addLast(path)
		for _, rest := range slices.Concat(c.moves(s), c.misses(s), c.followers(s)) {
			l.add(path + rest)
		}
	}
}

// isNew reports whether no state that stands for s has tried this byte.
func (c *coverage) isNew(s, to dfa.State, on byte) bool {
	st := byteEdge{c.Accept(s), to, on}
	if st.rule == nfa.NoRule {
		return true
	}
	made := c.made[st]
	c.made[st] = true
	return !made
}

// moves returns a text through each state that s leads to. In ASCII, where a range
// is easily one too short, it returns one for both ends of each.
func (c *coverage) moves(s dfa.State) (texts []string) {
	taken := map[dfa.State]bool{}
	for e := range c.Edges(s) {
		for _, b := range [...]byte{e.Lo, e.Hi} {
			if e.Lo < utf8.RuneSelf && c.isNew(s, e.To, b) || !taken[e.To] {
				taken[e.To], texts = true, append(texts, string([]byte{b})+c.completion(e.To))
			}
		}
	}
	return texts
}

// misses returns texts that s cannot start to read, but nearly can.
func (c *coverage) misses(s dfa.State) (texts []string) {
	for e := range c.Edges(s) {
		for _, b := range [...]byte{e.Lo - 1, e.Hi + 1} {
			if b < utf8.RuneSelf && c.Next(s, b) == dfa.Dead && c.isNew(s, e.To, b) {
				texts = append(texts, string(rune(b))+c.completion(e.To))
			}
		}
	}
	if texts == nil {
		return []string{c.stopper(s, "")}
	}
	return texts
}

// followers returns characters in and just outside the guards that decide in s.
// Of the words of a keywords block, the first gets them all and the others one.
func (c *coverage) followers(s dfa.State) (texts []string) {
	for r := range c.candidates(s) {
		guard := c.rules[r].Guard
		if guard == nil {
			continue
		}
		chars, known := c.guards[guard.Chars]
		if !known {
			for _, m := range nfa.NewDecoder(guard.Chars.NFA()).Moves(nfa.State(guard.Chars.Start())) {
				class := newClass(m)
				chars = slices.Concat(chars, class.inside, class.outside)
			}
			c.guards[guard.Chars] = chars
		} else if c.lines.written(r).Keyword {
			chars = chars[:min(len(chars), 1)]
		}
		texts = append(texts, chars...)
	}
	return texts
}
