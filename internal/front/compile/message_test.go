package compile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/internal/test/spectest"
)

// checkMessages requires each spec, in which ´ stands for a backquote, to have one diagnostic or none.
func checkMessages(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		_, report := spectest.Try(strings.ReplaceAll(c[0], "´", "`"))
		first, _, _ := strings.Cut(strings.TrimPrefix(report.String(), "test.fagen:"), "\n")
		assert.Equal(t, c[1], first, c[0])
		assert.LessOrEqual(t, len(report.Diagnostics()), 1, "%s", report)
	}
}

func TestExcludedMustBeCharacters(t *testing.T) {
	checkMessages(t, [][2]string{
		{`A = "a" / !"bc"`, `1:12: ! takes a set of single characters, and "bc" is not one character`},
		{`A = "a" / !´b?´`, `1:12: ! takes a set of single characters, and "" is not one character`},
		{`keywords { a b } / !"\xff"`, `1:21: ! takes a set of single characters, and "\xff" is not one character`},
		{"option bytes\nA = \"a\" / !\"é\"", `2:12: ! takes a set of single characters, and "é" is not one character`},
		{"option bytes\nA = \"a\" / !byte", ""},
		{`A = "a" / !(´\pL´ - "é" | "1")`, ""},
	})
}

func TestGuardedRulesThatNeverWin(t *testing.T) {
	const empty = "1:1: A never matches: it has no string of one character or more"
	checkMessages(t, [][2]string{
		{"A = ´a\\b´\nB = \"a\"", ""},
		{"A = ´a\\B´\nB = \"a\" / eof", ""},
		{"A = ´\\ba´\nB = \"a\"", ""},
		{"A = \"a\"\nB = ´\\Ba´", `2:1: B never matches: A (line 1) takes "a"; move it up`},
		{"A = \"a\" / !\"b\"\nB = \"a\" / !´[bc]´", `2:1: B never matches: A (line 1) takes "a"; move it up`},
		{"A = \"a\" / !\"b\"\nB = \"a\" / eof", `2:1: B never matches: A (line 1) takes "a"; move it up`},
		{"A = ´a\\b´\nB = ´a\\B´\nC = \"a\"", `3:1: C never matches: A (line 1) takes "a"; move it up`},
		{`A = ´^\Ba´`, empty},
		{`A = ´a\B´ / !´\w´`, empty},
	})
}

func TestContextThatTakesFromAnEarlierRule(t *testing.T) {
	const id = "\nId = ´[a-z]+´"
	checkMessages(t, [][2]string{
		{"keywords { if }" + id + " / (´\\W´ | eof)", `2:1: warning: Id takes "if" from If (line 1) when "!" follows, since its context counts as length`},
		{"keywords { if }" + id + " ´$´", `2:1: warning: Id takes "if" from If (line 1) when "\n" follows, since its context counts as length`},
		{"keywords { if }" + id + " / !´\\w´", ""},
		{"keywords { if }" + id + " / eof", ""},
		{"keywords { if } / \"(\"" + id + ` / "("`, ""},
		{"keywords { if } / !\"(\"" + id + ` / "("`, ""},
		{"keywords { if }" + id + ` - "if" / "("`, ""},
		{`Id = "if" -> pop` + id + ` / "("`, ""},
		{`Call = ´[a-z]+´ / "("` + id, ""},
		{"Int = ´\\d+´\nInvalid = ´\\d+´ / ´[a-z]´", ""},
	})
}

func TestLazyParts(t *testing.T) {
	checkMessages(t, [][2]string{
		{`A = "<" body:´.*?´ ">"`, ""},
		{`A = key:´.*?´ "=" ´.*´`, "1:5: warning: a lazy quantifier does not make a part shorter: each takes as much as it can"},
	})
}

func TestTestLines(t *testing.T) {
	const rules = "\n_ = \" \"\nInt = ´\\d+´\nmode m { Digit = ´\\d´ }"
	checkMessages(t, [][2]string{
		{`test "1 23?" -> Int Int"23" Invalid` + rules, ""},
		{`test " " ->` + rules, ""},
		{"test \"1\" ->\n\tInt" + rules, ""},
		{"mode n { use m\ntest \"12\" -> Digit Digit }" + rules, ""},
		{`test "1 2" -> Int Digit` + rules, `1:19: the test fails: token 2 is Int"2", not Digit`},
		{`test "1" -> Int""` + rules, `1:13: the test fails: token 1 is Int"1", not Int""`},
		{`test "1 2" -> Int` + rules, `1:6: the test fails: token 2 is Int"2", where the input should end`},
		{`test "1" -> Int Int` + rules, "1:17: the test fails: the input ends where token 2 should be Int"},
	})
}

