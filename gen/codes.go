package gen

import (
	"fmt"

	"github.com/fagen/fagen/nfa"
)

// A code is what the table says about a match. The kinds of token come first,
// then skip, then none, then the actions.
type code int

type codes struct {
	kinds   []string
	actions []Rule
	ofKind  map[string]code // with "" for skip
	ofRule  [][]code        // by mode and rule
}

func (c *codes) skip() code { return code(len(c.kinds)) }
func (c *codes) none() code { return c.skip() + 1 }

func (c *codes) of(mode int, r nfa.Rule) code {
	if r == nfa.NoRule {
		return c.none()
	}
	return c.ofRule[mode][r]
}

func assignCodes(l *Lexer) *codes {
	c := &codes{kinds: l.kinds(), ofKind: map[string]code{}, ofRule: make([][]code, len(l.Modes))}
	c.ofKind[""] = c.skip()
	for i, name := range c.kinds {
		c.ofKind[name] = code(i)
	}
	shared := map[string]code{} // rules that act alike share an action
	for mode, m := range l.Modes {
		for _, r := range m.Rules {
			ruleCode := c.ofKind[r.Token]
			if r.More || r.Token == Invalid || len(r.Moves) > 0 || r.Head != nil {
				key := fmt.Sprintf("%+q %t %+q %+q %p %p", r.Token, r.More, r.Error, r.Moves, r.Head, r.Tail)
				if shared[key] == 0 {
					c.actions = append(c.actions, r)
					shared[key] = c.none() + code(len(c.actions))
				}
				ruleCode = shared[key]
			}
			c.ofRule[mode] = append(c.ofRule[mode], ruleCode)
		}
	}
	return c
}
