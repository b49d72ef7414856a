package dfa_test

import (
	"fmt"
	"log"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// minimal takes a pattern through the whole pipeline.
func minimal(pattern string) *dfa.DFA {
	e, err := regex.Parse(pattern)
	if err != nil {
		log.Fatal(err)
	}
	n, err := nfa.Thompson(e)
	if err != nil {
		log.Fatal(err)
	}
	d, err := dfa.Determinize(n, nil)
	if err != nil {
		log.Fatal(err)
	}
	return d.Minimize()
}

func Example() {
	d := minimal(`[ab]*abb`)
	fmt.Println(d.Len()-1, "states besides the dead one")
	fmt.Println(d.Match("babb") != nfa.NoRule, d.Match("abba") != nfa.NoRule)
	// Output:
	// 4 states besides the dead one
	// true false
}

func ExampleEquivalent() {
	same, witness, err := dfa.Equivalent(minimal(`\d+\.\d*|\.\d+`), minimal(`\d*\.\d*`), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %q\n", same, witness)
	// Output: false "."
}

func ExampleDFA_Regex() {
	d, err := dfa.Difference(minimal(`\pL+`), minimal(`x.*`), nil)
	if err != nil {
		log.Fatal(err)
	}
	e, err := d.Regex()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e)
	// Output: [^\PLx]\pL*
}

func ExampleDFA_Examples() {
	fmt.Println(minimal(`-?\d+(\.\d+)?(e\d+)?`).Examples(4))
	// Output: [0 -0 00 0e0]
}

func ExamplePowerSet() {
	n := new(nfa.NFA) // the strings of a and b that end in b
	n.AddStart(n.AddState())
	n.SetAccept(n.AddState(), 0)
	n.AddEdge(0, 0, 'a', 'b')
	n.AddEdge(0, 1, 'b', 'b')

	d, reachable, err := dfa.PowerSet(n)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("set a   b   reachable")
	for set := range dfa.State(d.Len()) {
		fmt.Printf("%02b  %02b  %02b  %v\n", set, d.Next(set, 'a'), d.Next(set, 'b'), reachable[set])
	}
	// Output:
	// set a   b   reachable
	// 00  00  00  true
	// 01  01  11  true
	// 10  00  00  false
	// 11  01  11  true
}
