package compile

// The rules of a mode that compete may depend on the previous token. Each
// distinct list of them is a form of the mode, with automata of its own.

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/internal/front/spec"
)

// maxFormSteps limits the work of finding the forms of all modes. That many take about a second.
const maxFormSteps = 10_000_000

// A form is the rules of a mode that compete after certain tokens.
type form struct {
	previous []string // nil for the form at the start and after all other tokens
	rules    []spec.Entry
	end      *spec.Entry // the first eof rule, which is not among rules
}

// forms returns those of a mode, starting with the one that has no previous token.
func (c *compiler) forms(mode *spec.ModeDecl) []form {
	forms := []form{c.formAfter(mode, nil)}
	tokens, blocks := c.blocksByToken(mode)
	if len(tokens) == 0 {
		return forms
	}
	byRules, byBlocks := map[string]int{forms[0].key(): 0}, map[string]int{}
	for _, token := range tokens {
		var listedBy []byte
		for _, block := range blocks[token] {
			listedBy = fmt.Appendf(listedBy, "%d ", block.Tokens[0].Pos)
		}
		i, known := byBlocks[string(listedBy)]
		if !known {
			f := c.formAfter(mode, blocks[token])
			if !c.spendOnForms(mode, stepsPerForm(mode)) {
				break
			}
			key := f.key()
			if i, known = byRules[key]; !known {
				i, byRules[key], forms = len(forms), len(forms), append(forms, f)
			}
			byBlocks[string(listedBy)] = i
		}
		if i > 0 {
			forms[i].previous = append(forms[i].previous, token)
		}
	}
	return forms
}

// blocksByToken returns the tokens that the after blocks of mode list, in order, and the blocks that list each.
func (c *compiler) blocksByToken(mode *spec.ModeDecl) (tokens []string, blocks map[string][]*spec.After) {
	blocks = map[string][]*spec.After{}
	seen := map[*spec.After]bool{}
	for _, entry := range mode.Entries {
		for _, when := range entry.When {
			if seen[when.After] || !c.spendOnForms(mode, len(when.Tokens)) {
				continue
			}
			seen[when.After] = true
			for _, name := range when.Tokens {
				if blocks[name.Text] == nil {
					tokens = append(tokens, name.Text)
				}
				blocks[name.Text] = append(blocks[name.Text], when.After)
			}
		}
	}
	return tokens, blocks
}

// formAfter returns the form of mode after a token that just these blocks list.
func (c *compiler) formAfter(mode *spec.ModeDecl, blocks []*spec.After) (f form) {
	lists, taken := map[*spec.After]bool{}, map[*spec.RuleDecl]bool{}
	for _, block := range blocks {
		lists[block] = true
	}
	fails := func(when spec.Condition) bool { return lists[when.After] == when.Else }
	for _, entry := range mode.Entries {
		switch {
		case c.rules[entry.Rule] == nil || taken[entry.Rule] || slices.ContainsFunc(entry.When, fails):
		case !entry.Rule.AtEOF:
			taken[entry.Rule], f.rules = true, append(f.rules, entry)
		case f.end == nil:
			f.end = &entry
		}
	}
	return f
}

// key is the same for forms that have the same rules with the same actions.
func (f form) key() string {
	var key []byte
	add := func(entry spec.Entry) {
		key = fmt.Appendf(key, "%d ", entry.Rule.Name.Pos)
		for _, move := range entry.Moves {
			key = fmt.Appendf(key, "%s:%s ", move.Op, move.Mode.Text)
		}
	}
	for _, entry := range f.rules {
		add(entry)
	}
	if f.end != nil {
		add(*f.end)
	}
	return string(key)
}

// stepsPerForm returns a bound on the work of finding one form of mode.
func stepsPerForm(mode *spec.ModeDecl) (steps int) {
	for _, entry := range mode.Entries {
		steps += 1 + len(entry.When) + len(entry.Moves)
	}
	return steps
}

// spendOnForms accounts for work on the forms of mode, and reports whether it may go on.
func (c *compiler) spendOnForms(mode *spec.ModeDecl, steps int) bool {
	if c.formSteps += steps; c.formSteps > maxFormSteps && !c.stopped {
		c.stopped = true
		c.report.Errorf(mode.Name.Pos, "the after blocks of mode %s need at least %d steps; the limit is %d", mode.Name.Text, c.formSteps, maxFormSteps).
			Fix("a mode has an automaton for each combination of blocks that a token is listed in; use fewer blocks")
	}
	return !c.stopped
}
