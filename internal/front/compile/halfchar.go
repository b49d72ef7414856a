package compile

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// wellFormed accepts all texts in UTF-8. Its other states lie inside a character.
var wellFormed = sync.OnceValue(func() *dfa.DFA {
	n, _ := nfa.Thompson(regex.Repeat{Sub: regex.Chars{{Lo: 0, Hi: unicode.MaxRune}}, Max: regex.Unbounded})
	d, _ := dfa.Determinize(n, nil) // a dozen states cannot exceed a limit
	return d.Minimize()
})

// A reading follows a rule through well-formed text.
type reading struct {
	rule  *dfa.DFA
	bytes []byte
}

// A readingState holds a state of the rule, and one of wellFormed.
type readingState struct{ rule, text dfa.State }

// checkHalfCharacter warns if the longest match of a rule can end inside a character,
// though the rule reads on in others that start alike. So does byte* -- `\x{2028}`.
// A rule that stops there in every character, as byte does, means to.
func (f *trapFinder) checkHalfCharacter(rule *RuleNFA) {
	d := f.build(dfa.Determinize, rule.NFA)
	if d == nil {
		return
	}
	r := reading{d, witness.Bytes(d, wellFormed())}
	var search witness.BreadthFirst[readingState]
	for s := range search.From(readingState{d.Start(), wellFormed().Start()}, r.bytes, r.next) {
		if d.Accept(s.rule) == nfa.NoRule || s.isWhole() || !slices.ContainsFunc(r.bytes, func(b byte) bool { _, ok := r.next(s, b); return ok }) {
			continue
		}
		if rest, ok := r.refused(s); ok {
			taken := search.Path(s)
			char, _ := utf8.DecodeLastRuneInString(taken + rest)
			f.report.Warnf(rule.Name.Pos, "%s can end inside the character %U: of %s it takes %s", rule.Name.Text, char, Quote(taken+rest), Quote(taken)).
				Fix("byte takes the first bytes of a character that -- or - rules out; say what follows, as in (byte* -- end) / (end | eof), " +
					"or if the text is always UTF-8, repeat `(?s:.)` in place of byte")
			return
		}
	}
}

func (s readingState) isWhole() bool { return wellFormed().Accept(s.text) != nfa.NoRule }

func (r reading) next(s readingState, b byte) (readingState, bool) {
	to := readingState{r.rule.Next(s.rule, b), wellFormed().Next(s.text, b)}
	return to, to.rule != dfa.Dead && to.text != dfa.Dead
}

// refused returns bytes that finish the character at s, and of which the rule takes none.
func (r reading) refused(s readingState) (rest string, ok bool) {
	if s.isWhole() {
		return "", true
	}
	for _, b := range r.bytes {
		if to, _ := r.next(s, b); to.text != dfa.Dead && Winner(r.rule, to.rule) == nfa.NoRule {
			if rest, ok := r.refused(to); ok {
				return string([]byte{b}) + rest, true
			}
		}
	}
	return "", false
}
