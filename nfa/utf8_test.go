package nfa_test

import (
	"slices"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

func holds(class regex.Chars, r rune) bool {
	return slices.ContainsFunc(class, func(in regex.Range) bool { return in.Lo <= r && r <= in.Hi })
}

func thompson(t require.TestingT, e regex.Expr) *nfa.NFA {
	n, err := nfa.Thompson(e)
	require.NoError(t, err)
	return n
}

func TestEveryLetter(t *testing.T) {
	d := patterntest.DFA(t, patterntest.NFA(t, `\pL`))
	for r := range rune(unicode.MaxRune + 1) {
		if got := d.Match(string(r)) == 0; got != ucd.IsLetter(r) {
			t.Fatalf("%U matches: %v", r, got)
		}
	}
}

func TestClassesMatchTheirEncodings(t *testing.T) {
	tail := rapid.SampledFrom([]byte{0x80, 0xBF, 0x8F, 0x90, 0x9F, 0xA0, 0x7F, 0xC0})
	lead := rapid.SampledFrom([]byte{0xE0, 0xED, 0xF0, 0xF4, 0xC0, 0xC1, 0xC2, 0xDF, 0xEF, 0xF1, 0xF5, 0x80, 0x7F})
	spectest.Check(t, func(t *rapid.T) {
		class := patterntest.Classes().Draw(t, "class")
		n := thompson(t, class)
		var inputs []string
		for _, r := range class {
			inputs = append(inputs, string(r.Lo-1), string(r.Lo), string((r.Lo+r.Hi)/2), string(r.Hi), string(r.Hi+1))
		}
		for range 50 {
			inputs = append(inputs, string(append([]byte{lead.Draw(t, "lead")}, rapid.SliceOfN(tail, 0, 3).Draw(t, "tail")...)))
		}
		for _, input := range inputs {
			r, size := utf8.DecodeRuneInString(input)
			want := utf8.ValidString(input) && size == len(input) && holds(class, r)
			require.Equal(t, want, n.Match(input) == 0, "%q", input)
		}
		assert.Equal(t, max(patterntest.DFA(t, n).Minimize().Len()-1, 2), n.Len(), "suffixes are shared")
	})
}

func TestDecoderUndoesEncoding(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		class := patterntest.Classes().Draw(t, "class")
		n := thompson(t, append(class, regex.Range{Lo: 'a', Hi: 'a'}))
		moves := nfa.NewDecoder(n).Moves(n.Starts()[0])
		require.Len(t, moves, 1)
		assert.Empty(t, moves[0].Bytes)
		assert.Equal(t, nfa.Rule(0), n.Accept(moves[0].To))
		patterntest.RequireSame(t, n, thompson(t, moves[0].Chars))
	})
}

func TestDecoderLeavesMalformedBytes(t *testing.T) {
	for _, text := range []string{"\x80", "\xC3", "\xC3a", "\xE2\x82", "\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"} {
		n, first := thompson(t, regex.Literal(text)), rune(text[0])
		assert.Equal(t, []nfa.Move{{To: 1, Bytes: regex.Bytes{{Lo: first, Hi: first}}}}, nfa.NewDecoder(n).Moves(0), "%q", text)
	}
}
