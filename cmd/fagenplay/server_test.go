package main

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/inspect/graph"
)

func TestOtherHostsAndOriginsAreRefused(t *testing.T) {
	p := start(t)
	for _, c := range []struct {
		headers []string
		want    int
	}{
		{nil, http.StatusOK},
		{[]string{"Origin", p.url, "Sec-Fetch-Site", "same-origin"}, http.StatusOK},
		{[]string{"Host", "localhost:9000", "Origin", "http://localhost:9000"}, http.StatusOK},
		{[]string{"Host", "[::1]:9000"}, http.StatusOK},
		{[]string{"Host", "other.example"}, http.StatusForbidden},
		{[]string{"Host", "other.example", "Origin", "http://other.example"}, http.StatusForbidden},
		{[]string{"Host", "localhost.other.example"}, http.StatusForbidden},
		{[]string{"Origin", "http://other.example"}, http.StatusForbidden},
		{[]string{"Origin", "http://127.0.0.1:1"}, http.StatusForbidden},
		{[]string{"Origin", "null"}, http.StatusForbidden},
		{[]string{"Sec-Fetch-Site", "cross-site"}, http.StatusForbidden},
		{[]string{"Sec-Fetch-Site", "same-site"}, http.StatusForbidden},
	} {
		read, _ := p.send("GET", "/files", "", c.headers...)
		asked, _ := p.send("POST", "/ask/check", "{}", c.headers...)
		assert.Equal(t, [2]int{c.want, c.want}, [2]int{read, asked}, c.headers)
	}
	status, page := p.send("GET", "/", "", "Sec-Fetch-Site", "cross-site")
	assert.Equal(t, http.StatusOK, status, "a link may lead to the page")
	assert.Contains(t, page, "<title>fagen playground")
	status, _ = p.send("GET", "/main.go", "")
	assert.Equal(t, http.StatusNotFound, status)
}

func TestFilesAreFollowed(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "lib.fagen", `B = "b"`)
	p := start(t, write(t, dir, "a.fagen", "\uFEFFinclude \"lib.fagen\"\r\n"), write(t, dir, "in.txt", "b\r\n\xFF"))
	first := p.files()
	assert.Equal(t, "include \"lib.fagen\"\n", first.Spec)
	assert.Equal(t, "b\n\uFFFD", first.Input)
	assert.Equal(t, []byte("b\r\n\xFF"), first.Exact)
	assert.Equal(t, first, p.files())

	write(t, dir, "lib.fagen", `B = "bb"`)
	assert.NotEqual(t, first.Included, p.files().Included)

	require.NoError(t, os.Remove(first.Name))
	status, text := p.send("GET", "/files", "")
	assert.Equal(t, http.StatusUnprocessableEntity, status)
	assert.Contains(t, text, "a.fagen")
	write(t, dir, "a.fagen", `A = "a"`)
	assert.Equal(t, `A = "a"`, p.files().Spec)
}

func TestOnlyIncludesOnDiskAreRead(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "lib.fagen", `include "deep.fagen"`)
	write(t, dir, "deep.fagen", "\nB = missing")
	write(t, dir, "other.fagen", `Other = "o"`)
	name := write(t, dir, "a.fagen", `include "lib.fagen"`)
	p := start(t, name)

	d := p.ask("check", question{Name: name, Spec: `include "lib.fagen"`}).Diagnostics[0]
	assert.Equal(t, diagnostic{File: filepath.ToSlash(dir) + "/deep.fagen", Line: 2, Column: 5, Severity: "error", Message: "unknown name missing", Remedy: d.Remedy}, d)

	other := question{Name: name, Spec: `include "other.fagen"`}
	assert.Contains(t, p.ask("check", other).Diagnostics[0].Message, "reads only the files that the spec on disk includes")
	assert.True(t, start(t).ask("check", other).Broken, "no file was named")
	assert.True(t, p.ask("check", question{Name: name, Spec: other.Spec, Example: true}).Broken)
	_, text := p.send("POST", "/ask/check", `{"Name": "a.fagen", "Spec": "include \"main.go\"", "Includes": ["main.go"]}`)
	assert.Contains(t, text, "reads only the files")

	write(t, dir, "a.fagen", other.Spec)
	p.files()
	assert.Equal(t, []string{"Other"}, p.ask("check", other).Rules)
}

func TestBadQuestions(t *testing.T) {
	p, spec := start(t, "--max-states", "100"), `A = "a"`
	for _, c := range []struct {
		about topic
		question
		want string
	}{
		{"scan", question{Spec: strings.Repeat(" ", maxSpec+1)}, "the spec has 262145 bytes; the playground's limit is 262144"},
		{"scan", question{Spec: spec, Input: make([]byte, maxInput+1)}, "the input has 65537 bytes"},
		{"scan", question{Spec: strings.Repeat(" ", maxRequest)}, "the texts are too large"},
		{"scan", question{Spec: spec, Mode: "mian"}, "did you mean main?"},
		{"why", question{Spec: spec, Input: []byte("aa"), Token: 2}, "no token 2"},
		{"graph", question{Spec: spec, Stage: "last"}, `no stage "last"`},
		{"graph", question{Spec: spec, Stage: graph.NFA, Rule: "Nothing"}, `named "Nothing"`},
		{"weather", question{}, `no topic "weather"`},
	} {
		assert.Contains(t, p.ask(c.about, c.question).Failure, c.want)
	}
	_, text := p.send("POST", "/ask/scan", "{")
	assert.Contains(t, text, "malformed")
	assert.Contains(t, p.ask("check", question{Spec: exploding}).Diagnostics[0].Message, "the limit is 100")
}

// exploding needs 2³¹ states.
const exploding = "A = `[01]*1[01]{30}`"

func TestTimeIsBounded(t *testing.T) {
	p := start(t, "--timeout", "100ms", "--max-states", "1000000000")
	assert.Contains(t, p.ask("check", question{Spec: exploding}).Failure, "longer than the limit of 100ms")
}

func TestAnAbandonedQuestionStopsItsWorker(t *testing.T) {
	s := newServer(new(files), 1e9, time.Hour)
	ctx, abandon := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer abandon()
	s.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(ctx, "POST", "http://localhost/ask/check", strings.NewReader(`{"Spec": "`+exploding+`"}`)))
	require.Error(t, ctx.Err(), "the worker was to be busy until then")
	assert.Empty(t, s.workers)
}

func TestPicture(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	got := start(t).ask("graph", question{Spec: `Tag = "<"`, Stage: graph.Minimal}).Picture
	assert.Equal(t, 2, got.States)
	assert.Contains(t, got.SVG, ">&lt;</text>")
}

func TestPictureWithoutGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	got := start(t).ask("graph", question{Spec: `Tag = "<"`, Stage: graph.Minimal}).Picture
	assert.Contains(t, got.Reason, "need Graphviz")
	assert.Regexp(t, `1 +Tag`, got.Table)
}
