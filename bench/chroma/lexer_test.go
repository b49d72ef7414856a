package chroma

import (
	"fmt"

	"github.com/alecthomas/chroma/v2"
)

func Example() {
	registry := chroma.NewLexerRegistry()
	registry.Register(&Lexer{})
	tokens, err := chroma.Tokenise(registry.Match("a.js"), nil, "return /a/, `${1}` @ ")
	if err != nil {
		fmt.Println(err)
	}
	for _, t := range tokens {
		fmt.Printf("%s %q\n", t.Type, t.Value)
	}
	// Output:
	// Keyword "return"
	// TextWhitespace " "
	// LiteralStringRegex "/a/"
	// Punctuation ","
	// TextWhitespace " "
	// LiteralString "`${"
	// LiteralNumber "1"
	// LiteralString "}`"
	// TextWhitespace " "
	// Error "@"
	// TextWhitespace " "
}
