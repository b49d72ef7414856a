package spelling

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSuggest(t *testing.T) {
	candidates := []string{"digit", "digits", "letter", "Ident", "x"}
	for name, want := range map[string]string{
		"digt": "digit", "digitss": "digits", "lettre": "letter", "ident": "Ident", "X": "x",
		"y": "", "number": "", "letter": "",
	} {
		assert.Equal(t, want, Suggest(name, candidates), name)
	}
}
