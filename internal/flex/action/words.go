package action

import (
	"regexp"
	"strings"

	"github.com/fagen/fagen/internal/ucd"
)

// at returns a word of code, or "" outside it.
func at(code []string, i int) string {
	if i < 0 || i >= len(code) {
		return ""
	}
	return code[i]
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

func isName(word string) bool { return identifier.MatchString(word) }

// isCapitals reports whether a name is written as macros are.
func isCapitals(word string) bool { return word == ucd.Upper(word) || word == unknowable }

// assigns reports whether the name at i is given a value, as by =, :=, += or ++.
func assigns(code []string, i int) bool {
	switch first, second := at(code, i+1), at(code, i+2); first {
	case "=":
		return second != "="
	case "+", "-":
		return second == "=" || second == first
	case ":", "*", "/", "|", "&", "^":
		return second == "="
	}
	return false
}

// nesting returns 1 for a word that opens a bracket, and -1 for one that closes it.
func nesting(word string) int {
	switch word {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// arguments cuts a list in parentheses from the start of words. It returns no
// arguments only if there is no such list.
func arguments(words []string) (args [][]string, rest []string) {
	if at(words, 0) != "(" {
		return nil, words
	}
	start, depth := 1, 0
	for i, word := range words {
		if depth += nesting(word); depth == 0 || depth == 1 && word == "," {
			args, start = append(args, words[start:i]), i+1
		}
		if depth == 0 {
			return args, words[i+1:]
		}
	}
	return nil, nil
}

// partners returns, for each bracket that opens in code, where it closes. One
// that never does is given the length of code.
func partners(code []string) map[int]int {
	closer, open := map[int]int{}, []int(nil)
	for i, word := range code {
		if n := nesting(word); n > 0 {
			closer[i], open = len(code), append(open, i)
		} else if last := len(open) - 1; n < 0 && last >= 0 {
			closer[open[last]], open = i, open[:last]
		}
	}
	return closer
}

// unwrap removes the parentheses around an expression, and the casts to an integer.
func unwrap(words []string) []string {
	for range maxDepth {
		inner := words
		if integerType.MatchString(at(words, 0)) { // int(x)
			inner = words[1:]
		}
		switch args, rest := arguments(inner); {
		case len(args) == 1 && len(rest) == 0:
			words = args[0]
		case len(args) == 1 && integerType.MatchString(strings.Join(args[0], "")): // (int) x
			words = rest
		default:
			return words
		}
	}
	return words
}

var integerType = regexp.MustCompile(`^(?:(?:unsigned)?(?:char|int)|unsigned|rune)$`)
