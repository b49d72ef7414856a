package spec

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
)

func TestChoices(t *testing.T) {
	const operand = "<fragment> <token> automaton byte eof"
	statement := "<token> Invalid " + strings.Join(statementWords, " ")
	for marked, want := range map[string]string{
		"‸":                              statement,
		"A = a\nmode m {\n\tke‸\n}":      statement,
		"A = ‸":                          operand,
		"A = (a |\n\tb‸c":                operand,
		"A = a / !‸":                     operand,
		"A = a -> push ‸":                "<mode> main",
		"A = a -> ‸":                     "goto pop push",
		"_ = a -> pop, m‸":               "goto more pop push",
		"Invalid = a -> ‸":               "error errorf goto pop push",
		"else -> ‸":                      "goto pop push",
		"else -> goto ‸":                 "<mode> main",
		`test "a" -> A ‸`:                "<token> Invalid",
		"option ‸":                       strings.Join(optionNames, " "),
		"option column ‸":                "byte char utf16",
		"option text ‸":                  "[]byte",
		"option api Next ‸":              strings.Join(model.APINames(), " "),
		"option indent {\n\t‸\n}":        "close ignore joined newline open strict tab",
		"option indent { open ‸ }":       "<token> Invalid",
		"option kind T {\n\t‸\n}":        "<token> Invalid chars prefix suffix upper",
		"keywords {\n\tif\n\t‸\n}":       "",
		"after A ‸":                      "<token> Invalid",
		"after (A\n\t‸) {}":              "<token> Invalid",
		"after A {\n\tB = ‸\n}":          operand,
		"option trivia ‸":                "<token> Invalid",
		"use m -> ‸":                     "goto pop push",
		"use m -> push ‸":                "<mode> main",
		`Invalid = a -> error "e", ‸`:    "at goto is pop push",
		`Invalid = a -> error "e", is ‸`: "",
		"mode ‸ {}":                      "",
		"A = \"a ‸\"":                    "",
		"A = `a ‸`":                      "",
		"A = a // ‸":                     "",
	} {
		before, after, _ := strings.Cut(marked, "‸")
		choices := ChoicesAt(before+after, source.Pos(len(before)))
		got := choices.Words
		for _, role := range choices.Roles {
			got = append(got, "<"+string(role)+">")
		}
		assert.ElementsMatch(t, strings.Fields(want), got, marked)
	}
}
