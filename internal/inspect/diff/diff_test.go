package diff_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/test/spectest"
)

// dump returns a line for each difference: its input, and the effect, length and parts of both tokens.
func dump(t *testing.T, old, changed string) []string {
	a, b := spectest.Compile(t, old), spectest.Compile(t, changed)
	a.File.Name, b.File.Name = "old", "new"
	result, err := diff.Compare(a, b, dfa.DefaultMaxStates)
	require.NoError(t, err)
	lines := result.Structure
	for _, d := range result.Inputs {
		line := fmt.Sprintf("%q", d.Input)
		if d.Following != "" {
			line += fmt.Sprintf("/%q", d.Following)
		}
		if d.Previous[0] != "" {
			line += fmt.Sprint(" after ", d.Previous)
		}
		for _, o := range d.Outcomes {
			line += fmt.Sprintf(" %s:%d", o.Effect, o.Length)
			for _, part := range o.Parts {
				line += fmt.Sprintf("(%s %d %s)", part.Name, part.Offset, part.Text)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestCompare(t *testing.T) {
	const (
		lines     = "\nN = `\\n`\nL = `<`\nM = `>`"
		constants = "option kind int { EOF = 0, Invalid = 1, N = 2, L = 3, M = 3 }\n"
		ab        = "A = `a`\nB = `b`\n"
		shared    = "option kind int { EOF = 0, Invalid = 1, A = 2, B = 2, X = 3 }\n" + ab
		modes     = "A = `a` -> push m\nmode m {\nB = `b`\n"
	)
	for _, c := range []struct {
		old, changed string
		want         []string
	}{
		{"T = `(01)*|(10)*|0(10)*|1(01)*`", "T = `1?(01)*0?`", nil},
		{"T = `(00|000)*`", "T = `(000*)?`", nil},
		{"A = `a|b`", "A = `b`\nA = `a`", nil},
		{"A = `[a-z]+`", "K = `if`\nA = `[a-y]+`", []string{`"z" A:1 :0`, `"if" A:2 K:2`}},
		{"A = `a`", "A = `a` -> pop", []string{`"a" A:1 A -> pop:1`}},
		{"A = `a`", "A = `^a`", []string{`"a" A:1 :0`}},
		{"option kind int { EOF = 0, Invalid = 1, A = 2 }\nA = `a`", "option kind int { EOF = 0, Invalid = 1, B = 2 }\nB = `a`", nil},
		{"Common = `cab`", `include "common.fagen"` + "\ntest \"cab\" -> Common", nil},
		{"A = `[ab]+` -- `b`", "A = `a+`", nil},

		// Context.
		{"A = `a`", "A = `a` / eof", []string{`"a"/"a" A:1 :0`}},
		{"A = `a` / `bc`", "A = `ab` / `c`", []string{`"abc" A:1 A:2`}},
		{"A = `ab`", "A = `a` / `b`", []string{`"ab" A:2 A:1`}},
		{"A = `a+`", "A = `a+` / `a*`", nil},
		{"A = `a+` / `a*b`", "A = `a+` / `b`", nil},
		{"A = `a+` / `a*b`", "A = `a{1,5}` / `a*b`", []string{`"aaaaaab" A:6 A:5`}},

		// Guards.
		{"A = `a`", "A = `a` / !`b`", []string{`"a"/"b" A:1 :0`}},
		{"A = `a` / !`\\pL`", "A = `a` / !`[A-Za-z]`", []string{`"a"/"ª" :0 A:1`}},
		{"A = `a\\b`", "A = `a` / !`\\w`", nil},
		{"A = `a`", "A = `a\\b`\nA = `a\\B`", nil},
		{"A = `a`", "A = `a\\B`", []string{`"a" A:1 :0`}},
		{"A = `a`", "A = `\\ba`", []string{`"a" A:1 :0`}},
		{"A = `a`", "A = `a` / !`(?s).`", []string{`"a"/"a" A:1 :0`}},
		{"A = `a` / eof", "A = `a` / !`(?s).`", []string{`"a"/"\x80" :0 A:1`}},
		{"option bytes\nA = `a` / eof", "option bytes\nA = `a` / !byte", nil},
		{"K = `a` / !`b`\nA = `a`", "K = `a` / !`c`\nA = `a`", []string{`"a"/"c" K:1 A:1`, `"a"/"b" A:1 K:1`}},

		// What a longer match always hides is no difference.
		{"A = `[a-z]+`", "A = `[a-z]+` / !`[a-z]`", nil},
		{"A = `\\d+`", "A = `\\d+\\b`", []string{`"0"/"a" A:1 :0`}},
		{"A = `a`\nB = `ab` / !`c`", "A = `a` / !`b`\nB = `ab` / !`c`", []string{`"a"/"bc" A:1 :0`}},

		// Parts.
		{"A = `ab`", "A = `a` x:`b`", []string{`"ab" A:2 A:2(x 1 b)`}},
		{"A = x:`a`", "A = y:`a`", []string{`"a" A:1(x 0 a) A:1(y 0 a)`}},
		{"A = x:`a+` `a*b`", "A = x:`a+` `b`", nil},
		{"A = x:`a+` `a*b`", "A = x:`a{1,3}` `a*b`", []string{`"aaaab" A:5(x 0 aaaa) A:5(x 0 aaa)`}},
		{"A = `a` x:`b|c`", "A = `a` x:`c` | `a` x:`b`", nil},
		{"A = x:`a` `b` | `a` x:`b`", "A = `a` x:`b` | x:`a` `b`", []string{`"ab" A:2(x 0 a) A:2(x 1 b)`}},
		{"A = `a` x:`b+` / `b*c`", "A = `a` x:`b+` / `c`", nil},
		{"A = x:`a?` `b`", "A = x:`a` `b` | `b`", nil},
		{"A = `b` x:`a?`", "A = `b` x:`a` | `b`", []string{`"b" A:1(x 1 ) A:1(x 0 )`}},

		// Parts in groups. Where a group ends is decided before how it is divided.
		{"A = `a` (`b` x:`c`)?", "A = `a` `b` x:`c` | `a`", nil},
		{"A = `a` (`b` x:`c`)?", "A = `a` (x:`b` `c`)?", []string{`"abc" A:3(x 2 c) A:3(x 1 b)`}},
		{"A = (x:`a` | y:`ab`) `b?`", "A = x:`a` `b?` | y:`ab` `b?`", []string{`"ab" A:2(x 0 )(y 0 ab) A:2(y 0 )(x 0 a)`}},
		{"A = (x:`a` | y:`ab`) `b?`", "A = y:`ab` `b?` | x:`a` `b?`", nil},

		// The previous token.
		{ab + "after A { X = `x` }", ab + "after A { X = `x` } else { Y = `y` }", []string{`"y" :0 Y:1`}},
		{ab + "after A { X = `x` }", ab + "after A B { X = `x` }", []string{`"x" after [B B] :0 X:1`}},
		{ab + "after Invalid { X = `x` }", ab, []string{`"x" after [Invalid Invalid] X:1 :0`}},
		{ab + "after A { X = `x` } else { X = `x` }", ab + "X = `x`", nil},
		{ab + "after A B { X = `x` }", ab + "after B { X = `x` }\nafter A { X = `x` }", nil},
		{ab + "option trivia A B", ab + "option trivia B", []string{"option trivia A B in old is option trivia B in new"}},
		{shared + "after A { X = `x` }", shared + "after A { X = `x` }", nil},
		{shared + "after A { X = `x` }", shared + "after B { X = `x` }", []string{`"x" after [A A] 3:1 :0`, `"x" after [B B] :0 3:1`}},
		{shared + "after A { X = `x` }", strings.NewReplacer("`a`", "`b`", "`b`", "`a`").Replace(shared) + "after B { X = `x` }", nil},
		{shared + "X = `x`\noption trivia A", shared + "X = `x`\noption trivia B", []string{`"a" 2 as trivia:1 2:1`, `"b" 2:1 2 as trivia:1`}},

		// The end of the input.
		{ab + "E = eof", ab, []string{`"" E:0 :0`}},
		{ab + "E = eof", ab + "E = eof -> pop", []string{`"" E:0 E -> pop:0`}},
		{ab + "after A { E = eof }", ab + "after A B { E = eof }", []string{`"" after [B B] :0 E:0`}},

		// Case, and actions on use.
		{"option nocase\nA = `a`", "A = `[aA]`", nil},
		{"option nocase\nA = `a`", "A = `a`", []string{`"A" A:1 :0`}},
		{ab + "mode m { use main -> pop }", ab + "mode m {\nA = `a` -> pop\nB = `b` -> pop\n}", nil},
		{"A = `a`\nmode m { use main -> pop }", "A = `a`\nmode m { use main }", []string{`"a" A -> pop:1 A:1`}},

		// Errors.
		{"Invalid = `a` -> error \"e\"", "Invalid = `a` -> error \"e\", is ErrA", []string{`"a" Invalid -> error "e":1 Invalid -> error "e", is ErrA:1`}},
		{"option kind int { EOF = 0, Invalid = 1 }\nInvalid = `a`", "option kind int { EOF = 0, Invalid = 1, A = 1 }\nA = `a`", []string{`"a" 1:1 1 without an error:1`}},
		{"Invalid = `a` -> error \"%s\"", "Invalid = `a` -> errorf \"%s\" text", []string{`"a" Invalid -> error "%s":1 Invalid -> errorf "%s" text:1`}},
		{"Invalid = `a` -> error \"%\"", "Invalid = `a` -> errorf \"%%\"", nil},
		{"Invalid = `a` -> error \"e\"", "Invalid = `a` -> error \"e\" at end", []string{`"a" Invalid -> error "e":1 Invalid -> error "e" at end:1`}},

		// Options and else.
		{"option text []byte\nA = `a`", "option newline cr\nA = `a`", []string{"option text []byte is only in old", "option newline cr is only in new"}},
		{"option bom keep\nA = `a`", "option column char\nA = `a`", []string{"option bom keep is only in old"}},
		{"option bytes\nA = `a`", "option bytes\noption bom keep\noption column byte\nA = `a`", nil},
		{"option column byte\nA = `a`", "option column utf16\nA = `a`", []string{"option column byte in old is option column utf16 in new"}},
		{"option indent { newline N, ignore L M }" + lines, "option indent { newline N, tab 8, ignore M L }" + lines, nil},
		{"option indent { newline N }" + lines, "option indent { newline N, tab 4 }" + lines, []string{
			"option indent { newline N, tab 8 } in old is option indent { newline N, tab 4 } in new",
		}},
		{constants + "option indent { newline N, ignore L }" + lines, constants + "option indent { newline N, ignore M }" + lines, []string{
			`"<" 3 as ignore:1 3:1`, `">" 3:1 3 as ignore:1`,
		}},
		{"option indent { newline N, joined }" + lines, "option indent { newline N, strict }" + lines, []string{
			"option indent { newline N, tab 8, joined } in old is option indent { newline N, tab 8, strict } in new",
		}},
		{ab, ab + "option api default Next", nil},
		{ab + "option api Mark Lookup", ab + "option api Lookup Rewind", nil},
		{ab, ab + "option small", []string{"option small is only in new"}},
		{ab + "option api Lookup", ab + "option api Literal default", []string{"option api Lookup in old is option api default Literal in new"}},
		{"option api Literal\noption nocase\nA = \"a\"", "option api Literal\noption nocase\nA = \"A\"", []string{`the literal "a" of A in old is the literal "A" in new`}},
		{modes + "else -> pop\n}", modes + "else -> pop, pop\n}", []string{"else -> pop of mode m in old is else -> pop, pop in new"}},
		{modes + "}", modes + "else -> pop\n}", []string{"else -> pop of mode m is only in new"}},
		{modes + "else -> goto main\n}", modes + "else -> pop\n}", []string{"else -> goto main of mode m in old is else -> pop in new"}},
	} {
		t.Run("", func(t *testing.T) {
			assert.Equal(t, c.want, dump(t, c.old, c.changed), "%s\nagainst\n%s", c.old, c.changed)
		})
	}
}

// guarded returns rules that all take "a", each only before a character of its own.
func guarded(t *testing.T, rules int, first rune) *compile.Program {
	var text strings.Builder
	for i := range rune(rules) {
		fmt.Fprintf(&text, "T%d = \"a\" / !`[^\\x{%x}]`\n", i, first+i)
	}
	return spectest.Compile(t, text.String())
}

func TestLongChainOfGuards(t *testing.T) {
	p := guarded(t, 200, 0x100)
	result, err := diff.Compare(p, p, dfa.DefaultMaxStates)
	require.NoError(t, err)
	assert.Zero(t, *result)
}

func TestCountsSteps(t *testing.T) {
	if !spectest.Long() {
		t.Skip("uses up a budget; set FAGEN_LONG=1")
	}
	_, err := diff.Compare(guarded(t, 800, 0x100), guarded(t, 800, 0x1000), dfa.DefaultMaxStates)
	assert.ErrorContains(t, err, "steps; the limit is")
}
