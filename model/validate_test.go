package model_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

func TestValidate(t *testing.T) {
	const spec = `
		option trivia C
		A = "a" ("-" x:"b")?
		C = "c"
		after A { B = "b" }
		after B { A = eof }
		else -> goto m, push m
		mode m {}`
	require.NoError(t, spectest.Compile(t, spec).Lexer.Validate())

	for want, spoil := range map[string]func(l *model.Lexer, main *model.Mode){
		`Literals name "X"`:                     func(l *model.Lexer, _ *model.Mode) { l.Literals["X"] = "x" },
		`name "EOF", which is no token`:         func(l *model.Lexer, _ *model.Mode) { l.Trivia[0] = model.EOF },
		`the API names "Lokup"`:                 func(l *model.Lexer, _ *model.Mode) { l.API = []string{"Lokup"} },
		"Parts, which needs modes or parts":     func(l *model.Lexer, _ *model.Mode) { l.API, l.Modes = []string{"Parts"}, l.Modes[1:] },
		"it has Then without Else":              func(_ *model.Lexer, m *model.Mode) { m.Else = nil },
		`its Else cannot push mode "n"`:         func(_ *model.Lexer, m *model.Mode) { m.Then[0].Mode = "n" },
		"a cycle: main -> main":                 func(_ *model.Lexer, m *model.Mode) { m.Then[0].Mode = "main" },
		"form 0: it has no Tokens":              func(_ *model.Lexer, m *model.Mode) { m.After[0].Tokens = nil },
		`"C" is never the previous token`:       func(_ *model.Lexer, m *model.Mode) { m.After[0].Tokens[0] = "C" },
		`form 1: "A" is listed twice`:           func(_ *model.Lexer, m *model.Mode) { m.After[1].Tokens[0] = "A" },
		"a form cannot have After":              func(_ *model.Lexer, m *model.Mode) { m.After[0].After = m.After[1:] },
		"must be those of the mode":             func(_ *model.Lexer, m *model.Mode) { m.After[0].Then = nil },
		"form 1: it has no DFA":                 func(_ *model.Lexer, m *model.Mode) { m.After[1].DFA = nil },
		"End: only a skipped rule":              func(_ *model.Lexer, m *model.Mode) { m.After[1].End.More = true },
		"End: it cannot have context":           func(_ *model.Lexer, m *model.Mode) { m.After[1].End.Guard = new(model.Guard) },
		"only an Invalid rule can have Is":      func(_ *model.Lexer, m *model.Mode) { m.Rules[0].Is = "ErrA" },
		"of its Parts needs both Text and Rest": func(_ *model.Lexer, m *model.Mode) { m.Rules[0].Parts[0][1].Group.Alternatives[0][0].Text = nil },
	} {
		l := spectest.Compile(t, spec).Lexer
		spoil(l, &l.Modes[0])
		assert.ErrorContains(t, l.Validate(), want)
	}
}
