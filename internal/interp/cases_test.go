package interp_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

func TestConformance(t *testing.T) {
	for _, c := range spectest.ReadCases("../../testdata/cases") {
		t.Run(c.Name, func(t *testing.T) {
			p, report := spectest.Try(c.Spec)
			require.Equal(t, c.Refusal != nil, report.Errors() > 0, "%s", report)
			for _, pattern := range c.Refusal {
				assert.Regexp(t, pattern, report.String())
			}
			for _, run := range c.Runs {
				var got []string
				s := interp.New(p.Lexer, run.Input)
				for token := s.Next(); token.Kind != model.EOF; token = s.Next() {
					line, column := s.Position(token.Offset)
					got = append(got, run.Spell(len(got), token.Kind, token.Text, line, column))
				}
				assert.Equal(t, run.Want, got, "%q", run.Input)
			}
		})
	}
}
