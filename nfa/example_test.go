package nfa_test

import (
	"fmt"
	"log"

	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// endsIn01 is built by hand: state 0 waits, and guesses where the last 01 starts.
func endsIn01() *nfa.NFA {
	n := new(nfa.NFA)
	wait, zero, one := n.AddState(), n.AddState(), n.AddState()
	n.AddStart(wait)
	n.AddEdge(wait, wait, '0', '1')
	n.AddEdge(wait, zero, '0', '0')
	n.AddEdge(zero, one, '1', '1')
	n.SetAccept(one, 0)
	return n
}

func Example() {
	n := endsIn01()
	for _, input := range []string{"10", "101"} {
		fmt.Println(input, n.StatesAfter(input), n.Match(input) != nfa.NoRule)
	}
	// Output:
	// 10 [0 1] false
	// 101 [0 2] true
}

func ExampleRules() {
	keyword, err := nfa.Thompson(regex.Literal("if"))
	if err != nil {
		log.Fatal(err)
	}
	word, err := nfa.Thompson(regex.Repeat{Sub: regex.Chars{{Lo: 'a', Hi: 'z'}}, Min: 1, Max: regex.Unbounded})
	if err != nil {
		log.Fatal(err)
	}
	lexer := nfa.Rules(keyword, word)
	fmt.Println(lexer.Match("if"), lexer.Match("iffy"), lexer.Match("42"))
	// Output: 0 1 -1
}

func ExampleEliminate() {
	e, err := nfa.Eliminate(endsIn01())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e)
	// Output: [01]*01
}

func ExampleDecoder() {
	n, err := nfa.Thompson(regex.Chars{{Lo: 'α', Hi: 'ω'}})
	if err != nil {
		log.Fatal(err)
	}
	start := n.Starts()[0]
	fmt.Println(len(n.Edges(start)), "edges on bytes")
	for _, move := range nfa.NewDecoder(n).Moves(start) {
		fmt.Println("a move on", move.Chars)
	}
	// Output:
	// 2 edges on bytes
	// a move on [α-ω]
}
