package replace

import (
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// items returns what a parser would see: the items up to the end or the first error.
func items(next func() item) []item {
	var list []item
	for {
		i := next()
		if list = append(list, i); i.typ == itemEOF || i.typ == itemError {
			return list
		}
	}
}

func samples(t *testing.T) (inputs []string) {
	out, err := exec.Command("go", "tool", "fagen", "samples", "template.fagen").Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(out)) {
		input, err := strconv.Unquote(strings.TrimSpace(line))
		require.NoError(t, err)
		inputs = append(inputs, input)
	}
	return inputs
}

func TestSamplesFindThePlantedBug(t *testing.T) {
	var found []string
	for _, input := range samples(t) {
		before := items((&oldLexer{input: input}).nextItem)
		after := items(lexer{newLexScanner(input)}.nextItem)
		if slices.Equal(before, after) {
			continue
		}
		found = append(found, input)

		// The lexers agree up to a number that ends in a sign, and differ on nothing else.
		at := len(after) - 1
		require.Greater(t, len(before), at, input)
		assert.Equal(t, before[:at], after[:at], input)
		assert.Equal(t, itemNumber, before[at].typ, input)
		assert.Regexp(t, `[eE][+-]$`, before[at].val, input)
		assert.Equal(t, item{itemError, before[at].pos, "exponent has no digits"}, after[at], input)
	}
	require.NotEmpty(t, found)
	t.Logf("the lexers differ on %q", found)
}

func TestTargetsBacktracks(t *testing.T) {
	for input, want := range map[string]struct {
		names []string
		next  item
	}{
		"{{k v = pairs m}}": {[]string{"k", "v"}, item{itemIdentifier, 8, "pairs"}},
		"{{print k v}}":     {nil, item{itemIdentifier, 2, "print"}}, // although }} has left the mode
		"{{= 1}}":           {nil, item{itemAssign, 2, "="}},
	} {
		l := lexer{newLexScanner(input)}
		require.Equal(t, itemLeftDelim, l.nextItem().typ)
		assert.Equal(t, want.names, l.targets(), input)
		assert.Equal(t, want.next, l.nextItem(), input)
	}
}

func Example() {
	for _, i := range items(lexer{newLexScanner(`a{b {{if n | 2e3}}{{ "c`)}.nextItem) {
		fmt.Printf("%d %q\n", i.pos, i.val)
	}
	// Output:
	// 0 "a{b "
	// 4 "{{"
	// 6 "if"
	// 9 "n"
	// 11 "|"
	// 13 "2e3"
	// 16 "}}"
	// 18 "{{"
	// 21 "unterminated quoted string"
}
