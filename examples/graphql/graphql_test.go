package graphql

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func ExampleScanner_Read() {
	s := NewScanner("{\n  user(name: \"Zo\\u00eb\") }")
	var l Lexeme
	for s.Read(&l) == nil && l.Kind != EOF {
		fmt.Printf("%d:%d %s %s\n", l.Line, l.Column, l.Kind, l.Value)
	}
	// Output:
	// 1:1 LBrace {
	// 2:3 Name user
	// 2:7 LParen (
	// 2:8 Name name
	// 2:12 Colon :
	// 2:14 String Zoë
	// 2:24 RParen )
	// 2:26 RBrace }
}

// read returns the lexemes of src, up to the first error.
func read(src string) (lexemes []Lexeme, err error) {
	for s := NewScanner(src); ; {
		var l Lexeme
		err := s.Read(&l)
		if err != nil || l.Kind == EOF {
			return lexemes, err
		}
		lexemes = append(lexemes, l)
	}
}

func TestKindsAndValues(t *testing.T) {
	for src, want := range map[string]string{
		"!$&()...:=@[]{|}":     "Bang(!) Dollar($) Amp(&) LParen(() RParen()) Spread(...) Colon(:) Equals(=) At(@) LBracket([) RBracket(]) LBrace({) Pipe(|) RBrace(})",
		"_a1,,\uFEFF\tquery":   "Name(_a1) Name(query)",
		"a# é\t\"\rb":          "Name(a) Comment(# é\t\") Name(b)",
		"\"\xe9 b\" #\xe9 a":   "String(\xe9 b) Comment(#\xe9 a)",
		"0 -0 120 1-2":         "Int(0) Int(-0) Int(120) Int(1) Int(-2)",
		"0.5 -1e9 6.02E+23":    "Float(0.5) Float(-1e9) Float(6.02E+23)",
		`"" "a#,b" "😀"`:        "String() String(a#,b) String(😀)",
		`"\"\\\/\b\f\n\r\t"`:   "String(\"\\/\b\f\n\r\t)",
		`"\u00E9\ud83d\ude00"`: "String(é😀)",
		"\"\t\\n\"":            "String(\t\n)",

		`""""""`:                 "BlockString()",
		`"""a "b" ""c"" \n"""`:   `BlockString(a "b" ""c"" \n)`,
		`"""\""" \\"""" \"" """`: `BlockString(""" \"""" \"" )`,
		`"""a""""b"`:             "BlockString(a) String(b)",

		"\"\"\"\n\n    a\r\n      b\r\r    c\n  \"\"\"": "BlockString(a\n  b\n\nc)",
		"\"\"\"  a\n\t b\"\"\"":                         "BlockString(  a\nb)",
	} {
		lexemes, err := read(src)
		require.NoError(t, err, src)
		var got []string
		for _, l := range lexemes {
			got = append(got, fmt.Sprintf("%s(%s)", l.Kind, l.Value))
		}
		assert.Equal(t, want, strings.Join(got, " "), src)
	}
}

func TestPositions(t *testing.T) {
	lexemes, err := read("a\r\"é😀\" b\r\nc\n\rd")
	require.NoError(t, err)
	assert.Equal(t, []Lexeme{
		{Name, "a", 0, 1, 1, 1},
		{String, "é😀", 2, 6, 2, 1},
		{Name, "b", 7, 8, 2, 6},
		{Name, "c", 10, 11, 3, 1},
		{Name, "d", 13, 14, 5, 1},
	}, lexemes)
}

func TestErrors(t *testing.T) {
	for src, want := range map[string]string{
		"007":         "1:1: malformed number 007",
		"0x1F":        "1:1: malformed number 0x1F",
		"a 1.":        "1:3: malformed number 1.",
		"1.2.3":       "1:1: malformed number 1.2.3",
		"1e+":         "1:1: malformed number 1e",
		"\"a\nb\"":    "1:1: unterminated string",
		`"a\x"`:       `1:3: bad escape \x in string`,
		`"\u12"`:      `1:2: bad escape \u in string`,
		`"""a""`:      "1:1: unterminated block string",
		`"""a\"""`:    "1:1: unterminated block string",
		"a\n é":       "2:2: unexpected character 'é'",
		"# bell \a x": `1:8: unexpected character '\a'`,
	} {
		_, err := read(src)
		assert.EqualError(t, err, want, src)
	}
}
