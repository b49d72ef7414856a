package specialize

import (
	"fmt"
	"go/format"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func assertSame(t *testing.T, want, got string) {
	t.Helper()
	a, err := format.Source([]byte(want))
	require.NoError(t, err)
	b, err := format.Source([]byte(got))
	require.NoError(t, err)
	assert.Equal(t, string(a), string(b))
}

func TestFold(t *testing.T) {
	inFunction := func(body string) string { return "package p\n\nfunc f() {\nstart()\n" + body + "}\n" }
	for body, want := range map[string]string{
		"if on {\na()\n} else {\nb()\n}\n":                          "a()\n",
		"if !on {\na()\n} else {\nb()\n}\n":                         "b()\n",
		"// about a\nif off && x {\na()\n}\n// about b\nb()\n":      "// about b\nb()\n",
		"if on && x || off {\na()\n}\n":                             "if x {\na()\n}\n",
		"if x {\na()\n} else if off {\nb()\n}\n":                    "if x {\na()\n}\n",
		"if x {\na()\n} else if on {\nb()\n} else {\nc()\n}\n":      "if x {\na()\n} else {\nb()\n}\n",
		"if off {\na()\n} else if x {\nb()\n}\n":                    "if x {\nb()\n}\n",
		"if on {\nreturn\n}\na()\n":                                 "return\n",
		"if on && (x || y) {\na()\n}\n":                             "if x || y {\na()\n}\n",
		"if z && (off || x) && (x || on && y) {\na()\n}\n":          "if z && x && (x || y) {\na()\n}\n",
		"v, w := &s.field, 1\nvar u int\na(w)\n":                    "w := 1\na(w)\n",
		"var v int\nif on {\nv = b()\n}\na(v)\n":                    "v := b()\na(v)\n",
		"if x {\nif off {\na()\n}\n}\n":                             "",
		"v := b()\n":                                                "v := b()\n",
		"v := 1\nif on {\n_, v = b()\n}\na(v)\n":                    "_, v := b()\na(v)\n",
		"v := 1\nif on {\nv = b(v)\n}\n":                            "v := 1\nv = b(v)\n",
		"v := s.field\nif off {\na(v)\n}\n":                         "",
		"v := s.field\nif on {\na(v)\n}\n":                          "v := s.field\na(v)\n",
		"switch {\ncase off:\na()\ncase x:\nb()\n}\n":               "switch {\ncase x:\nb()\n}\n",
		"switch {\ncase x:\na()\ncase on:\nb()\ndefault:\nc()\n}\n": "switch {\ncase x:\na()\ndefault:\nb()\n}\n",
	} {
		got, err := Fold(inFunction(body), map[string]bool{"on": true, "off": false})
		require.NoError(t, err)
		assertSame(t, inFunction(want), got)
	}
}

func TestFoldRemovesCallsOfStubs(t *testing.T) {
	const methods = "package p\n\nfunc (s t) idle() {\n%s}\n\nfunc (s t) start() int {\n%sreturn first\n}\n\nfunc (s t) self() t { return s }\n\n"
	got, err := Fold(fmt.Sprintf(methods, "if off {\na()\n}\n", "if off {\nreturn 1\n}\n")+"func f() {\ns.idle()\na(s.start(), s.self())\n}\n", map[string]bool{"off": false})
	require.NoError(t, err)
	assertSame(t, fmt.Sprintf(methods, "", "")+"func f() {\na(first, s.self())\n}\n", got)
}

func TestFoldDropsUnusedParameters(t *testing.T) {
	const kept = "package p\n\nfunc (s t) kept(n int) { a() }\n\nfunc (s t) Exported(n int) { s.kept(b()) }\n\n"
	got, err := Fold(kept+"func (s t) m(n int, text string) {\nif off {\na(n)\n}\na(text)\n}\n\nfunc f() { s.m(1, b()) }\n", map[string]bool{"off": false})
	require.NoError(t, err)
	assertSame(t, kept+"func (s t) m(text string) {\na(text)\n}\n\nfunc f() { s.m(b()) }\n", got)
}

func TestSpecializeDropsFieldsThatAreOnlyWritten(t *testing.T) {
	const src = `package p

type state struct {
	read%s int
	called, lastUse int
	key pair%s
}

type pair struct{ a, b int }

func F(s *state) bool {
	n := len(state{%sread: 1}.key.String())
	s.called, s.lastUse = g(), n
	s.read%s = 1%s
	return s.read > 0 && s.key == pair{1, 2}
}
`
	got, _, err := Specialize(fmt.Sprintf(src, ", unread", "\nsource int", "source: 2, ", ", s.unread", ", s.source"), "package p", nil, func(string) bool { return true })
	require.NoError(t, err)
	assertSame(t, fmt.Sprintf(src, "", "", "", "", ""), got)
}

func TestPrune(t *testing.T) {
	const kept = `package p

func Exported(s state) int { return s.size() + pair{1, 2}.a + second + s.spec.Size }

func (s state) size() int { return s.used }

type pair struct {
	a int
	b int
}

const (
	first = iota
	second
)
`
	got, used, err := Prune(kept+`
type state struct {
	used int
	spec *Spec
	// about unused
	unused other
}

// about other
type other struct{ n int }

func (o other) size() int { return helper() }

func helper() int { return helper() }

func Unwanted(o other) int { return o.size() }
`, "package p\ntype Spec struct {\nSize int\nOther int\n}", func(name string) bool { return name == "Exported" })
	require.NoError(t, err)
	assertSame(t, kept+"\ntype state struct {\nused int\nspec *Spec\n}\n", got)
	assert.True(t, used["state.used"] && used["Spec.Size"])
	assert.False(t, used["Spec.Other"])
	assert.False(t, used["helper"])
}
