// Package samples makes inputs that take a lexer through all of its automata.
package samples

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/nfa"
)

// Inputs returns a set of inputs for p, the same on every call. For each state
// of each mode that the start leads to, there is one that stops there, some
// that take each move from it, and some that just miss a move. A
// maxStates above the default allows more work.
func Inputs(p *compile.Program, maxStates int) ([]string, error) {
	r := explore(p, maxStates)
	var inputs []string
	seen := map[string]bool{}
	for _, a := range r.automata {
		c := coverage{automaton: a, router: r, missed: map[miss]bool{}}
		c.add = func(input string) {
			if !seen[input] {
				seen[input], inputs = true, append(inputs, input)
			}
		}
		for _, s := range a.states {
			if r.err != nil {
				return nil, r.err
			}
			c.cover(s)
		}
	}
	return inputs, r.err
}

// A coverage makes the samples of one automaton.
type coverage struct {
	*automaton
	router *router
	missed map[miss]bool
	add    func(input string)
}

// A miss is a byte next to the range of a move, in a state that accepts a rule.
type miss struct {
	rule nfa.Rule
	to   dfa.State
	on   byte
}

func (c *coverage) cover(s dfa.State) {
	path := c.search.Path(s)
	c.sample(path, false)

	var l line
	for _, b := range c.moves(s) {
		token := path + string([]byte{b}) + c.completion(c.Next(s, b))
		if !c.join(&l, token) {
			c.flush(l)
			l = line{token, []int{0}}
		}
	}
	c.flush(l)

	for _, rest := range c.misses(s) {
		c.sample(path+rest, c.mode != 0)
	}
}

// sample adds an input in which the automaton reads text. With closed, it goes
// on to leave the mode, so that the text is not part of one large error.
func (c *coverage) sample(text string, closed bool) {
	c.router.work += 5 * len(text) // for putting it together
	input, ok := c.router.lead(c.automaton, text)
	if ok && closed {
		input = c.router.leave(input, len(input)-len(text))
	}
	if ok {
		c.add(input)
	}
}

// moves returns a byte for each state that s leads to. In ASCII, where a range
// is easily one too short, it returns both ends of each.
func (c *coverage) moves(s dfa.State) (bytes []byte) {
	taken := map[dfa.State]bool{}
	for e := range c.Edges(s) {
		if e.Lo < utf8.RuneSelf {
			bytes = append(bytes, e.Lo, e.Hi)
		} else if !taken[e.To] {
			bytes = append(bytes, e.Lo)
		}
		taken[e.To] = true
	}
	return slices.Compact(bytes)
}

// misses returns texts that s cannot start to read, but nearly can. Where the
// states of one rule all miss alike, as an identifier's do, one stands for all.
func (c *coverage) misses(s dfa.State) (texts []string) {
	for e := range c.Edges(s) {
		for _, b := range [...]byte{e.Lo - 1, e.Hi + 1} {
			m := miss{c.Accept(s), e.To, b}
			if b < utf8.RuneSelf && c.Next(s, b) == dfa.Dead && (m.rule == nfa.NoRule || !c.missed[m]) {
				c.missed[m] = true
				texts = append(texts, string(rune(b))+c.completion(e.To))
			}
		}
	}
	if i := slices.IndexFunc(c.bytes, func(b byte) bool { return c.Next(s, b) == dfa.Dead }); i >= 0 && texts == nil {
		texts = append(texts, string(c.bytes[i:i+1]))
	}
	return texts
}

// A line is several tokens in one sample, which keeps the set small.
type line struct {
	text   string
	starts []int
}

// join adds token to l, if the automaton then reads each as it would alone.
func (c *coverage) join(l *line, token string) bool {
	const width = 200
	if l.text == "" || len(l.text)+len(token) > width {
		return false
	}
	for _, gap := range [...]string{" ", "\n", ""} {
		joined := line{l.text + gap + token, append(l.starts, len(l.text+gap))}
		if c.router.reads(c.automaton, joined) {
			*l = joined
			return true
		}
	}
	return false
}

func (c *coverage) flush(l line) {
	if l.text != "" {
		c.sample(l.text, true)
	}
}
