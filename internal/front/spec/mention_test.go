package spec_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/test/spectest"
)

// renameAll puts suffix on each mention of every symbol that can be renamed.
func renameAll(text, suffix string) string {
	mentions := spec.Mentions(&source.Report{File: source.New("", text)}, nil)
	defined := map[spec.Symbol]bool{}
	for _, m := range mentions {
		defined[m.Symbol] = defined[m.Symbol] || m.Defines && !m.Keyword && !m.IsBuiltIn()
	}
	for _, m := range slices.Backward(mentions) {
		if defined[m.Symbol] {
			text = text[:m.End] + suffix + text[m.End:]
		}
	}
	return text
}

func TestMentionsAreOnlyOfSymbols(t *testing.T) {
	const want = `option kind T { prefix A, EOF = A, Invalid = B, A9 = A }
option indent { newline A9, open B9, close C9, ignore If }
option api Next
option trivia C9
after (A9
	B9) { B9 = eof } else { use a9 -> push A9 }
keywords A { a } / a9 -> push a9
keywords { if }
a9 = "a" // a
A9 = a:a9 (a9 | ~a9)* / !a9 -> goto a9, pop
B9 = automaton {
	start a
	accept A
	a -> A on a9
}
Invalid = a:a9 -> errorf "%s" a, at a, is A
mode a9 {
	Next9 = a9 - B9
	C9 = Next9
	use main
	else -> goto A9, push a9
}
mode A9 { use a9 }
test "A" -> A9"A" a:"a" AA Indent Invalid error "A" B9
`
	assert.Equal(t, want, renameAll(strings.ReplaceAll(want, "9", ""), "9"))
}

// A mention that is missed keeps its old name, which is then unknown. So this test
// fails when the language gains a construct that Mentions does not visit.
func TestMentionsAreComplete(t *testing.T) {
	var texts []string
	for _, c := range spectest.ReadCases("../../../testdata/cases") {
		texts = append(texts, c.Spec)
	}
	for _, page := range []string{"spec.md", "options.md"} {
		manual, err := os.ReadFile("../../../docs/" + page)
		require.NoError(t, err)
		for _, block := range regexp.MustCompile("(?s)```fagen(.*?)```").FindAllSubmatch(manual, -1) {
			texts = append(texts, string(block[1]))
		}
	}
	faults := func(text string) *source.Report {
		report := &source.Report{File: source.Decode("", []byte(text))}
		spec.Parse(report)
		return report
	}
	renamed := 0
	for _, text := range texts {
		if report := faults(text); report.Errors() == 0 {
			after := faults(renameAll(report.File.Text, "9"))
			assert.Zero(t, after.Errors(), "%s", after)
			renamed++
		}
	}
	assert.Greater(t, renamed, 50)
}
