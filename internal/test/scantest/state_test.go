package scantest

import (
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/model"
)

// prompt can be left unfinished in every way, and has each kind of state.
var prompt = quoteClasses(`
option indent { newline Newline, open Open, close Close }
_       = " "
Newline = "\n"
Name    = [a-z]+
Number  = [0-9]+ -> push number
Open    = "("
Close   = ")"
Begin   = "{" -> push main
End     = "}" -> pop
Arrow   = "<->"
Less    = "<"
String  = "\"" [a-z]* "\""
Char    = "'" [a-z]* "'"
Invalid = "'" [a-z]* -> error "unclosed character"
Invalid = "?" -> error "no questions"
_       = "/*" ~"*/"
_       = "@" -> more
after Name {
	Bang = "!"
}
mode number {
	Unit = "px" -> pop
	else -> pop
}`)

func stateSubjects() []subject {
	api := []string{"All", "Next", "NewReader", "Feed", "Incomplete", "State"}
	return []subject{{name: "prompt", spec: prompt, api: api}, {name: "small prompt", spec: prompt, api: api, small: true}}
}

// everyWay returns scanners for prompt over the input: generated, small and loaded; over a string, a reader and a feed.
func everyWay(loaded constructors, input string) (all []scanner) {
	for _, with := range []constructors{built["prompt"], built["small prompt"], loaded} {
		feeder := fed{with.feeder(), &supply{text: input, most: 2, random: rand.New(rand.NewPCG(0, 0))}}
		all = append(all, with.fromString(input), with.fromReader(iotest.OneByteReader(strings.NewReader(input))), feeder)
	}
	return all
}

func TestIncomplete(t *testing.T) {
	loaded := loadSpec(t, prompt)
	for want, inputs := range map[bool][]string{
		true: {
			`"`, `a "bc`, "/* a", "a <-", // inside a token
			"@", "a @", // kept text
			"{", "{ { }\n", "{ 1", // a pushed mode
			"(", "(()\n", // an open bracket
			"'", "a 'bc", // a rule that reports an unfinished token
		},
		false: {
			"", "a", "a\n", "a <", "a <->", `"a"`, "'a'", "/* a */", "@a", "{ }", "()", ")", "}",
			"1", "1px", // else would leave the mode
			"a\n  b", "a\n  b\n", // the end of the input closes blocks
			"?", "$", "\"a\nb", "'a\n", // more input would not mend these errors
		},
	} {
		for _, input := range inputs {
			for _, start := range []string{"", strings.Repeat("abc def\n", 300)} {
				for way, s := range everyWay(loaded, start+input) {
					for s.Next().Kind != model.EOF {
						continue
					}
					assert.Equal(t, want, s.Incomplete(), "%q after %d bytes, way %d", input, len(start), way)
				}
			}
		}
	}
}

// The texts of a group leave the scanner in one situation, which no other group does.
func TestStatesAreEqualInEqualSituations(t *testing.T) {
	loaded, deep := loadSpec(t, prompt), strings.Repeat("{", 100)
	groups := [][]string{
		{"a", "bc de", "{ } a", "( ) a", "1px a", "a\n  b\nc", strings.Repeat("{ a }\n", 500) + "a"},
		{"<", "a <", "{ }", "1px"},
		{"{", "a {", "{ { }", deep + strings.Repeat("}", 99)},
		{"(", "( ( )"},
		{"1", "a 22"},
		{"a\n  b", "a b\n  c\n    d\n  e"},
		{"a\n   b"},
		{deep, deep + "{ }", "a " + deep},
		{deep + "{"},
	}
	for way := range everyWay(loaded, "") {
		seen := map[any]int{}
		for group, texts := range groups {
			for _, text := range texts {
				s := everyWay(loaded, text+" a")[way]
				for end := 0; end < len(text); {
					token := s.Next()
					end = token.Offset + len(token.Text)
				}
				if _, ok := seen[s.state()]; !ok {
					seen[s.state()] = group
				}
				assert.Equal(t, group, seen[s.state()], "%.30q, way %d", text, way)
			}
		}
		assert.Len(t, seen, len(groups), "way %d", way)
	}
}
