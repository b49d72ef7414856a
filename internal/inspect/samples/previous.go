package samples

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/model"
)

// A tokenClass holds the tokens after which every mode has the same form. That of
// the start, and of the tokens that no form lists, is 0.
type tokenClass int

// transparent is the class of skipped text and trivia, which never count as the previous token.
const transparent tokenClass = -1

// tokenClasses returns the class of each token whose class is not 0.
func tokenClasses(l *model.Lexer) map[string]tokenClass {
	selects := map[string][]byte{}
	for i, mode := range l.Modes {
		for j, form := range mode.After {
			for _, token := range form.Tokens {
				selects[token] = fmt.Appendln(selects[token], i, j)
			}
		}
	}
	classes, numbers := map[string]tokenClass{}, map[string]tokenClass{}
	for _, token := range l.KindNames() {
		if forms := string(selects[token]); forms != "" {
			if numbers[forms] == 0 {
				numbers[forms] = tokenClass(len(numbers) + 1)
			}
			classes[token] = numbers[forms]
		}
	}
	if len(classes) > 0 {
		for _, token := range append([]string{""}, l.Trivia...) {
			classes[token] = transparent
		}
	}
	return classes
}

// previousClass returns the class of the previous token in t.
func (r *router) previousClass(t *trial) tokenClass { return max(r.classes[t.Previous], 0) }

// gaps returns the texts that may separate two probes of a. If its mode has several
// forms, a probe can select another, so some hold a token that selects that of a again.
func (r *router) gaps(a *modeAutomaton, examples map[string]example) []string {
	gaps := []string{" ", "\n", ""}
	if len(a.form.Forms()) == 1 {
		return gaps
	}
	r.spend(len(r.Lexer.Tokens))
	i := slices.IndexFunc(r.Lexer.Tokens, func(token string) bool {
		return examples[token].plain && r.classes[token] != transparent && a.form.Form(token) == a.form
	})
	if i < 0 {
		return gaps
	}
	text := examples[r.Lexer.Tokens[i]].text
	return append(gaps, " "+text+" ", text)
}
