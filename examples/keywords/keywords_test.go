package keywords

import (
	"fmt"
	"go/token"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func Example() {
	fmt.Println(Lookup("func"), Lookup("function"), Literal(Fallthrough))
	fmt.Println(ParseMonth("SEP"))
	// Output:
	// Func Invalid fallthrough
	// September true
}

// neighbours returns a word, its prefixes, and each text that has one byte more or one byte changed.
func neighbours(word string) (all []string) {
	for i := range len(word) + 1 {
		all = append(all, word[:i])
		for b := range 256 {
			head := word[:i] + string([]byte{byte(b)})
			all = append(all, head+word[i:], head+word[min(i+1, len(word)):])
		}
	}
	return all
}

func TestKeywordsAreThoseOfGoToken(t *testing.T) {
	for known := range token.TILDE {
		for _, text := range neighbours(known.String()) {
			want := ""
			if token.IsKeyword(text) {
				want = text
			}
			if kind := Lookup(text); Literal(kind) != want || (kind == Invalid) != (want == "") {
				t.Fatalf("%q gives %v", text, kind)
			}
		}
	}
}

func TestMonthsAreThoseOfTimeParse(t *testing.T) {
	for month := time.January; month <= time.December; month++ {
		name := month.String()
		for _, text := range append(neighbours(name), neighbours(strings.ToUpper(name[:3]))...) {
			parsed, err := time.Parse("January", text)
			if err != nil {
				parsed, err = time.Parse("Jan", text)
			}
			if got, ok := ParseMonth(text); ok != (err == nil) || ok && got != parsed.Month() {
				t.Fatalf("%q gives %v, %v, but time.Parse gives %v, %v", text, got, ok, parsed.Month(), err)
			}
		}
	}
}

func TestLookupAllocatesNothing(t *testing.T) {
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		Lookup("interface")
		ParseMonth("DECEMBER")
	}))
}
