package scantest

import (
	"strings"
	"testing"
)

// Each of these needs something that specializing could overlook: the only field
// that a form has left, or a context that only an after block has.
var overlooked = []struct{ name, spec, input, want string }{
	{"only an end", "A = `a`\nLast = eof", "a", `A"a" Last""`},
	{"only a family", "A = `a`\nafter A {\nBs = `b+`\n}\nB = `b`", "bbabb", `B"b" B"b" A"a" Bs"bb"`},
	{"a context after a token", "A = `a`\nafter A {\nBs = `b+$`\n}", "abb", `A"a" Bs"bb"`},
}

func formSubjects() (all []subject) {
	for _, c := range overlooked {
		all = append(all, subject{name: c.name, spec: c.spec, api: []string{"All", "Position"}, small: true})
	}
	return all
}

func TestFormsKeepWhatTheyNeed(t *testing.T) {
	for _, c := range overlooked {
		requireTokens(t, built[c.name].fromString(c.input), c.want)
	}
}

// The Invalid for a misaligned line is the previous token of that line's first.
func TestBlockTokensChangeTheForm(t *testing.T) {
	with := loadSpec(t, "option indent { newline Newline }\n_ = ` `\nNewline = `\\n`\nafter Invalid {\nAs = `a+`\n}\nA = `a`")
	const want = `A"a" Newline"\n" Indent"" A"a" Newline"\n" Dedent"" Invalid"" As"aa" Newline"\n" `
	requireTokens(t, with.fromString(strings.Repeat("a\n  a\n aa\n", 50)), strings.Repeat(want, 50))
}
