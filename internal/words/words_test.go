package words_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/internal/words"
)

// Package gen tests that the hashes find the right words. This test says which specs get one.
func TestList(t *testing.T) {
	for _, c := range []struct {
		spec  string
		texts []string
		fold  bool
	}{
		{"keywords { in if }", []string{"if", "in"}, false},
		{"keywords nocase { IF é }", []string{"if", "É", "é"}, true},
		{"_ = `\\s+`\nA = `-{1,2}`\nInvalid = `[a-z]+`", []string{"-", "--"}, false},
		{"keywords { on } / `\\b`\nkeywords { off } / `\\B`", []string{"on"}, false},
		{"keywords nocase { a }\nkeywords { b }", []string{"A", "a", "b"}, false},
		{"keywords nocase { interface }\nkeywords { b }", nil, false},
		{"keywords { if }\nName = `[a-z]+`", nil, false},
		{"Year = `\\d{4}`", nil, false},
		{`keywords { if } / "("`, nil, false},
	} {
		list, fold := words.List(&spectest.Compile(t, c.spec).Lexer.Modes[0])
		var texts []string
		for _, w := range list {
			texts = append(texts, w.Text)
		}
		assert.Equal(t, c.texts, texts, c.spec)
		assert.Equal(t, c.fold, fold, c.spec)
		assert.Equal(t, c.texts != nil, words.NewHash(list, fold) != nil, c.spec)
	}
}
