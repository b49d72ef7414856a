package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A code is what the table says about a match. The kinds of token come first,
// then the tokens that have parts, then skip, then none, then the actions.
type code = scanner.Code

type codes struct {
	lexer    *model.Lexer
	kinds    []string
	parts    []string
	parted   []parted // by code, after those of the kinds
	ofParted map[parted]code
	cuts     func() *cut.Builder
	actions  []action
	ofKind   map[string]code
	modes    map[string]scanner.FormID
	errors   []string
	known    map[string]code // by the description of an action

	ofPart, ofError map[string]int  // their numbers, from 1
	likelies        map[choice]code // the answers of likely for guards
	fallbacks       int             // how many all machines have worked out
}

// A choice is a verdict as one member of a family sees it.
type choice struct {
	verdict code
	member  int
}

// A parted is a kind of token with named parts, and the cut that finds those parts. Each has a code of its own.
type parted struct {
	token string
	cut   cut.ID
}

// An action is a [scanner.Action] whose guard has no rows yet. Its ByNext
// has an element for each class of the table.
type action struct {
	scanner.Action
	guard *dfa.DFA

	// The rules of a mode with else have their machine as owner, so that no other mode has
	// their codes. A code thus shows whether the table has taken the else.
	owner *machine

	endsLine bool // the match is the newline token of option indent, which must not bypass the indentation code
}

// onlyMoves reports whether a does nothing but change the mode and give its code.
func (a *action) onlyMoves() bool {
	return a.ByNext == nil && a.guard == nil && a.Keep == 0 && a.Drop == 0 && a.Cut == 0 && !a.More && a.Message == "" && !a.endsLine
}

func assignCodes(l *model.Lexer, cuts func() *cut.Builder) *codes {
	c := &codes{lexer: l, kinds: l.KindNames(), parts: l.PartNames(), errors: l.ErrorNames(), cuts: cuts, ofParted: map[parted]code{}}
	c.ofKind, c.known, c.modes = map[string]code{}, map[string]code{}, map[string]scanner.FormID{}
	c.ofPart, c.ofError, c.likelies = numbered(c.parts), numbered(c.errors), map[choice]code{}
	for i, name := range c.kinds {
		c.ofKind[name] = code(i)
	}
	for i, m := range l.Modes {
		c.modes[m.Name] = scanner.FormID(i)
		for _, r := range m.AllRules() {
			if !c.hasParts(r) {
				continue
			}
			if p := (parted{r.Token, cuts().Parts(r)}); c.ofParted[p] == 0 {
				c.ofParted[p] = c.skip()
				c.parted = append(c.parted, p)
			}
		}
	}
	return c
}

func numbered(names []string) map[string]int {
	numbers := map[string]int{}
	for i, name := range names {
		numbers[name] = i + 1
	}
	return numbers
}

// hasParts reports whether the scanner can be asked for the parts of a token of r.
func (c *codes) hasParts(r model.Rule) bool {
	l := c.lexer
	return r.Token != "" && r.Parts != nil && (l.Offers("Part") || l.Offers("Parts") || r.Token == model.Invalid && l.Offers("Err"))
}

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
	return c.parted[int(of)-len(c.kinds)].token
}

// ofAction returns the code of a, which all equal actions share.
func (c *codes) ofAction(a action) code {
	key := describeAction(a)
	if c.known[key] == 0 {
		c.known[key] = code(c.count())
		c.actions = append(c.actions, a)
	}
	return c.known[key]
}

// ofRule returns the code for a match of r in m, once its guard has passed.
func (c *codes) ofRule(m *machine, r model.Rule) code {
	var a action
	switch {
	case r.Token == "":
		a.Code = c.skip()
	case c.hasParts(r):
		a.Code = c.ofParted[parted{r.Token, c.cuts().Parts(r)}]
	default:
		a.Code = c.ofKind[r.Token]
	}
	if keep, drop, ok := cut.Lengths(r); ok {
		a.Keep, a.Drop = keep, drop
	} else {
		a.Cut = int(c.cuts().Context(r))
	}
	if a.Moves, a.More = c.moves(r.Moves), r.More; r.Token == model.Invalid {
		c.addError(&a, r)
	}

	if in := c.lexer.Indentation; !c.lexer.Small {
		a.endsLine = in != nil && r.Token == in.Newline
		if m.mode.Else != nil {
			a.owner = m
		}
	}
	if !a.onlyMoves() || a.Moves != nil || a.owner != nil {
		return c.ofAction(a)
	}
	return a.Code
}

var verbs = regexp.MustCompile(`%#?.`)

func (c *codes) addError(a *action, r model.Rule) {
	a.Message, a.At = cmp.Or(r.Error, "unexpected %.40q"), c.ofPart[r.At]
	if r.Error == "" {
		a.Args = []int{0}
	}
	for _, name := range r.Args {
		a.Args = append(a.Args, c.ofPart[name])
	}
	for i, verb := range verbs.FindAllString(strings.ReplaceAll(r.Error, "%%", ""), len(r.Args)) {
		if strings.HasSuffix(verb, "U") {
			a.Runes = append(append(a.Runes, make([]bool, i-len(a.Runes))...), true)
		}
	}
	a.Is = c.ofError[r.Is]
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

// inMember returns what a verdict means in one member of its family.
func (c *codes) inMember(verdict code, member int) code {
	if a := c.action(verdict); a != nil && a.ByMember != nil {
		return a.ByMember[member]
	}
	return verdict
}

// likely returns the code that a verdict probably has in a member. A guard's outcome is
// not known yet, so it takes the first outcome that is a match, or none if neither is.
func (c *codes) likely(verdict code, member int) code {
	verdict = c.inMember(verdict, member)
	a := c.action(verdict)
	if a == nil || a.guard == nil {
		return verdict
	}
	likely, ok := c.likelies[choice{verdict, member}]
	if !ok {
		if likely = c.likely(a.Otherwise, member); likely == c.none() {
			likely = c.likely(a.Code, member)
		}
		c.likelies[choice{verdict, member}] = likely
	}
	return likely
}

var ops = map[model.Op]scanner.Op{model.Goto: scanner.Goto, model.Push: scanner.Push, model.Pop: scanner.Pop}

// moves returns changes of mode as the scanner has them.
func (c *codes) moves(moves []model.Move) (all []scanner.Move) {
	for _, m := range moves {
		if all = append(all, scanner.Move{Op: ops[m.Op]}); m.Op != model.Pop {
			all[len(all)-1].To = c.modes[m.Mode]
		}
	}
	return all
}
