package compile

// The rules of a mode that compete may depend on the previous token. Each
// distinct list of them is a form of the mode, with automata of its own.

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/internal/front/spec"
)

// maxCopies limits the rules, conditions and changes of mode in all forms of all modes together.
const maxCopies = 4_000_000

// A form is the rules of a mode that compete after certain tokens.
type form struct {
	previous []string // nil for the form at the start and after all other tokens
	rules    []spec.Entry
	end      *spec.Entry // the first eof rule, which is not among rules
}

// forms returns those of a mode, starting with the one that has no previous token.
// Once a limit has been passed, that is the only one, and it is empty.
func (c *compiler) forms(mode *spec.ModeDecl) []form {
	size := sizeOf(mode)
	if !c.spendCopies(mode, size) {
		return []form{{}}
	}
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
			if !c.spendCopies(mode, size) {
				return []form{{}}
			}
			f := c.formAfter(mode, blocks[token])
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
			if seen[when.After] || !c.spendCopies(mode, len(when.Tokens)) {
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

// sizeOf returns a bound on the work of finding and describing one form of mode.
func sizeOf(mode *spec.ModeDecl) (size int) {
	for _, entry := range mode.Entries {
		size = min(size+1+len(entry.When)+len(entry.Moves)+len(entry.Rule.Moves), maxCopies+1)
	}
	return size
}

// spendCopies accounts for work on the forms of mode, and reports whether it may go on.
func (c *compiler) spendCopies(mode *spec.ModeDecl, n int) bool {
	if c.stopped {
		return false
	}
	if c.copies += n; c.copies > maxCopies {
		c.stopped = true
		c.report.Errorf(mode.Name.Pos, "%s is too large: the modes need at least %d copies of rules and actions; the limit is %d", mode.Name.Text, c.copies, maxCopies).
			Fix("use copies rules with their actions, and a mode is copied for each combination of after blocks that list a token; use fewer of these")
	}
	return !c.stopped
}
