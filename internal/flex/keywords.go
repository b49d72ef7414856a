package flex

import (
	"regexp"
	"slices"
	"strings"
)

// A keywordStyle is what the words of a keywords block have in common.
type keywordStyle struct {
	nocase bool
	prefix string
}

var plainWord = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// keywords writes the first of rules as a keywords block, if enough of them would
// get their names from one, and returns how many it wrote.
func (w *writer) keywords(rules []*rule) int {
	const fewest = 3
	var words []string
	var style keywordStyle
	for i, rule := range rules {
		word, own, ok := w.keyword(rule)
		if !ok || i > 0 && (own != style || rule.above != nil) {
			break
		}
		words, style = append(words, word), own
	}
	if len(words) < fewest {
		return 0
	}

	head := "keywords "
	if style.nocase {
		head += "nocase "
	}
	if style.prefix != "" {
		head += style.prefix + " "
	}
	w.lines(rules[0].above)
	w.matches = true
	if lines := wrap(words, " ", len(head)+len("{  }")); len(lines) == 1 {
		w.line(head + "{ " + lines[0] + " }")
		return len(words)
	}
	w.line(head + "{")
	for _, text := range wrap(words, " ", width-proseWidth) {
		w.line("\t" + text)
	}
	w.line("}")
	return len(words)
}

// keyword reports whether a word in a block would say all that rule does.
func (w *writer) keyword(rule *rule) (word string, style keywordStyle, ok bool) {
	entries, o := w.entries[rule], w.outcomes[rule.action]
	if len(entries) != 1 || w.rulesFor[entries[0].token] != 1 || entries[0].hiddenIn[w.mode] != "" {
		return "", style, false
	}
	e := entries[0].expr
	if e.op != opText || !plainWord.MatchString(e.text) || rule.lineStart || rule.context != nil ||
		o.concerns != nil || w.actions(o) != nil || slices.Concat(rule.beside, rule.below, w.commentsIn(rule.action.span, false)) != nil {
		return "", style, false
	}
	if word, style.nocase = e.text, e.fold; e.fold {
		word = strings.ToLower(word)
	}
	style.prefix, ok = strings.CutSuffix(entries[0].token, joinWords(word))
	return word, style, ok
}

// countRules returns how many rules of the spec each token has.
func (p *plan) countRules() map[string]int {
	counts := map[string]int{}
	for _, m := range p.modes {
		for _, it := range m.items {
			if it.run == nil {
				continue
			}
			for _, rule := range it.run.rules {
				for _, e := range p.entries[rule] {
					counts[e.token]++
				}
			}
		}
	}
	return counts
}
