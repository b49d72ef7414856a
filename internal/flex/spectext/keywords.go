package spectext

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/ucd"
)

// A keywordStyle is what the words of a keywords block have in common.
type keywordStyle struct {
	keyword string // with nocase after it, if need be
	prefix  string
	after   string // the context and the actions
}

var plainWord = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// keywords writes the first of the clauses as a keywords block, if enough of them would
// get their names from one, and returns how many it wrote.
func (w *writer) keywords(clauses []*lexfile.Clause) int {
	const fewest = 3
	var words []string
	var style keywordStyle
	for i, c := range clauses {
		word, own, ok := w.keyword(c)
		if !ok || i > 0 && (own != style || slices.ContainsFunc(c.Above, func(line string) bool { return line != "" })) {
			break
		}
		words, style = append(words, word), own
	}
	if len(words) < fewest {
		return 0
	}

	head := strings.TrimSpace(style.keyword+" "+style.prefix) + " "
	w.comments(clauses[0].Above)
	w.matches = true
	if lines := wrap(words, " ", len(head)+len("{  }")); len(lines) == 1 {
		w.line(head + "{ " + lines[0] + " }" + style.after)
		return len(words)
	}
	w.line(head + "{")
	for _, text := range wrap(words, " ", width-proseWidth) {
		w.line(text)
	}
	w.line("}" + style.after)
	return len(words)
}

// keyword reports whether a word in a block would say all that c does.
func (w *writer) keyword(c *lexfile.Clause) (word string, style keywordStyle, ok bool) {
	entries := w.entries[c]
	if len(entries) != 1 || w.rulesFor[entries[0].token] != 1 || w.hidden[origin{c.Pos, entries[0], w.mode}] != "" {
		return "", style, false
	}
	e := entries[0].expr
	if e.Op != lexfile.OpText || !plainWord.MatchString(e.Text) || c.LineStart ||
		w.remarks[c.Action] != "" || c.Beside != nil || c.Below != nil {
		return "", style, false
	}
	if word, style.keyword = e.Text, "keywords"; e.Fold {
		word, style.keyword = ucd.Lower(word), "keywords nocase"
	}
	style.after = w.afterPattern(c)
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
			for _, c := range it.run.clauses {
				for _, e := range p.entries[c] {
					counts[e.token]++
				}
			}
		}
	}
	return counts
}