func TestFailedTestNamesItsMode(t *testing.T) {
	_, report := spectest.Try("A = \"a\"\nmode m { B = \"b\"\ntest \"a\" -> A }")
	assert.Contains(t, report.String(), `the input gives Invalid"a"; fagen explain --mode m shows why`)
}

func TestTestLinesHaveALimit(t *testing.T) {
	_, report := spectest.Try("A = \"a\" / `a*b`\ntest \"" + strings.Repeat("a", 40_000) + "b\" ->")
	assert.Regexp(t, `the tests need at least \d+ steps; the limit is 1073741824`, report.String())
}

func TestOptionAPI(t *testing.T) {
	const rule = "\nA = \"a\""
	checkMessages(t, [][2]string{
		{"option api default Literal State" + rule, ""},
		{"option api (\n\tNext\n\tErr\n)\noption small" + rule, ""},
		{"option api Push" + rule + " -> pop", ""},
		{"option api LookupParts" + rule + " b:\"b\"", ""},
		{"option api Lokup" + rule, "1:12: unknown function or method Lokup"},
		{"option api" + rule, "1:11: expected a name, found the end of the line"},
		{"option api Next, Err" + rule, "1:16: a list of names has no commas"},
		{"option api (Next" + rule, "1:12: this ( is never closed"},
		{"option api Next Push" + rule, "1:17: Push needs modes, and the spec has only main"},
		{"option api LookupParts" + rule, "1:12: LookupParts needs named parts, and the spec has none"},
	})
}

func TestRulesHiddenInSomeForms(t *testing.T) {
	checkMessages(t, [][2]string{
		{"after A { B = \"a\" }\nA = \"a\"", ""},
		{"A = \"a\"\nafter A { B = eof }\nC = eof", ""},
		{"A = \"a\"\nafter A { B = \"a\" }", `2:11: B never matches: A (line 1) takes "a"; move it up`},
		{"after A { A = \"a\" } else { B = \"a\" }\nC = \"a\"", `2:1: C never matches: B (line 1) takes "a"; move it up`},
		{"A = eof\nB = eof", "2:1: B never matches: A (line 1) takes the end of the input"},
		{"A = \"a\"\nafter A { B = eof\nC = eof }", "3:1: C never matches: B (line 2) takes the end of the input"},
		{`Invalid = "a" -> error "no", is bad`, `1:33: "bad" cannot be the name of an error value`},
	})
}

func TestTestLinesWithPartsAndMessages(t *testing.T) {
	const rules = "\nN = whole:´\\d+´ (\".\" frac:´\\d+´)?\nInvalid = ´\\\\´ c:´.´ -> errorf \"bad %q\" c"
	checkMessages(t, [][2]string{
		{`test ´1.5\q2?´ -> N whole:"1" frac:´5´ Invalid´\q´ c:"q" error ´bad "q"´ N"2" frac:"" Invalid error "unexpected character '?'"` + rules, ""},
		{`test "1.5" -> N frac:".5"` + rules, `1:17: the test fails: the part frac of token 1 is "5", not ".5"`},
		{`test ´\q´ -> Invalid error "bad"` + rules, `1:28: the test fails: the error of token 1 is "bad \"q\"", not "bad"`},
	})
}

func TestCopiesHaveALimit(t *testing.T) {
	var blocks, words strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&blocks, "A%d = \"a%[1]d\"\nafter A%[1]d { B = eof }\n", i)
		fmt.Fprintf(&words, "w%d ", i)
	}
	for _, spec := range []string{blocks.String(), "keywords { " + words.String() + "} -> pop" + strings.Repeat(", pop", 3000)} {
		_, report := spectest.Try(spec)
		assert.Regexp(t, `main is too large: the modes need at least \d+ copies of rules and actions; the limit is 4000000`, report.String())
		assert.Equal(t, 1, report.Errors())
	}
}
