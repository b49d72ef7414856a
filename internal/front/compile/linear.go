package compile

import "github.com/fagen/fagen/dfa"

// checkLinear warns of the rules of m whose context can make scanning quadratic.
//
// Context is read again as the next tokens. That costs more than a constant
// factor only if any number of those can have a long context of their own, and
// for that, one of them must be able to start with a byte that the context repeats.
func (c *compiler) checkLinear(m *ModeDFA) {
	for _, rule := range m.Sources {
		if c.stopped || rule.tail == nil || c.measured[rule.tail] || rule.Mode != m.Decl {
			continue
		}
		c.measured[rule.tail] = true
		repeated := loopBytes(rule.tail)
		for b, starts := range c.longContextStarts() {
			if starts && repeated[b] {
				c.report.Warnf(rule.Context.Pos(), "the context of %s has no length limit, so scanning can take quadratic time", rule.Name.Text).
					Fix("a run of %q in the context can be read again for each token in it; "+
						"bound the repetition, as in {0,100}, or leave the decision to the parser", []byte{byte(b)})
				break
			}
		}
	}
}

// longContextStarts reports which bytes can start a rule with unbounded context.
// It looks in all modes, since the tokens of a context may change the mode.
func (c *compiler) longContextStarts() *[256]bool {
	if c.longStarts == nil {
		c.longStarts = new([256]bool)
		for _, rule := range c.rules {
			if rule.tail != nil && hasLoop(rule.tail) {
				for e := range rule.head.Edges(rule.head.Start()) {
					markBytes(c.longStarts, e)
				}
			}
		}
	}
	return c.longStarts
}

func hasLoop(d *dfa.DFA) bool { return loopBytes(d) != [256]bool{} }

// loopBytes reports which bytes d can read any number of times.
func loopBytes(d *dfa.DFA) (bytes [256]bool) {
	loops := d.Loops(func(dfa.State) bool { return true })
	for s := range dfa.State(d.Len()) {
		for e := range d.Edges(s) {
			if loops[s] && loops[e.To] {
				markBytes(&bytes, e)
			}
		}
	}
	return bytes
}

func markBytes(bytes *[256]bool, e dfa.Edge) {
	for b := int(e.Lo); b <= int(e.Hi); b++ {
		bytes[b] = true
	}
}
