package scantest

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/test/spectest"
)

const casesDir = "../../../testdata/cases"

func caseSubjects() (all []subject) {
	for _, c := range spectest.ReadCases(casesDir) {
		if c.Refusal == nil {
			all = append(all, subject{name: c.Name, spec: c.Spec})
		}
	}
	return all
}

func TestConformance(t *testing.T) {
	for _, c := range spectest.ReadCases(casesDir) {
		t.Run(c.Name, func(t *testing.T) {
			for _, run := range c.Runs {
				with, ok := built[c.Name]
				if !ok {
					with = loadSpec(t, c.Spec)
				}
				used := with.fromString(run.Input + run.Input)
				used.Next()
				used.Reset(run.Input)
				for _, s := range []scanner{
					with.fromString(run.Input), used,
					with.fromReader(iotest.OneByteReader(strings.NewReader(run.Input))),
				} {
					requireRun(t, s, run)
				}
			}
		})
	}
}

// The same state skips its match in the middle of the input, and gives a token at the end.
func TestSkippedTextCanBeATokenAtTheEnd(t *testing.T) {
	with := loadSpec(t, "Last = `a` / eof\n_ = `a`\nB = `b`")
	for _, n := range []int{0, 1, 7, 1000} {
		input := strings.Repeat("ab", n) + "aa"
		for _, s := range []scanner{with.fromString(input), with.fromReader(strings.NewReader(input))} {
			requireTokens(t, s, strings.Repeat(`B"b" `, n)+`Last"a"`)
		}
	}
}

// loadSpec returns scanners that are not generated.
func loadSpec(t *testing.T, spec string) constructors {
	t.Helper()
	with, err := load(spectest.Compile(t, spec).Lexer)
	require.NoError(t, err)
	return with
}

func requireTokens(t *testing.T, s scanner, written string) {
	t.Helper()
	requireRun(t, s, spectest.Run{Want: spectest.Tokens(written)})
}

func requireRun(t *testing.T, s scanner, run spectest.Run) {
	t.Helper()
	var got []string
	for token := range s.All {
		p := s.Position(token.Offset)
		got = append(got, run.Spell(len(got), token.Kind, token.Text, p.Line, p.Column))
	}
	require.Equal(t, run.Want, got)
}
