package examples_test

import "testing"

func TestTokenizersQuoteTheExamples(t *testing.T) {
	assertQuoted(t, blocks(t, "tokenizers.md", "go"), allText(t, "*/*.go"))
	assertQuoted(t, blocks(t, "tokenizers.md", "fagen"), allText(t, "*/*.fagen"))
}
