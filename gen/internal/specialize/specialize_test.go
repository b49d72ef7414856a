package specialize

import (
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

func TestFoldRefusesToChangeMeaning(t *testing.T) {
	for body, want := range map[string]string{
		"if v = a(); on && x {\nb()\n}":                   "the statement before it",
		"if x {\n} else if v = a(); off {\nb()\n}":        "the statement before it",
		"if a() && !on {\nb()\n}":                         "the call before the constant",
		"v = a() || x && off":                             "the call before the constant",
		"if on {\nv := a()\nb(v)\n}\nb(v)":                "would hide one",
		"if on {\nb()\n} else {\nv := a()\nb(v)\n}\nb(v)": "would hide one",
	} {
		_, err := Fold("package p\nfunc f() {\n"+body+"\n}\n", map[string]bool{"on": true, "off": false})
		assert.ErrorContains(t, err, want, body)
	}
}

func TestPrune(t *testing.T) {
	const kept = `package p

func Exported(s state) int { return s.size() + pair{1, 2}.a + second }

func (s state) size() int { return s.used }

type pair struct {
	a int
	b int
}

const (
	first = iota
	second
)

type root int
`
	got, used, err := Prune(kept+`
type state struct {
	used int
	// about unused
	unused other
}

// about other
type other struct{ n int }

func (o other) size() int { return helper() }

func helper() int { return helper() }
`, "root")
	require.NoError(t, err)
	assertSame(t, kept+"\ntype state struct {\nused int\n}\n", got)
	assert.True(t, used[".used"])
	assert.False(t, used["helper"])
}
