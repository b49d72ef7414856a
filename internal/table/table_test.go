package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/internal/test/spectest"
)

// guardChain returns a spec in which n rules take the same text, each before its own
// character, and in which about that many states accept them.
func guardChain(n int) string {
	var spec strings.Builder
	for i := range n {
		fmt.Fprintf(&spec, "T%d = `[a-z]+` / !`[^\\x{%x}]`\n", i, 0x100+i)
	}
	return spec.String() + fmt.Sprintf("Long = `a`{%d} `!`", n/4)
}

// elseChain returns a spec in which each of n modes goes on to the next.
func elseChain(n int) string {
	var spec strings.Builder
	spec.WriteString("A = `a`\nelse -> goto m0\n")
	for i := range n {
		fmt.Fprintf(&spec, "mode m%d {\nB = `b`\nelse -> goto m%d\n}\n", i, i+1)
	}
	return spec.String() + fmt.Sprintf("mode m%d {\nC = `c`\n}", n)
}

// Allocations stand in for time: the builder makes some for each action, row and change of mode that it looks at.
func TestChainsTakeLinearWork(t *testing.T) {
	for _, c := range []struct {
		spec        func(int) string
		input, want string
	}{{guardChain, "aaa\u0150", "T80"}, {elseChain, "c", "C"}} {
		work := func(n int) float64 {
			lexer := spectest.Compile(t, c.spec(n)).Lexer
			return testing.AllocsPerRun(1, func() {
				spec, err := table.Load(lexer)
				require.NoError(t, err)
				assert.Equal(t, c.want, spec.Names[spec.NewScanner(c.input).Next().Kind])
			})
		}
		assert.Less(t, work(400), 6*work(100), c.want)
	}
}

func TestTooManyGuardsAreRefused(t *testing.T) {
	if !spectest.Long() {
		t.Skip("uses up a budget; set FAGEN_LONG=1")
	}
	// Each mode has a chain of its own, and a rule for each byte gives each byte a class.
	var spec strings.Builder
	for b := range 256 {
		fmt.Fprintf(&spec, "B%d = \"\\x%02x\"\n", b, b)
	}
	for mode := range 50 {
		fmt.Fprintf(&spec, "mode m%d {\n%s\n}\n", mode, guardChain(100))
	}
	_, err := table.Load(spectest.Compile(t, spec.String()).Lexer)
	assert.ErrorContains(t, err, "more than 1048576 cases")
}
