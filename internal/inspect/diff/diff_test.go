package diff_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
)

func TestCompare(t *testing.T) {
	for _, c := range []struct {
		old, changed string
		want         []string // each input, and the two tokens
	}{
		{"T = `(01)*|(10)*|0(10)*|1(01)*`", "T = `1?(01)*0?`", nil},
		{"T = `(00|000)*`", "T = `(000*)?`", nil},
		{"A = `a|b`", "A = `b`\nA = `a`", nil},
		{"A = `[a-z]+`", "K = `if`\nA = `[a-y]+`", []string{`"z" A:1 :0`, `"if" A:2 K:2`}},
		{"A = `a`", "A = `a` -> pop", []string{`"a" A:1 A -> pop:1`}},
		{"A = `a`", "A = `a` / eof", []string{`"a" A:1 :0`}},
		{"A = `a`", "A = `^a`", []string{`"a" A:1 :0`}},
		{"A = `a` / `bc`", "A = `ab` / `c`", []string{`"abc" A:1 A:2`}},
		{"A = `ab`", "A = `a` / `b`", []string{`"ab" A:2 A:1`}},
		{"A = `a+`", "A = `a+` / `a*`", nil},
		{"A = `a+` / `a*b`", "A = `a+` / `b`", nil},
		{"A = `a+` / `a*b`", "A = `a{1,5}` / `a*b`", []string{`"aaaaaab" A:6 A:5`}},
		{"option kind int { EOF = 0, Invalid = 1, A = 2 }\nA = `a`", "option kind int { EOF = 0, Invalid = 1, B = 2 }\nB = `a`", nil},
	} {
		result, err := diff.Compare(spectest.Compile(t, c.old), spectest.Compile(t, c.changed), dfa.DefaultMaxStates)
		require.NoError(t, err)
		var got []string
		for _, d := range result.Inputs {
			a, b := d.Outcomes[0], d.Outcomes[1]
			got = append(got, fmt.Sprintf("%q %s:%d %s:%d", d.Input, a.Effect, a.Length, b.Effect, b.Length))
		}
		assert.Equal(t, c.want, got, "%s\nagainst\n%s", c.old, c.changed)
	}
}

func tokens(p *compile.Program, input string) (all []interp.Token) {
	s := interp.New(p.Lexer, input)
	s.Terse = true
	for t := s.NextOrSkipped(); t.Kind != gen.EOF; t = s.NextOrSkipped() {
		all = append(all, t)
	}
	return all
}

// Swapping two rules often changes nothing, and often changes very little.
func TestNoDifferenceMeansSameTokens(t *testing.T) {
	short := spectest.Strings(3)
	spectest.Check(t, func(t *rapid.T) {
		old := spectest.Programs().Draw(t, "spec")
		lines := strings.Split(old.File.Text, "\n")
		line := func() int { return old.File.Line(rapid.SampledFrom(old.Rules).Draw(t, "rule").Name.Pos) - 1 }
		i, j := line(), line()
		lines[i], lines[j] = lines[j], lines[i]
		changed := spectest.Repair(t, lines)

		result, err := diff.Compare(old, changed, dfa.DefaultMaxStates)
		require.NoError(t, err)
		for _, d := range result.Inputs {
			a, b := d.Outcomes[0], d.Outcomes[1]
			require.True(t, a.Effect != b.Effect || a.Length != b.Length, "%q is treated alike", d.Input)
		}
		for _, input := range short {
			same := slices.Equal(tokens(old, input), tokens(changed, input))
			require.True(t, same || len(result.Inputs) > 0, "%q differs in\n%s\nand\n%s", input, old.File.Text, changed.File.Text)
		}
	})
}
