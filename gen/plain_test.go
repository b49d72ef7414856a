package gen

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dave/jennifer/jen"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// A step function gives every cell of its table, and inlines, with and without ranges.
func TestPlainTables(t *testing.T) {
	e := &emitter{File: jen.NewFile("main")}
	var calls, want strings.Builder
	for i, pattern := range []string{`\s+|\d+(\.\d+)?|[-+*/^()]`, `'[^'\\]*"`, `if|in|[\pL_][\pL\pN_]*`, `[ab]*a[ab]{8}`} {
		expr, err := regex.Parse(pattern)
		require.NoError(t, err)
		n, err := nfa.Thompson(expr)
		require.NoError(t, err)
		d, err := dfa.Determinize(n, nil)
		require.NoError(t, err)
		d = d.Minimize()
		table, name := plain.New(d), fmt.Sprint("fagen", i)
		start, _ := table.Add(d)
		e.plainTable(name, table, table.Examples(start))

		fmt.Fprintf(&calls, "for i := 0; i < %d*256; i++ { sum = sum*31 + uint32(%sStep(i/256, byte(i))) }\nprintln(sum)\nsum = 0\n", len(table.Rows), name)
		var sum uint32
		for i := range len(table.Rows) * 256 {
			sum = sum*31 + uint32(table.Step(plain.State(i/256), byte(i)))
		}
		fmt.Fprintln(&want, sum)
	}
	src := e.GoString()
	assert.Contains(t, src, `// fagen0Class gives each byte its column: 1 [\t\n\f\r ], 2 [(-+\-/\^], 3 ".", 4 [0-9],`)
	assert.Regexp(t, `\d: \{4: \d\}, +// "1\."`, src)
	assert.Equal(t, 1, strings.Count(src, "if b < 0x80"), "only Unicode classes need ranges")

	path := filepath.Join(t.TempDir(), "main.go")
	require.NoError(t, os.WriteFile(path, []byte(src+"func main() {\nvar sum uint32\n"+calls.String()+"}"), 0o644))
	output, err := exec.Command("go", "run", "-gcflags=-m", path).CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Contains(t, string(output), want.String())
	assert.Regexp(t, `(?s)(inlining call to fagen\dStep\n.*){4}`, string(output))
}
