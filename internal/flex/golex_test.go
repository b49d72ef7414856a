package flex

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/model"
)

// golexFile takes the constants for the start conditions, the definitions and
// the rules. It fits testdata/golex/driver.go, and backs up to the longest match.
const golexFile = `%%{
package main

import "fmt"

var _ = fmt.Sprint

const (
%s
)

func lex() string {
%%}
%%yyc c
%%yyn c = next()
%%yym marked = at
%%yyb at == 0 || input[at-1] == '\n'
%%yyt state
%s
%%%%
	if last := begin(); last != "" { return last }
	c := current()

%s
%%%%
	if marked < 0 { return "Invalid" }
	at = marked
	goto yyAction
}
`

func TestFilesAgreeWithGolex(t *testing.T) {
	for name, text := range map[string]string{
		"dialect": fmt.Sprintf(golexFile, "INITIAL = 0", "D [0-9]\nALT x|yz", `
"a\n"     return Quoted
"\""      return Quote
b{2}      return Braces
[[:word:]]+ return NoPosix
[mn]{-}[n] return NoDifference
\u00e9    return Byte
{ALT}!    return Either
^#.*      return Directive
{D}+\.{D}+
	return Float
{D}+      |
0x{D}     return Int
'[^']*'
%{
	return Text
%}
;$        return Last
[ \n#;]`),
		"case": fmt.Sprintf(golexFile, "INITIAL = 0", "%optioncase-insensitive", `
if        return If
\x41b     return Escape
[x-z]+    return Class`),
		"empty matches": fmt.Sprintf(golexFile, "INITIAL = iota\nVALUE\nNOTE", "%x VALUE NOTE", `
[a-z]+=         state = VALUE; return Key
\n              return Newline
<VALUE>[0-9]*   state = NOTE; return Value
<NOTE>[^\n]*    state = INITIAL`),
		"conditions are numbers": fmt.Sprintf(golexFile, "top = iota\nsecond\nfirst", "%x first\n%s second", `
a            state = first; return A
b            state = second; return B
<first>c     state = top; return C
<second>c    state = 0; return D
<*>e         return E`),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			agreeWithGolex(t, text)
		})
	}
}

func TestRandomGrammarsAgreeWithGolex(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			agreeWithGolex(t, randomGolexFile(rand.New(rand.NewPCG(seed, 0))))
		})
	}
}

// An action that returns %yyc does not return what it matched, so the rule must
// not pass for one that returns a character.
func TestCurrentCharacterFollowsTheMatch(t *testing.T) {
	text := fmt.Sprintf(golexFile, "INITIAL = 0", "", "[-+] return string(rune(c))\n[a-z] return Letter")
	assert.Equal(t, [][]string{{"x 0 1", "Letter 1 1"}}, runScanner(t, buildWithGolex(t, text), []string{"+x"}))
}

func agreeWithGolex(t *testing.T, text string) {
	binary := buildWithGolex(t, text)
	p := compiled(t, imported(t, text).spec)
	inputs := slices.DeleteFunc(inputsFor(t, p), func(input string) bool { return strings.Contains(input, "\x00") })
	for i, want := range runScanner(t, binary, inputs) {
		got := scan(p, inputs[i])
		if n := slices.IndexFunc(got, func(token string) bool { return strings.HasPrefix(token, model.Invalid+" ") }); n >= 0 {
			got = got[:n+1]
		}
		requireTokens(t, want, got, inputs[i], text, p)
	}
}

var returnedKind = regexp.MustCompile(`return ([A-Z]\w*)`)

func buildWithGolex(t *testing.T, text string) (binary string) {
	if !long {
		t.Skip("compiles a Go program; set FAGEN_LONG=1")
	}
	needTools(t, "golex")
	kinds := "package main\n"
	for _, m := range returnedKind.FindAllStringSubmatch(text, -1) {
		if line := fmt.Sprintf("const %s = %[1]q\n", m[1]); !strings.Contains(kinds, line) {
			kinds += line
		}
	}
	return build(t,
		map[string]string{"lexer.l": text, "kinds.go": kinds, "driver.go": readFile(t, "../../testdata/golex/driver.go")},
		"golex -o lexer.go lexer.l", "go build -o scanner lexer.go kinds.go driver.go")
}

// randomGolexFile returns rules in several start conditions. Golex refuses a rule
// that never wins, so each also has a text of its own.
func randomGolexFile(random *rand.Rand) string {
	const conditions, definitions, rules = 5, 3, 25
	g := grammar{
		Rand:   random,
		atoms:  strings.Fields(`a b B k - . \n "ab" "a." "\n" \. \x61 [ab] [^a] [a-c] [B-b] [-.] [^\n\x80-\xff]`),
		groups: []string{"("}, repeats: []string{"*", "+", "?"},
	}
	constants, head, body := "INITIAL = iota\n", "", ""
	if g.IntN(3) == 0 { // golex then garbles the letters within quotes
		head, g.atoms = "%option case-insensitive\n", slices.DeleteFunc(g.atoms, func(atom string) bool { return atom[0] == '"' })
	}
	for i := range conditions {
		constants += fmt.Sprintf("c%d\n", i)
		head += fmt.Sprintf("%s c%d\n", g.pick("%x", "%x", "%s"), i)
		body += fmt.Sprintf("<INITIAL>\\x1%d state = c%[1]d\n<c%[1]d>\\x1f state = INITIAL\n", i)
	}
	for i := range definitions {
		head += fmt.Sprintf("d%d %s\n", i, g.pattern(g.IntN(2), i))
	}
	condition := func() string { return fmt.Sprint("c", g.IntN(conditions)) }
	for i := range rules {
		action := fmt.Sprintf("return T%d", i)
		body += fmt.Sprintf("%s%s((%s)%s|~%02d) %s\n",
			g.pick("", "<*>", "<"+condition()+">", "<"+condition()+">", "<"+condition()+">"), g.pick("", "", "", "^"),
			g.pattern(1+g.IntN(2), definitions), g.pick("a", "[bk]"), i, g.pick(action, action, "", "state = "+condition()+"; "+action))
	}
	return fmt.Sprintf(golexFile, constants, head, body)
}
