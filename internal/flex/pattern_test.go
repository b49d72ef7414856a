package flex

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// In want, a ' stands for a backquote.
var patternCases = []struct{ pattern, want string }{
	{`if`, `"if"`},
	{`\<\=`, `"<="`},
	{`"a\"\n\x41\101\0"`, `"a\"\nAA\x00"`},
	{`\377\xe9`, `"\xff\xe9"`},
	{`"é"`, `"é"`},
	{`[a-z]"é"`, `'[a-z]é'`},
	{`é+`, `'\xC3\xA9+'`},
	{`a|bc`, `"a" | "bc"`},
	{`[a-z]|[0-9]+`, `'[a-z]|[0-9]+'`},
	{`.|\n`, `byte`},
	{`[a-zA-Z\_][^\"\\\n]`, `'[a-zA-Z_][^"\\\n]'`},
	{`[]^[-]`, `'[\]\^\[-]'`},
	{"[`]", `'[\x60]'`},
	{`[[:ALPHA:]_][[:^space:]]`, `'[[:alpha:]_][[:^space:]]'`},
	{`[a-z]{-}[aeiou]+`, `('[a-z]' - '[aeiou]')+`},
	{`[a-c]{+}[x]{-}[b]`, `'[a-c]|[x]' - '[b]'`},
	{`"/*"[^*]*"*/"`, `"/*" '[^*]*' "*/"`},
	{`"ab"+c`, `'(ab)+c'`},
	{`a*?b`, `'(a*)?b'`},
	{`a{2}b{2,}c{2,3}`, `'a{2}b{2,}c{2,3}'`},
	{`a{1001}`, `"a"{1001}`},
	{`(a{40}){30}`, `'a{40}'{30}`},
	{`"{D}"[0-9]`, `"{D}" '[0-9]'`},
	{`{D}+z`, `d+ "z"`},
	{`({D}|z)w`, `(d | "z") "w"`},
	{`(?i:select)`, `'(?i)select'`},
	{`(?i:0x[a-f0-9])`, `'(?i:0x)[a-f0-9A-F]'`},
	{`(?i:e)[0-9]`, `'[eE][0-9]'`},
	{`(?s:.)a`, `'(?s:.)a'`},
	{`(?x: a b )`, `"ab"`},
	{`^a|b`, `'^(a|b)'`},
	{`^{D}`, `'^' d`},
	{`a|b$`, `("a" | "b") / "\n"`},
	{`a^b$c`, `"a^b$c"`},
	{`a+/b|c`, `'a+' / "b" | "c"`},
	{`[ab]*`, `'[ab]+'`},
	{`a?`, `"a"`},
	{`a*b*`, `'a*b*' - ""`},
}

func TestPatterns(t *testing.T) {
	for _, c := range patternCases {
		r := imported(t, "D x|y\n%%\n"+c.pattern+" return A;\n")
		assert.Equal(t, `d = "x" | "y"`+"\nA = "+strings.ReplaceAll(c.want, "'", "`"), r.body(), "%s", c.pattern)
		assert.Empty(t, r.warnings(), "%s", c.pattern)
	}
}
