package explain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/explain"
)

func TestTracesOfTokensMakeUpTheTrace(t *testing.T) {
	const rules = "option indent { newline Newline }\n_ = ` +`\nNewline = `\\n`\n_ = `#` -> more\nName = first:`[a-z]` `[a-z]*`"
	const input, tokens = "a\n #bc?", 8 // with the space, and the Indent, Newline and Dedent that are inserted
	report := &source.Report{File: source.New("test.fagen", rules)}
	p := compile.Compile(report, compile.Options{})
	require.Empty(t, report.String())
	whole, err := explain.TraceOf(p, 0, input, nil)
	require.NoError(t, err)

	var joined []explain.Search
	for n := range tokens {
		searches, err := explain.TraceToken(p, 0, input, n, nil)
		require.NoError(t, err)
		joined = append(joined, searches...)
	}
	assert.Equal(t, whole.Searches, joined)
	_, err = explain.TraceToken(p, 0, input, tokens, nil)
	assert.ErrorContains(t, err, "no token 8")
}
