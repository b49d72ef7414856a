// Package words makes up the keywords of large specs.
package words

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// Block returns a keywords block of n random words of 4 to 12 letters, the same ones each time.
func Block(n int) string {
	random, words := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for len(words) < n {
		word := make([]byte, 4+random.IntN(9))
		for i := range word {
			word[i] = 'a' + byte(random.IntN(26))
		}
		words[string(word)] = true
	}
	return "keywords Kw {\n" + strings.Join(slices.Sorted(maps.Keys(words)), "\n") + "\n}\n"
}
