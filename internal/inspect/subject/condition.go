package subject

import (
	"fmt"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/model"
)

// PlaceName says in words where a match starts. It is empty for Anywhere.
func PlaceName(place model.Place) string {
	return [...]string{model.LineStart: "line start", model.InputStart: "input start", model.AfterWord: `after \w`}[place]
}

// Anchor says where a rule may start. It is empty if that is anywhere.
func Anchor(rule *compile.RuleNFA) string {
	return joinConditions(PlaceName(rule.Place), string(rule.Leading))
}

func joinConditions(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + " and " + b
}

// Guards puts conditions on the next character into words. It remembers the
// sets that it has spelt out, since a large one takes a while.
type Guards map[*dfa.DFA]string

// Written returns the guard of a rule as the spec has it, or "" if it has none.
func (g Guards) Written(rule *compile.RuleNFA) string {
	var boundary, excluded string
	if rule.Trailing != "" {
		boundary = "at " + string(rule.Trailing)
	}
	if set := rule.ExcludedChars(); set != nil {
		excluded = g.Compiled(&model.Guard{Chars: set})
	}
	return joinConditions(boundary, excluded)
}

// Compiled returns a guard as the scanner tests it, or "" for nil.
func (g Guards) Compiled(guard *model.Guard) string {
	if guard == nil {
		return ""
	}
	if g[guard.Chars] == "" {
		g[guard.Chars] = "a set too large to print"
		if e, err := guard.Chars.Regex(); err == nil {
			g[guard.Chars] = strings.Replace(e.String(), "[0-9A-Z_a-z]", `\w`, 1)
		}
	}
	if guard.Required {
		return "before " + g[guard.Chars]
	}
	return "not before " + g[guard.Chars]
}

// Moves returns changes of mode as a spec would write them.
func Moves(moves []model.Move) string {
	texts := make([]string, len(moves))
	for i, move := range moves {
		texts[i] = strings.TrimSpace(string(move.Op) + " " + move.Mode)
	}
	return strings.Join(texts, ", ")
}

// Else returns the else line of m, or "" if it has none.
func Else(m *model.Mode) string {
	if m.Else == nil {
		return ""
	}
	return "else -> " + Moves(m.ElseMoves())
}

// After names the tokens that a rule or a form comes after, or the first few of them.
func After(tokens []string) string {
	const most = 6
	switch {
	case len(tokens) == 0:
		return ""
	case len(tokens) > most+1:
		return fmt.Sprintf("after %s and %d more", strings.Join(tokens[:most], " "), len(tokens)-most)
	}
	return "after " + strings.Join(tokens, " ")
}

// SamplePrevious returns a token after which a form applies, or "" if it needs none.
func SamplePrevious(form *compile.ModeDFA) string {
	if form.Previous == nil {
		return ""
	}
	return form.Previous[0]
}
