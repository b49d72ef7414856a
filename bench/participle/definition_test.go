package participle

import (
	"fmt"

	"github.com/alecthomas/participle/v2"
)

type value struct {
	Number float64 `parser:"  @Number"`
	String string  `parser:"| @String"`
	List   []value `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

func Example() {
	parser := participle.MustBuild[value](participle.Lexer(Definition{}))
	fmt.Println(parser.ParseString("good.json", `[1.5, ["a"]]`))
	for _, src := range []string{"[1,\n ?]", "[1 2]", "[1"} {
		_, err := parser.ParseString("bad.json", src)
		fmt.Println(err)
	}
	// Output:
	// &{0  [{1.5  []} {0  [{0 "a" []}]}]} <nil>
	// bad.json:2:2: unexpected character '?'
	// bad.json:1:4: unexpected token "2" (expected "]")
	// bad.json:1:3: unexpected token "<EOF>" (expected "]")
}
