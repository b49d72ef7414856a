package gen_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// From patterns to the source of a scanner, with the four packages alone.
func Example() {
	patterns := []string{`\s+`, `[0-9]+`, `\pL+`}
	rules := []gen.Rule{{}, {Token: "Number"}, {Token: "Word"}}

	var parts []*nfa.NFA
	for _, pattern := range patterns {
		e, err := regex.Parse(pattern)
		if err != nil {
			log.Fatal(err)
		}
		n, err := nfa.Thompson(e)
		if err != nil {
			log.Fatal(err)
		}
		parts = append(parts, n)
	}
	d, err := dfa.Determinize(nfa.Rules(parts...), nil)
	if err != nil {
		log.Fatal(err)
	}
	lexer := &gen.Lexer{Modes: []gen.Mode{{Name: "main", Rules: rules, DFA: d.Minimize()}}}
	src, err := gen.Generate(lexer, gen.Options{Package: "words"})
	if err != nil {
		log.Fatal(err)
	}

	_, kinds, _ := strings.Cut(string(src), "const (\n")
	kinds, _, _ = strings.Cut(kinds, ")")
	fmt.Print(strings.ReplaceAll(kinds, "\t", ""))
	// Output:
	// EOF Kind = iota
	// Invalid
	// Number
	// Word
}
