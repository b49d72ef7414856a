package action

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/flex/lexfile"
)

// Macros are followed this deep, and for this many words in all. Real files
// need a depth of four, and the largest 50,000 words.
const (
	maxDepth = 16
	maxWords = 4_000_000
)

// unknowable stands in for a macro that could not be expanded.
const unknowable = "<macro>"

// A macroTable holds the #defines of a file.
type macroTable struct {
	byName map[string][]macro // several, as between #if and #else
	budget int                // the words that expansion may still produce
}

type macro struct {
	takesArgs    bool
	params, body []string
}

var (
	define      = regexp.MustCompile(`(?s)^#\s*define\s+(\w+)(\([^()]*\))?(.*)`)
	conditional = regexp.MustCompile(`^#\s*(if|elif|else|endif)`)

	// The preprocessor may choose either branch, just as an if statement may.
	conditionalAsC = map[string]string{"if": "if ( ) {", "elif": "} else if ( ) {", "else": "} else {", "endif": "}"}
)

// add takes in the definitions among the words of some code.
func (t *macroTable) add(f *lexfile.File, code []string) {
	for _, word := range code {
		parts := define.FindStringSubmatch(word)
		if parts == nil {
			continue
		}
		name, m := parts[1], macro{takesArgs: parts[2] != "", body: f.Words(";" + parts[3])[1:]}
		m.params = slices.DeleteFunc(f.Words(parts[2]), func(word string) bool { return !isName(word) })
		if end := len(m.body) - 4; end > 0 && m.body[0] == "do" && runsOnce(m.body[1:end], m.body[end:]) {
			m.body = m.body[1:end]
		}
		known := slices.ContainsFunc(t.byName[name], func(old macro) bool { return slices.Equal(old.body, m.body) })
		if !known && len(t.byName[name]) <= maxDepth {
			t.byName[name] = append(t.byName[name], m)
		}
	}
}

// runsOnce reports whether do body tail is the same as body.
func runsOnce(body, tail []string) bool {
	test := strings.Join(tail, "")
	return (test == "while(0)" || test == "while(false)") && !slices.Contains(body, "break") && !slices.Contains(body, "continue")
}

func (t *macroTable) defines(name string) bool { return t.byName[name] != nil }

// literal returns the number or character that a macro names, or "" if it may do more.
func (t *macroTable) literal(name string) (text string) {
	for _, m := range t.byName[name] {
		text = strings.Join(unwrap(m.body), "")
		if _, isChar := character(text); m.takesArgs || !isChar && !number.MatchString(text) {
			return ""
		}
	}
	return text
}

// keeps reports whether a word stays as it is. The names of tokens do, and the
// words of flex that a file redefines only to reach them from elsewhere.
func (t *macroTable) keeps(word string) bool {
	return !t.defines(word) || t.literal(word) != "" || builtIn[word]&steers != 0 || word == "yytext" || word == "YY_BREAK"
}

// expand returns code, which lies within depth macros, as the preprocessor would, without its directives.
func (t *macroTable) expand(code []string, depth int) (out []string) {
	for len(code) > 0 {
		word := code[0]
		code = code[1:]
		macros := t.byName[word]
		switch {
		case word[0] == '#' && len(word) > 1:
			if kind := conditional.FindStringSubmatch(word); kind != nil {
				out = append(out, strings.Fields(conditionalAsC[kind[1]])...)
			}
			continue
		case t.keeps(word), macros[0].takesArgs && at(code, 0) != "(":
			out = append(out, word)
			continue
		}
		var args [][]string
		if macros[0].takesArgs {
			args, code = arguments(code)
		}
		switch {
		case depth == maxDepth || len(macros) > maxDepth || t.budget < 0:
			out = append(out, unknowable)
		case len(macros) == 1:
			out = append(out, t.expand(t.substitute(macros[0], args), depth+1)...)
		default:
			for _, m := range macros {
				body := t.expand(t.substitute(m, args), depth+1)
				out = append(append(append(out, "if", "(", ")", "{"), body...), "}", "else")
			}
			out = append(out, ";")
		}
	}
	return out
}

// substitute returns the body of m for these arguments, with ## carried out.
func (t *macroTable) substitute(m macro, args [][]string) (out []string) {
	const longestName = 256
	for i, word := range m.body {
		words := []string{word}
		if n := slices.Index(m.params, word); n >= 0 && n < len(args) {
			words = args[n]
		} else if word == "__VA_ARGS__" && len(args) > len(m.params) {
			words = nil
			for _, arg := range args[len(m.params):] {
				words = append(append(words, ","), arg...)
			}
			words = words[1:]
		}
		if t.budget -= 1 + len(words) + len(m.params); t.budget < 0 {
			return []string{unknowable}
		}
		if last := len(out) - 3; last >= 0 && at(m.body, i-1) == "#" && at(m.body, i-2) == "#" && len(words) > 0 && len(out[last]) < longestName {
			out, words = append(out[:last], out[last]+words[0]), words[1:]
		}
		out = append(out, words...)
	}
	return out
}
