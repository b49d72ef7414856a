package table

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A code is what the table says about a match. The kinds of token come first,
// then the tokens that have parts, then skip, then none, then the actions.
type code = scanner.Code

type codes struct {
	lexer   *model.Lexer
	kinds   []string
	parts   []string
	parted  []model.Rule // one for each code of a token that has parts
	actions []action
	ofKind  map[string]code
	known   map[string]code // by the description of a parted token or an action
}

// An action is a [scanner.Action] whose automata have no rows yet. Its ByNext
// has an element for each class of the table.
type action struct {
	scanner.Action
	guard   *dfa.DFA
	context cut
}

func assignCodes(l *model.Lexer) *codes {
	c := &codes{lexer: l, kinds: l.KindNames(), parts: l.PartNames(), ofKind: map[string]code{}, known: map[string]code{}}
	for i, name := range c.kinds {
		c.ofKind[name] = code(i)
	}
	for _, m := range l.Modes {
		for _, r := range m.Rules {
			if r.Token != "" && r.Parts != nil && c.known[describeParts(r)] == 0 {
				c.known[describeParts(r)] = c.skip()
				c.parted = append(c.parted, r)
			}
		}
	}
	return c
}

func describeParts(r model.Rule) string { return fmt.Sprint(r.Token, r.Parts) }

func describeAction(a action) string { return fmt.Sprintf("%+q %v", a.Message, a) }

func (c *codes) skip() code { return code(len(c.kinds) + len(c.parted)) }
func (c *codes) none() code { return c.skip() + 1 }
func (c *codes) count() int { return int(c.none()) + 1 + len(c.actions) }

// action returns what a code stands for, or nil if that is no action.
func (c *codes) action(of code) *action {
	if of <= c.none() {
		return nil
	}
	return &c.actions[of-c.none()-1]
}

// kind returns the name of the token that a code below skip stands for.
func (c *codes) kind(of code) string {
	if int(of) < len(c.kinds) {
		return c.kinds[of]
	}
	return c.parted[int(of)-len(c.kinds)].Token
}

// part returns the number that the scanner knows a part by.
func (c *codes) part(name string) int { return slices.Index(c.parts, name) + 1 }

// ofAction returns the code of a, which all equal actions share.
func (c *codes) ofAction(a action) code {
	key := describeAction(a)
	if c.known[key] == 0 {
		c.known[key] = code(c.count())
		c.actions = append(c.actions, a)
	}
	return c.known[key]
}

// ofRule returns the code for a match of r in mode m, once its guard has passed.
func (c *codes) ofRule(m *model.Mode, r model.Rule) code {
	var a action
	switch {
	case r.Token == "":
		a.Code = c.skip()
	case r.Parts != nil:
		a.Code = c.known[describeParts(r)]
	default:
		a.Code = c.ofKind[r.Token]
	}
	if r.Head != nil {
		a.context = newCut(r.Head, r.Tail)
	}
	for _, move := range r.Moves {
		a.Moves = append(a.Moves, moveOf(c.lexer, move))
	}
	if a.More = r.More; r.Token == model.Invalid {
		c.addError(&a, r)
	}

	// The queue hands out plain tokens and drops plain skips unseen. But the scanner
	// must see each line end, and each skip that an else may have led to or follow.
	seen := r.Token == "" && m.Else != nil || c.lexer.Indentation != nil && r.Token == c.lexer.Indentation.Newline
	if seen || a.More || a.Message != "" || a.Moves != nil || a.context != (cut{}) {
		return c.ofAction(a)
	}
	return a.Code
}

func (c *codes) addError(a *action, r model.Rule) {
	a.Message, a.At = cmp.Or(r.Error, "unexpected %.40q"), c.part(r.At)
	if r.Error == "" {
		a.Args = []int{0}
	}
	for _, name := range r.Args {
		a.Args = append(a.Args, c.part(name))
	}
	if r.AtEnd && r.At == "" {
		a.At = -1
	}
}

// byMember returns a code that means choices[i] in the member i of a family.
func (c *codes) byMember(choices []code) code {
	if allEqual(choices) {
		return choices[0]
	}
	return c.ofAction(action{Action: scanner.Action{ByMember: slices.Clone(choices)}})
}

func allEqual(all []code) bool {
	return !slices.ContainsFunc(all, func(c code) bool { return c != all[0] })
}

// likely returns a rule's code that a code may come to mean, or none.
func (c *codes) likely(of code) code {
	a := c.action(of)
	if a == nil {
		return of
	}
	choices := slices.Concat(a.ByNext, a.ByMember)
	if a.guard != nil {
		choices = []code{a.Otherwise, a.Code}
	}
	for _, choice := range choices {
		if of = c.likely(choice); of != c.none() {
			break
		}
	}
	return of
}

var ops = map[model.Op]scanner.Op{model.Goto: scanner.Goto, model.Push: scanner.Push, model.Pop: scanner.Pop}

func moveOf(l *model.Lexer, m model.Move) scanner.Move {
	if m.Op == model.Pop {
		return scanner.Move{Op: scanner.Pop}
	}
	return scanner.Move{Op: ops[m.Op], To: scanner.ModeID(l.ModeIndex(m.Mode))}
}
