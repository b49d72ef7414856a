// Calc prints the value of an arithmetic expression.
//
//	go run ./examples/calc '1 + 2*3'
//
// Its scanner comes from fagen and its parser from goyacc; glue.go joins them.
package main

import (
	"fmt"
	"os"
	"strings"
)

//go:generate go run golang.org/x/tools/cmd/goyacc@v0.46.0 -l -v "" -o parser.go parser.y
//go:generate go tool fagen calc.fagen

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: calc EXPRESSION")
		os.Exit(2)
	}
	value, err := eval(strings.Join(os.Args[1:], " "))
	if err != nil {
		fmt.Fprintln(os.Stderr, "calc:", err)
		os.Exit(1)
	}
	fmt.Printf("%.15g\n", value)
}
