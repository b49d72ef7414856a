package cut

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A plan is a nondeterministic automaton made of deterministic pieces.
type plan struct {
	whole  piece
	pieces int
	rules  []model.Rule // those that whole.text accepts, if it is set

	parts map[string]Register
	tags  []Register // for each tag, the register that holds it in the end
}

// A tag is an offset that a plan finds: the start of a part, or, if it is odd, the end.
type tag int

// A piece is one operand of a rule.
type piece struct {
	id    int
	text  *dfa.DFA // nil if only the alternatives say what it matches
	named bool
	start tag      // of its part, if it is named
	next  *piece   // nil if it ends an alternative
	rule  nfa.Rule // what the piece around it must accept for it to count

	alternatives []*piece // the first piece of each
	inner        []tag    // those of the parts inside it
}

// addAlternatives adds alternatives to outer, for the texts that it accepts as rule.
func (p *plan) addAlternatives(outer *piece, alternatives [][]model.Item, rule nfa.Rule) {
	for _, items := range alternatives {
		p.pieces++
		next := &piece{id: p.pieces, text: items[len(items)-1].Rest, rule: rule}
		for _, item := range slices.Backward(items) {
			p.pieces++
			next = &piece{id: p.pieces, text: item.Text, named: item.Part != "", next: next, rule: rule}
			if next.named {
				next.start = p.tagOf(item.Part)
				outer.inner = append(outer.inner, next.start, next.start+1)
			}
			if item.Group != nil {
				p.addAlternatives(next, item.Group.Alternatives, 0)
				outer.inner = append(outer.inner, next.inner...)
			}
		}
		outer.alternatives = append(outer.alternatives, next)
	}
}

// tagOf returns the tag for the start of a part.
func (p *plan) tagOf(part string) tag {
	start := p.parts[part]
	if !slices.Contains(p.tags, start) {
		p.tags = append(p.tags, start, start+1)
	}
	return tag(slices.Index(p.tags, start))
}

// A history says, for each tag, which register holds the value that a thread has given it.
// Threads share histories, so one is copied before it is changed.
type history []Register

const unset Register = -1

func (h history) with(t tag, r Register) history {
	h = slices.Clone(h)
	h[t] = r
	return h
}

// A thread is one way to have reached a piece, and a state of its automaton. Lists of
// threads are in order of preference: the earlier thread has the earlier alternative,
// or else the longer text for the first piece in which the two differ.
type thread struct {
	piece   *piece
	state   dfa.State
	history history  // as it was at the start of the piece
	inner   []thread // the ways to divide the piece's text among its alternatives
}

// enter returns a thread that starts a piece at the current offset.
func enter(p *piece, h history) thread {
	if p.named {
		h = h.with(p.start, Now)
	}
	t := thread{piece: p, history: h}
	if p.text != nil {
		t.state = p.text.Start()
	}
	for _, first := range p.alternatives {
		t.inner = append(t.inner, enter(first, h))
	}
	return t
}

// A closure adds to threads those that they lead to without reading a byte.
type closure struct {
	*plan
	atEnd bool // the input ends here
	steps int
}

// close returns t with its inner threads closed. If its piece can end here, it also returns
// the rule that it accepts, and the history that the preferred way to end it has.
func (c *closure) close(t thread) (closed thread, rule nfa.Rule, ended history) {
	c.steps += 1 + len(t.history)
	if rule = 0; t.piece.text != nil {
		rule = c.accept(t)
	}
	if len(t.inner) > 0 {
		t.inner, ended = c.closeAll(t.inner, rule)
	}
	if rule == nfa.NoRule || ended == nil && t.piece.text == nil {
		return t, nfa.NoRule, nil
	}
	if ended == nil {
		ended = t.history
	}
	// An absent part gets a value too, or else each set of absent parts would need its own states.
	ended = append(history{}, ended...)
	for _, inner := range t.piece.inner {
		if ended[inner] == unset {
			ended[inner] = Zero
		}
	}
	if t.piece.named {
		ended[t.piece.start+1] = Now
	}
	return t, rule, ended
}

// accept returns the rule that the automaton of t's piece accepts, or NoRule.
func (c *closure) accept(t thread) nfa.Rule {
	if t.piece != &c.whole {
		return accept(t.piece.text, t.state, c.atEnd && t.piece.next == nil)
	}
	return AtEnd(c.rules, accept(t.piece.text, t.state, true))
}

// AtEnd returns the rule that takes a text at the end of the input, or NoRule, if an
// automaton has accepted it as rule r. There, each guard that requires a character fails.
func AtEnd(rules []model.Rule, r nfa.Rule) nfa.Rule {
	for r != nfa.NoRule && rules[r].Guard != nil && rules[r].Guard.Required {
		r = rules[r].Guard.Otherwise
	}
	return r
}

// closeAll closes the threads inside one piece. It also returns the history of the first
// that ends an alternative of rule, or nil. A thread that moves on to the next piece
// comes right after the one that stays, whose piece will be longer.
func (c *closure) closeAll(threads []thread, rule nfa.Rule) (closed []thread, ended history) {
	// Two threads in one state have the same future, so the later one cannot win.
	seen := map[[2]int]bool{}
	for _, t := range threads {
		for !seen[[2]int{t.piece.id, int(t.state)}] {
			seen[[2]int{t.piece.id, int(t.state)}] = true
			stays, _, h := c.close(t)
			if closed = append(closed, stays); h == nil {
				break
			}
			if t.piece.next == nil {
				if ended == nil && t.piece.rule == rule {
					ended = h
				}
				break
			}
			t = enter(t.piece.next, h)
		}
	}
	return closed, ended
}

// step returns t after it has read b, and reports whether it is still alive.
func (c *closure) step(t thread, b byte) (thread, bool) {
	c.steps++
	if t.piece.text != nil {
		if t.state = t.piece.text.Next(t.state, b); t.state == dfa.Dead {
			return t, false
		}
	}
	before := t.inner
	t.inner = nil
	for _, inner := range before {
		moved, alive := c.step(inner, b)
		same := func(other thread) bool { return other.piece == moved.piece && other.state == moved.state }
		if c.steps += len(t.inner); alive && !slices.ContainsFunc(t.inner, same) {
			t.inner = append(t.inner, moved)
		}
	}
	return t, t.piece.text != nil || len(t.inner) > 0
}
