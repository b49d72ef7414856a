package check_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/inspect/check"
	"github.com/fagen/fagen/internal/test/spectest"
)

func TestFind(t *testing.T) {
	for _, c := range []struct {
		topic check.Topic
		spec  string
		want  []string
	}{
		{check.Untaken, "A = `(?s).`", nil},
		{check.Untaken, "A = `[^@é\\n]`", []string{`no rule starts with [\n@é], such as "@"`}},
		{check.Untaken, "A = `[^€]`", []string{`no rule starts with [€], such as "€"`}},
		{check.Untaken, "option bytes\nA = `[^\\xF0-\\xFE]`", []string{`no rule starts with [\xF0-\xFE], such as "\xf0"`}},
		{check.Untaken, "A = byte -> goto m\nmode m { B = `[^b]` }", []string{`no rule in mode m starts with [b], such as "b"`}},

		{check.BackingUp, "Word = `\\pL+`", nil},
		{check.BackingUp, "Dot = `\\.`\nDots = `\\.{4}`", []string{
			`the scanner can back up to Dot by up to 2 characters: on ".." it returns to the end of "."`,
		}},
		{check.BackingUp, "A = `a`\nB = `a€€`\nC = `c`\nD = `c*d`", []string{
			`the scanner can back up to C without bound: on "cc" it returns to the end of "c"`,
			`the scanner can back up to A by 1 character: on "a€" it returns to the end of "a"`,
		}},
		{check.BackingUp, "A = `€€`\nB = byte", []string{`the scanner can back up to B by 1 character: on "€" it returns to the end of "\xe2"`}},
		{check.BackingUp, "A = `abc`", []string{`the scanner can back up by 1 character: on "ab" nothing matches, and the first character is Invalid`}},
		{check.BackingUp, "A = `ab`", nil},
		{check.BackingUp, "Slash = `/`\nNote = `/\\*` ~`\\*/`\nInvalid = `/\\*` (`(?s).*` - `(?s).*\\*/.*`) / eof", nil},
		{check.BackingUp, "Text = byte+ - (byte* `<` byte*) / (`<` | eof)", nil},
		{check.BackingUp, "A = `<`\nTag = `<.*>`\nInvalid = `<.+` / eof", []string{
			`the scanner can back up to A without bound: on "<a\n" it returns to the end of "<"`,
			`the scanner can back up to Tag without bound: on "<>a\n" it returns to the end of "<>"`,
		}},

		{check.Overlap, "A = `a+`\nB = `b+`", nil},
		{check.Overlap, "Int = `\\d+`\nHex = `[\\da-f]+`\nWord = `\\w+`", []string{
			`Hex overlaps Int (line 1), which wins "0"`,
			`Word overlaps Hex (line 2), which wins "a", and 1 more rule`,
		}},
		{check.Overlap, "keywords { else if for }\nWord = `\\w+`", []string{`Word overlaps If (line 1), which wins "if", and 2 more keywords`}},
		{check.Overlap, "Last = `a` / eof\nA = `a`", []string{`A overlaps Last (line 1), which wins "a" only at the end of the input`}},

		{check.NeverEntered, "A = `a`\nmode m { B = `b` -> goto n }\nmode n { C = `c` }", []string{"mode m is never entered", "mode n is never entered"}},
		{check.NeverEntered, "A = `a`\nuse m\nmode m { B = `b` }", nil},
		{check.NeverLeft, "A = `<%` -> push m\nmode m { B = `b` -> push m }", []string{`mode m is never left; "<%" enters it`}},
		{check.NeverLeft, "A = `<%` -> push m\nmode m { B = `b` -> pop }", nil},
		{check.Unused, "digit = `\\d`\nletter = `[a-z]`\nA = digit", []string{"the fragment letter is not used"}},
	} {
		all, err := check.Find(spectest.Compile(t, c.spec), dfa.DefaultMaxStates)
		require.NoError(t, err)
		var got []string
		for _, n := range slices.Concat(all...) {
			if n.Topic == c.topic {
				got = append(got, n.Message)
			}
		}
		assert.Equal(t, c.want, got, c.spec)
	}
}
