package diff

import "github.com/fagen/fagen/model"

// previousTokens lists what the previous token can be in both specs at once. Under
// option kind they may have different names for it, and several tokens may share a
// constant, so the pairs come from the rules that are found to take the same text.
type previousTokens struct {
	pairs  [][2]string // the first is that of the start
	listed [2]map[string]bool
	known  map[[2]string]bool
}

func newPreviousTokens(old, changed *model.Lexer) *previousTokens {
	p := &previousTokens{listed: [2]map[string]bool{listedTokens(old), listedTokens(changed)}, known: map[[2]string]bool{}}
	for _, token := range [...]string{"", model.Invalid, model.Indent, model.Dedent} { // these need no rule
		p.add(token, token)
	}
	if old.Indentation != nil && changed.Indentation != nil {
		p.add(old.Indentation.Newline, changed.Indentation.Newline)
	}
	return p
}

// listedTokens returns the tokens that select a form of some mode.
func listedTokens(l *model.Lexer) map[string]bool {
	listed := map[string]bool{}
	for _, mode := range l.Modes {
		for _, form := range mode.After {
			for _, token := range form.Tokens {
				listed[token] = true
			}
		}
	}
	return listed
}

// add lists a pair, unless it differs from an earlier one only in tokens that select no form.
func (p *previousTokens) add(old, changed string) {
	tokens := [2]string{old, changed}
	var selecting [2]string
	for side, token := range tokens {
		if p.listed[side][token] {
			selecting[side] = token
		}
	}
	if !p.known[selecting] {
		p.known[selecting], p.pairs = true, append(p.pairs, tokens)
	}
}
