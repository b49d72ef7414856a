package sql

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func ExampleTokens() {
	s := NewScanner(`SELECT "a b", $q$ it's $$ $q$ /* x /* y */ z */`)
	for t, err := range Tokens(s) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(t.Kind, t.Text)
	}
	// Output:
	// Select SELECT
	// QuotedIdent "a b"
	// Comma ,
	// DollarString $q$ it's $$ $q$
	// Comment /* x /* y */ z */
}

// describe returns each token as its kind and text, and its error if it has one.
func describe(s *Scanner) (tokens []string) {
	for t, err := range Tokens(s) {
		text := fmt.Sprint(t.Kind, " ", t.Text)
		if err != nil {
			text += " | " + err.Error()
		}
		tokens = append(tokens, text)
	}
	return tokens
}

func TestTokens(t *testing.T) {
	for input, want := range map[string][]string{
		"select SeLeCt selects": {"Select select", "Select SeLeCt", "Ident selects"},
		"Current_Date ſelect":   {"CurrentDate Current_Date", "Ident ſelect"},
		`"from" "a""b".c`:       {`QuotedIdent "from"`, `QuotedIdent "a""b"`, "Dot .", "Ident c"},
		"'it''s\n' ''":          {"String 'it''s\n'", "String ''"},
		"1.e3<>.5::x":           {"Number 1.e3", "Operator <>", "Number .5", "Operator ::", "Ident x"},

		"1--a /*\r\n2":                   {"Number 1", "Comment --a /*", "Number 2"},
		"/**/*":                          {"Comment /**/", "Operator *"},
		"/*/ a /* /* b */ **/ */x":       {"Comment /*/ a /* /* b */ **/ */", "Ident x"},
		"/*\xe9*/'\xe9'\"\xe9\"--\xe9 a": {"Comment /*\xe9*/", "String '\xe9'", "QuotedIdent \"\xe9\"", "Comment --\xe9 a"},
		"/* /* */":                       {"Invalid /* /* */ | 1:1: incomplete Comment: unexpected end of input at 1:9"},

		"$$$$ $1 a$b$":         {"DollarString $$$$", "Param $1", "Ident a$b$"},
		"$a$ $A$ $$ $a $a$;":   {"DollarString $a$ $A$ $$ $a $a$", "Semicolon ;"},
		"$é$a$é$$é$'$é$":       {"DollarString $é$a$é$", "DollarString $é$'$é$"},
		"$a$a$ $a$":            {"DollarString $a$a$ $a$"},
		"$$\né\n$$ ?":          {"DollarString $$\né\n$$", "Invalid ? | 3:4: unexpected character '?'"},
		"x\n $body$ \n$body 1": {"Ident x", "Invalid $body$ \n$body 1 | 2:2: no closing $body$"},
	} {
		assert.Equal(t, want, describe(NewScanner(input)), input)
		assert.Equal(t, want, describe(NewReader(iotest.OneByteReader(strings.NewReader(input)))), "%q byte by byte", input)
		for cut := range len(input) {
			halves := io.MultiReader(strings.NewReader(input[:cut]), strings.NewReader(input[cut:]))
			assert.Equal(t, want, describe(NewReader(halves)), "%q cut at %d", input, cut)
		}
	}
}

func TestDollarStringLongerThanTheBuffer(t *testing.T) {
	quoted := "$long$" + strings.Repeat("$long\n", 500_000) + "$long$"
	got := describe(NewReader(strings.NewReader(quoted + "?")))
	require.Len(t, got, 2)
	assert.Len(t, got[0], len("DollarString "+quoted))
	assert.Equal(t, "Invalid ? | 500001:7: unexpected character '?'", got[1])
}

func TestReaderFailsInsideDollarString(t *testing.T) {
	broken := errors.New("broken")
	var texts []string
	for token, err := range Tokens(NewReader(io.MultiReader(strings.NewReader("$$ half"), iotest.ErrReader(broken)))) {
		require.ErrorIs(t, err, broken)
		texts = append(texts, token.Text)
	}
	assert.Equal(t, []string{"$$ half"}, texts)
}
