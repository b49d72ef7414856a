package samples

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// The layouts of indented blocks. In them x is an ordinary token, ; is the newline
// token, ( and ) open and close, # is ignored, and _ is a tab's worth of spaces.
var blocks = []string{
	"x;x;", " x;x", "x; x", "x; x;", "x; x; x;x;", "x; x;  x; x;", "x; x;  x;x;", "x; x;  x",
	"x;  x; x;",             // a width that no block has
	";x; x;;  ; x;", "x;  ", // blank lines
	"x;\tx;_x;", "x; \tx;_x;", "x;_x;\t x;",
	"x; x;#;  #; x;", "x #; x", "x; #",
	"x(; x;);x;", "x; x(;x);x", "((;); x); x", "x(;", "); x",
	"x;_x;\t\tx;", "x;\tx;\t x;_x;", // blocks that depend on the width of a tab
}

// In these, & is skipped text that joins two lines.
var joinedBlocks = []string{"x& x;x;", "x; x; &x;", "x; x;& x;", "x; x; &  x;", "x; x;&  & x;", "x;\tx;\t&x;", "x; &;x;"}

// layouts returns inputs for what no automaton shows: the byte-order mark, the
// kinds of line end, and indentation.
func layouts(r *router) (inputs []string) {
	option, examples := r.Lexer.Indentation, r.examples()
	var shaping []string
	if option != nil {
		shaping = slices.Concat([]string{option.Newline}, option.Open, option.Close, option.Ignore)
	}
	i := slices.IndexFunc(r.Lexer.Tokens, func(token string) bool {
		e, ok := examples[token]
		return ok && e.plain && !slices.Contains(shaping, token)
	})
	if i < 0 {
		return nil
	}
	x := examples[r.Lexer.Tokens[i]].text

	inputs = append(inputs, "\uFEFF"+x)
	for _, end := range [...]string{"\n", "\r", "\r\n", "\n\r"} {
		if input := x + end + x; r.run(input, -1, func(*trial, interp.Match) {}).failedAt < 0 {
			inputs = append(inputs, input)
		}
	}
	if option == nil {
		return inputs
	}

	shapes, joiner := blocks, r.joiner()
	if joiner != "" {
		shapes = slices.Concat(blocks, joinedBlocks)
	}

	// Each layout is spelt with the first token of each role, then with the second, and so on.
	for n := range max(1, len(option.Open), len(option.Close), len(option.Ignore)) {
		nth := func(tokens []string) string {
			if len(tokens) == 0 {
				return ""
			}
			return examples[tokens[min(n, len(tokens)-1)]].text
		}
		spelling := strings.NewReplacer("x", x, ";", examples[option.Newline].text, "_", strings.Repeat(" ", option.Tab),
			"(", nth(option.Open), ")", nth(option.Close), "#", nth(option.Ignore), "&", joiner)
		for _, layout := range shapes {
			inputs = append(inputs, spelling.Replace(layout))
		}
	}
	return inputs
}

// joiner returns a skipped text that ends a line and is not blank, if there is one.
func (r *router) joiner() string {
	a := r.automata[0]
	for _, s := range a.states {
		if rule := a.Accept(a.Next(s, '\n')); rule != nfa.NoRule && a.rules[rule].Token == "" {
			path := a.search.Path(s)
			if r.spend(len(path)); strings.TrimSpace(path) != "" || r.err != nil {
				return path + "\n"
			}
		}
	}
	return ""
}

// An example is a shortest text of a token.
type example struct {
	text  string
	plain bool // it is a token of the first mode wherever it stands, and stays in that mode
}

func (r *router) examples() map[string]example {
	examples := map[string]example{}
	for _, a := range r.automata {
		for _, s := range a.states {
			for i := range a.candidates(s) {
				rule := a.rules[i]
				plain := a.DFA == r.Modes[r.start].DFA && i == a.Accept(s) && rule.Moves == nil && rule.Head == nil &&
					(rule.Guard == nil || !rule.Guard.Required)
				if known, ok := examples[rule.Token]; rule.Token != "" && rule.Token != model.Invalid && (!ok || plain && !known.plain) {
					examples[rule.Token] = example{a.search.Path(s), plain}
				}
			}
		}
	}
	return examples
}
