package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// helpers are the macros and functions of a file, which can hide what an action does.
type helpers struct {
	macros    map[string]*macro
	functions map[string]concern // those that steer the scanner
	budget    int                // the words that expansion may still produce
}

type macro struct {
	pos          source.Pos
	takesArgs    bool
	params, body []string
	ambiguous    bool // it has several definitions, as between #if and #else
	steers       bool // it leads to a word that steers the scanner
}

// unknowable stands in for a macro that could not be expanded.
const unknowable = "<macro>"

var define = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)(\([^()]*\))?((?:.*\\\n)*.*)`)

func findHelpers(f *file) *helpers {
	h := &helpers{macros: map[string]*macro{}, functions: map[string]concern{}, budget: maxMacroWords}
	for _, code := range f.code {
		for _, at := range define.FindAllStringSubmatchIndex(f.text(code), -1) {
			group := func(i int) span { return span{code.pos + source.Pos(at[2*i]), code.pos + source.Pos(at[2*i+1])} }
			m := &macro{pos: group(1).pos, takesArgs: at[4] >= 0, body: withoutDoWhile(f.words(group(3)))}
			if m.takesArgs {
				m.params = slices.DeleteFunc(f.words(group(2)), func(word string) bool { return !isIdentifier(word) })
			}
			if old := h.macros[f.text(group(1))]; old != nil && !slices.Equal(old.body, m.body) {
				m.ambiguous, m.body = true, append(old.body, m.body...)
			}
			h.macros[f.text(group(1))] = m
		}
	}
	for range maxMacroDepth + 1 {
		for _, m := range h.macros {
			m.steers = m.steers || slices.ContainsFunc(m.body, h.steers)
		}
	}
	for _, code := range f.code {
		h.findFunctions(f, f.words(code))
	}
	return h
}

// withoutDoWhile unwraps do { ... } while (0).
func withoutDoWhile(body []string) []string {
	if end := len(body) - 4; end > 0 && body[0] == "do" {
		if tail := strings.Join(body[end:], ""); tail == "while(0)" || tail == "while(false)" {
			return body[1:end]
		}
	}
	return body
}

func (h *helpers) steers(word string) bool {
	_, known := steering[word]
	return known || h.macros[word] != nil && h.macros[word].steers
}

// findFunctions notes the functions in code that move the scanner in its input or among its conditions.
func (h *helpers) findFunctions(f *file, code []string) {
	function, depth, parens := "", 0, 0
	for i, word := range code {
		switch {
		case word == "{":
			depth++
		case word == "}":
			depth = max(depth-1, 0)
		case word == "(":
			if parens++; parens == 1 && depth == 0 && i > 0 && isIdentifier(code[i-1]) && h.macros[code[i-1]] == nil {
				function = code[i-1]
			}
		case word == ")":
			parens = max(parens-1, 0)
		case depth == 0:
		case f.setsState(code[i:]), steering[word] == changesMode:
			h.functions[function] = changesMode
		case steering[word] != 0 && steering[word] < changesMode && i+1 < len(code) && code[i+1] == "(":
			h.functions[function] = steering[word]
		}
	}
}

// expand writes out the macros that steer the scanner. The others stay, since
// they may be the names of tokens.
func (h *helpers) expand(words []string, depth int) (out []string) {
	for len(words) > 0 {
		word, m := words[0], h.macros[words[0]]
		words = words[1:]
		if _, builtIn := steering[word]; m == nil || !m.steers || builtIn {
			out = append(out, word)
			continue
		}
		var args [][]string
		if m.takesArgs {
			args, words = arguments(words)
		}
		if m.ambiguous || depth == maxMacroDepth || len(args) < len(m.params) {
			out = append(out, unknowable)
			continue
		}
		out = append(out, h.expand(h.substitute(m, args), depth+1)...)
	}
	return out
}

func (h *helpers) substitute(m *macro, args [][]string) (words []string) {
	for _, word := range m.body {
		if h.budget -= 1 + len(m.params); h.budget < 0 {
			return []string{unknowable}
		}
		if i := slices.Index(m.params, word); i >= 0 {
			words, h.budget = append(words, args[i]...), h.budget-len(args[i])
		} else {
			words = append(words, word)
		}
	}
	return paste(words)
}

// paste carries out the preprocessor's ##.
func paste(words []string) (out []string) {
	const longest = 256
	for i := 0; i < len(words); i++ {
		if last := len(out) - 1; last >= 0 && i+2 < len(words) && words[i] == "#" && words[i+1] == "#" && len(out[last])+len(words[i+2]) < longest {
			out[last], i = out[last]+words[i+2], i+2
		} else {
			out = append(out, words[i])
		}
	}
	return out
}

// arguments cuts a list in parentheses from the start of words.
func arguments(words []string) (args [][]string, rest []string) {
	if len(words) == 0 || words[0] != "(" {
		return nil, words
	}
	start, depth := 1, 0
	for i, word := range words {
		switch word {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 || depth == 1 && word == "," {
			args, start = append(args, words[start:i]), i+1
		}
		if depth == 0 {
			return args, words[i+1:]
		}
	}
	return nil, nil
}

// alias follows the macros that only give another name to something.
func (h *helpers) alias(name string) string {
	for range maxMacroDepth {
		if m := h.macros[name]; m != nil && !m.takesArgs && !m.ambiguous {
			name = strings.Join(unwrap(m.body), " ")
		}
	}
	return name
}

// unwrap removes the parentheses around an expression.
func unwrap(words []string) []string {
	for range maxMacroDepth {
		args, rest := arguments(words)
		if len(args) != 1 || len(rest) > 0 {
			break
		}
		words = args[0]
	}
	return words
}
