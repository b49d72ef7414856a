package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test's binary be the server's worker too.
func TestMain(m *testing.M) {
	if os.Getenv(workerVariable) != "" {
		main()
		return
	}
	m.Run()
}

// A playground is a running command.
type playground struct {
	*testing.T
	url string
}

func start(t *testing.T, args ...string) playground {
	ctx, stop := context.WithCancel(t.Context())
	out, in := io.Pipe()
	done := make(chan error, 1)
	go func() {
		done <- run(ctx, args, in)
		in.Close()
	}()
	t.Cleanup(func() {
		stop()
		assert.NoError(t, <-done)
	})
	line, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	url := regexp.MustCompile(`http://127\.0\.0\.1:\d+`).FindString(line)
	require.NotEmpty(t, url, "it must listen on loopback: %s", line)
	return playground{t, url}
}

// send returns the status and body of a response. The headers come in pairs of name and value.
func (p playground) send(method, path, body string, headers ...string) (int, string) {
	request, err := http.NewRequestWithContext(p.Context(), method, p.url+path, strings.NewReader(body))
	require.NoError(p, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := http.DefaultClient.Do(request)
	require.NoError(p, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	require.NoError(p, err)
	return response.StatusCode, strings.TrimSpace(string(text))
}

// ask returns the answer as the page takes it, with a refusal as its Failure.
func (p playground) ask(about topic, q question) (a answer) {
	body, err := json.Marshal(q)
	require.NoError(p, err)
	status, text := p.send("POST", "/ask/"+string(about), string(body))
	if status != http.StatusOK {
		return answer{Failure: text}
	}
	require.NoError(p, json.Unmarshal([]byte(text), &a))
	return a
}

func (p playground) files() (d document) {
	_, text := p.send("GET", "/files", "")
	require.NoError(p, json.Unmarshal([]byte(text), &d), text)
	return d
}

func write(t *testing.T, dir, name, text string) string {
	path := filepath.Join(dir, name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func TestCommandLine(t *testing.T) {
	dir := t.TempDir()
	good := write(t, dir, "good.fagen", `A = "a"`)
	large := write(t, dir, "large.txt", strings.Repeat("a", maxInput+1))
	taken := start(t).url[len("http://127.0.0.1:"):]
	for _, c := range []struct {
		args   []string
		want   string
		misuse bool
	}{
		{[]string{"a", "b", "c"}, `unexpected argument "c"`, true},
		{[]string{"--host", "x"}, "unknown flag", true},
		{[]string{"--port", "70000"}, "--port", true},
		{[]string{"--max-states", "0"}, "more than 0", true},
		{[]string{"--timeout", "0"}, "more than 0", true},
		{[]string{"--port", taken}, "choose another --port", false},
		{[]string{filepath.Join(dir, "absent.fagen")}, "absent.fagen", false},
		{[]string{good, dir}, "is not a regular file", false},
		{[]string{good, large}, "has 65537 bytes; the playground's limit is 65536", false},
	} {
		err := run(t.Context(), c.args, io.Discard)
		require.ErrorContains(t, err, c.want, c.args)
		assert.Equal(t, c.misuse, errors.As(err, new(usageError)), c.args)
	}

	var help bytes.Buffer
	require.NoError(t, run(t.Context(), []string{"--help"}, &help))
	assert.Regexp(t, `(?s)fagenplay \[SPEC \[INPUT\]\].*--timeout`, help.String())
}
