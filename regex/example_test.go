package regex_test

import (
	"fmt"
	"log"

	"github.com/fagen/fagen/regex"
)

func ExampleParse() {
	e, err := regex.Parse(`(?i)0x\d+`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e)

	_, err = regex.Parse(`[z-a]`)
	fmt.Println(err)
	// Output:
	// 0[Xx][0-9]+
	// invalid character class range: `z-a`
}

func ExampleParseBytes() {
	e, err := regex.ParseBytes(`\x89PNG`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e == regex.Literal("\x89PNG"))
	// Output: true
}

func ExampleSimplify() {
	e, err := regex.Parse(`(|\d)\d*\.\d\d*`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(regex.Simplify(e))
	// Output: [0-9]*\.[0-9]+
}

func ExampleWalk() {
	e, err := regex.Parse(`<!--.*?-->`)
	if err != nil {
		log.Fatal(err)
	}
	regex.Walk(e, func(e regex.Expr) {
		if r, ok := e.(regex.Repeat); ok && r.Lazy {
			fmt.Println("lazy:", r)
		}
	})
	// Output: lazy: .*?
}
