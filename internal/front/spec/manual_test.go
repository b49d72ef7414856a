package spec_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

func TestSpecsInTheManualCompile(t *testing.T) {
	for _, page := range []string{"spec.md", "options.md"} {
		manual, err := os.ReadFile("../../../docs/" + page)
		require.NoError(t, err)
		blocks := regexp.MustCompile("(?s)```fagen(.*?)```").FindAllSubmatch(manual, -1)
		require.NotEmpty(t, blocks, page)
		for _, block := range blocks {
			report := &source.Report{File: source.Decode(page, block[1])}
			if p := compile.Compile(report, compile.Options{}); report.Errors() == 0 {
				p.RunTests(report)
			}
			assert.Empty(t, report.String())
		}
	}
}
