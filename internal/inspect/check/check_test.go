package check_test

import (
	"fmt"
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
		{check.Untaken, "A = `[^\\x{7FF}\\x{800}\\x{D7FF}\\x{E000}\\x{FFFF}-\\x{50000}\\x{10FFFF}]`", []string{
			`no rule starts with [߿ࠀ\x{D7FF}-\x{E000}\x{FFFF}-\x{50000}\x{10FFFF}], such as "߿"`,
		}},
		{check.Untaken, "option bytes\nA = `[^\\xF0-\\xFE]`", []string{`no rule starts with [\xF0-\xFE], such as "\xf0"`}},
		{check.Untaken, "A = byte -> goto m\nmode m { B = `[^b]` }", []string{`no rule in mode m starts with [b], such as "b"`}},
		{check.Untaken, "A = `[^b]`\nelse -> goto m\nmode m { B = byte }", nil},
		{check.Untaken, "A = byte -> push m\nmode m { B = `b`\nelse -> pop }", nil},
		{check.Untaken, "A = `[^b]`\nelse -> pop", []string{`no rule starts with [b], such as "b"`}},
		{check.Untaken, "A = `\\b[^b€]`", []string{`no rule starts with [b€], such as "b"`}},
		{check.Untaken, "A = `[^b]`\nelse -> push m, pop, pop\nmode m { B = byte }", []string{`no rule in mode main starts with [b], such as "b"`}},
		{check.Untaken, "A = `[^b]`\nafter A { B = `b` } else { C = `b` }", nil},
		{check.Untaken, "A = `[^bc]`\nafter A { B = `b` }", []string{
			`no rule starts with [c], such as "c"`,
			`no rule starts with [b], such as "b", before any token, or after one that no after block lists`,
		}},
		{check.Untaken, "A = `[^bc]`\nafter A C { B = `b` } else { C = `[bc]` }", []string{`no rule starts with [c], such as "c", after A C`}},

		{check.BackingUp, "A = `a`\nafter A { B = `abc` }", []string{`the scanner can back up to A by 1 character: on "ab" after A it returns to the end of "a"`}},
		{check.BackingUp, "A = `abc`\nafter A { B = `b+cd` }", []string{`the scanner can back up without bound: on "ab" after A nothing matches, and the first character is Invalid`}},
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
		{check.BackingUp, "A = byte+ `\\b` / !`é`\nB = `.`", []string{
			`the scanner can back up without bound: on "\n!" nothing matches, and the first character is Invalid`,
			`the scanner can back up to A without bound: on "a!" it returns to the end of "a"`,
			`the scanner can back up to B without bound: on "aé" it returns to the end of "a"`,
		}},
		{check.BackingUp, "Int = `\\d+\\b`", []string{`the scanner can back up without bound: on "00a" nothing matches, and the first character is Invalid`}},
		{check.BackingUp, "A = `ab`\nelse -> goto m\nmode m { B = `.` }", []string{`the scanner can back up by 1 character in mode main: on "a" nothing matches, and else applies`}},
		{check.BackingUp, "A = `a`\nB = `abc`\nC = `^ab+d`", []string{`the scanner can back up to A without bound: on "ab" it returns to the end of "a"`}},

		{check.Overlap, "A = `a+`\nB = `b+`", nil},
		{check.Overlap, "Int = `\\d+`\nHex = `[\\da-f]+`\nWord = `\\w+`", []string{
			`Hex overlaps Int (line 1), which wins "0"`,
			`Word overlaps Int (line 1), which wins "0", and 1 more rule`,
		}},
		{check.Overlap, "keywords { else if for }\nWord = `\\w+`", []string{`Word overlaps If (line 1), which wins "if", and 2 more keywords`}},
		{check.Overlap, "Last = `a` / eof\nA = `a`", []string{`A overlaps Last (line 1), which wins "a" only at the end of the input`}},
		{check.Overlap, "keywords { if }\nId = `[a-z]+` / (`\\W` | eof)", []string{
			`If overlaps Id (line 2), which wins "if" before "!" since its context counts as length`,
			`Id overlaps If (line 1), which wins "if" only at the end of the input`,
		}},
		{check.Overlap, "A = `a`\nafter A { B = `b` }\nC = `b`", []string{`C overlaps B (line 2), which wins "b" after A`}},
		{check.Overlap, "A = `a`\nafter A { B = `b` } else { C = `b` }", nil},
		{check.Overlap, "include \"common.fagen\"\nWord = `\\w+`", []string{`Word overlaps Common (common.fagen:2), which wins "cab"`}},

		{check.NeverEntered, "A = `a`\nelse -> goto m\nmode m { B = `b` }", nil},
		{check.NeverLeft, "A = `a` -> push m\nmode m { B = `b`\nelse -> pop }", nil},
		{check.NeverEntered, "A = `a`\nmode m { B = `b` -> goto n }\nmode n { C = `c` }", []string{"mode m is never entered", "mode n is never entered"}},
		{check.NeverEntered, "A = `a`\nuse m\nmode m { B = `b` }", nil},
		{check.NeverLeft, "A = `<%` -> push m\nmode m { B = `b` -> push m }", []string{`mode m is never left; "<%" enters it`}},
		{check.NeverLeft, "A = `<%` -> push m\nmode m { B = `b` -> pop }", nil},
		{check.NeverEntered, "A = `a`\nafter A { B = `b` -> push m }\nmode m { C = `c` }", nil},
		{check.NeverEntered, "A = `a`\nafter A { use m }\nuse n\nmode m { B = `b` }\nmode n { E = eof }", nil},
		{check.NeverLeft, "A = `a` -> push m\nmode m { use main -> pop }", nil},
		{check.NeverLeft, "A = `a` -> push m\nmode m { B = `b`\nafter B { C = `c` -> pop } }", nil},
		{check.NeverLeft, "A = `a`\nafter A { B = `b` -> push m }\nmode m { C = `c`\nInvalid = eof -> pop }", []string{`mode m is never left; "ab" enters it`}},
		{check.Unused, "option trivia A\nA = `a`", []string{"option trivia has no effect, since no rule depends on the previous token"}},
		{check.Unused, "option trivia A\nA = `a`\nB = `b`\nafter B { C = `c` }", nil},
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

func TestSaysWhenASearchIsCutShort(t *testing.T) {
	first := func(text string, maxStates int) (messages []string) {
		groups, err := check.Find(spectest.Compile(t, text), maxStates)
		require.NoError(t, err)
		for _, notes := range groups {
			messages = append(messages, notes[0].Message)
		}
		return messages
	}
	const cutShort = "the search for %s notes was cut short; raise --max-states to finish it"

	// Each mode alone is within the limit.
	contexts := "A = `[a-z]+` / `[a-z]{0,5}!`\nB = `[0-9]`\n"
	assert.NotContains(t, first(contexts, 100), fmt.Sprintf(cutShort, check.Overlap))
	for i := range 20 {
		contexts += fmt.Sprintf("mode m%d { use main }\n", i)
	}
	assert.Contains(t, first(contexts, 100), fmt.Sprintf(cutShort, check.Overlap))

	if spectest.Long() {
		guards := `Long = "a"{400} "!"`
		for i := range 1000 {
			guards += fmt.Sprintf("\nT%d = `[a-z]+` / !`[^\\x{%x}]`", i, 0x100+i)
		}
		assert.Subset(t, first(guards, dfa.DefaultMaxStates), []string{fmt.Sprintf(cutShort, check.BackingUp), fmt.Sprintf(cutShort, check.Overlap)})
	}
}
