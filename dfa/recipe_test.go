package dfa_test

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// ruleNFA returns the automaton for one rule of a lexer.
func ruleNFA(pattern string) (*nfa.NFA, error) {
	e, err := regex.Parse(pattern)
	if err != nil {
		return nil, err
	}
	lazy := false
	regex.Walk(e, func(e regex.Expr) {
		if r, ok := e.(regex.Repeat); ok && r.Lazy {
			lazy = true
		}
	})
	n, err := nfa.Thompson(e)
	if err != nil || !lazy {
		return n, err
	}
	d, err := dfa.Preferred(n, nil) // stop where Go's regexp would
	if err != nil {
		return nil, err
	}
	return d.NFA(), nil
}

// lexerDFA returns an automaton that accepts patterns[i] as rule i.
func lexerDFA(patterns ...string) (*dfa.DFA, error) {
	var rules []*nfa.NFA
	for _, pattern := range patterns {
		n, err := ruleNFA(pattern)
		if err != nil {
			return nil, err
		}
		rules = append(rules, n)
	}
	d, err := dfa.Determinize(nfa.Rules(rules...), nil)
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
}

// scannerSource returns the Go source of a scanner for words and comments.
func scannerSource() ([]byte, error) {
	d, err := lexerDFA(`\s+`, `/\*.*?\*/`, `\pL+`)
	if err != nil {
		return nil, err
	}
	rules := []gen.Rule{{}, {Token: "Comment"}, {Token: "Word"}} // a rule without a token skips its text
	lexer := &gen.Lexer{Modes: []gen.Mode{{Name: "main", Rules: rules, DFA: d}}}
	return gen.Generate(lexer, gen.Options{Package: "words"})
}

func ExamplePreferred() {
	d, err := lexerDFA(`/\*.*?\*/`, `a|ab`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Match("/* a */"), d.Match("/* a */ b /* c */") == nfa.NoRule, d.Match("ab"))
	// Output: 0 true 1
}

// The recipe in the manual is the code above.
func TestRecipe(t *testing.T) {
	src, err := scannerSource()
	require.NoError(t, err)
	assert.Contains(t, string(src), "\tComment\n")

	manual, err := os.ReadFile("../docs/library.md")
	require.NoError(t, err)
	self, err := os.ReadFile("recipe_test.go")
	require.NoError(t, err)
	recipe := string(self)[strings.Index(string(self), "// ruleNFA"):strings.Index(string(self), "\nfunc Example")]
	assert.Contains(t, string(manual), recipe)
}
