package spectest

// This file draws what depends on the previous token and on the end of the input.

import (
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// withBlocks puts after blocks among the rules of g.modes[mode].
func (g drawer) withBlocks(rules []string, mode int) (lines []string) {
	for i, rule := range append(slices.Clip(rules), "") {
		if i == 0 && g.oneIn(2) || g.oneIn(5) {
			tokens := g.pick("A", "B", "A B", "B Invalid", "Invalid")
			if g.indented {
				tokens += g.pick("", " Newline", " Indent", " Dedent Open")
			}
			lines = append(lines, "after "+tokens+" {")
			if lines = append(lines, g.blockBody(mode)...); g.oneIn(2) {
				lines = append(append(lines, "} else {"), g.blockBody(mode)...)
			}
			lines = append(lines, "}")
		}
		lines = append(lines, rule)
	}
	return lines
}

func (g drawer) blockBody(mode int) (lines []string) {
	if mode > 0 && g.oneIn(8) {
		return []string{"use main"}
	}
	for range rapid.IntRange(1, 2).Draw(g.t, "rules") {
		lines = append(lines, g.rule())
	}
	return lines
}

// endRule draws a rule that is just eof.
func (g drawer) endRule() string {
	name := g.pick("A", "B", "C", "_", "Invalid")
	if g.indented && g.oneIn(2) {
		name = g.pick("Newline", "Note", "Close")
	}
	var actions []string
	switch {
	case name == "_" && g.oneIn(2):
		actions = append(actions, "more")
	case name == "Invalid" && g.oneIn(2):
		actions = append(actions, g.pick(`error "not closed"`, `errorf "%q is not closed" text at end`)+g.errorValue())
	}
	if len(g.modes) > 1 && g.oneIn(2) {
		actions = append(actions, "pop")
	}
	return name + " = eof" + withArrow(g.moves(actions))
}

// errorValue draws what may follow an error's message.
func (g drawer) errorValue() string {
	if g.uses(ErrorValues, 2) {
		return ", is " + g.pick("ErrOne", "ErrTwo")
	}
	return ""
}

// elseMoves draws those of g.modes[mode]. They seldom loop, since they lead to earlier modes.
func (g drawer) elseMoves(mode int) string {
	if mode == 0 {
		return "pop, pop"
	}
	moves := g.pick("push M", "goto M, push M", "pop, goto M", "pop, push M", "pop, pop", "push M, push M")
	for strings.Contains(moves, "M") {
		moves = strings.Replace(moves, "M", g.pick(g.modes[:mode]...), 1)
	}
	return moves
}
