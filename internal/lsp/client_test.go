package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/sourcegraph/jsonrpc2"
	"github.com/stretchr/testify/require"
)

// cursor marks a place in the texts of these tests.
const cursor = "‸"

type files = map[string]string

// A client is an editor with one folder, which counts columns in UTF-16.
type client struct {
	t        *testing.T
	conn     *jsonrpc2.Conn
	folder   string
	texts    files // by name in the folder
	versions map[string]int

	mu       sync.Mutex
	received map[string][]published // by URI
}

func start(t *testing.T, onDisk files) *client {
	c := connect(t, onDisk)
	require.NoError(t, c.call("initialize", object{"rootUri": uriOf(c.folder)}, nil))
	return c
}

func connect(t *testing.T, onDisk files) *client {
	c := &client{t: t, folder: filepath.ToSlash(t.TempDir()) + "/a é", texts: files{}, versions: map[string]int{}, received: map[string][]published{}}
	for name, text := range onDisk {
		c.write(name, text)
	}
	serverIn, out := io.Pipe()
	in, serverOut := io.Pipe()
	go func() { serverOut.CloseWithError(Serve(serverIn, serverOut, DefaultMaxStates)) }()
	c.conn = jsonrpc2.NewConn(t.Context(), &stream{in: bufio.NewReader(in), out: out}, c)
	t.Cleanup(func() {
		c.notify("shutdown", nil)
		out.Close()
	})
	return c
}

func (c *client) Handle(_ context.Context, _ *jsonrpc2.Conn, r *jsonrpc2.Request) {
	var p published
	if r.Method == "textDocument/publishDiagnostics" && json.Unmarshal(*r.Params, &p) == nil {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.received[p.URI] = append(c.received[p.URI], p)
	}
}

func (c *client) uri(name string) string { return uriOf(path.Join(c.folder, name)) }

func (c *client) name(uri string) string { return strings.TrimPrefix(pathOf(uri), c.folder+"/") }

func (c *client) write(name, text string) {
	c.texts[name] = text
	require.NoError(c.t, os.MkdirAll(path.Dir(path.Join(c.folder, name)), 0o700))
	require.NoError(c.t, os.WriteFile(path.Join(c.folder, name), []byte(text), 0o600))
}

func (c *client) call(method string, params, result any) error {
	return c.conn.Call(c.t.Context(), method, params, result)
}

func (c *client) notify(method string, params any) {
	_ = c.conn.Notify(context.Background(), method, params) // a test that needs it fails without it
}

// edit opens or changes a buffer, and returns the parameters for a request at its cursor.
func (c *client) edit(name, marked string) object {
	before, after, _ := strings.Cut(marked, cursor)
	c.texts[name] = before + after
	c.versions[name]++
	document := object{"uri": c.uri(name), "version": c.versions[name]}
	if c.versions[name] == 1 {
		document["text"] = c.texts[name]
		c.notify("textDocument/didOpen", object{"textDocument": document})
	} else {
		c.notify("textDocument/didChange", object{"textDocument": document, "contentChanges": []object{{"text": c.texts[name]}}})
	}
	lines := strings.Split(before, "\n")
	return object{"textDocument": document, "position": position{uint32(len(lines) - 1), uint32(len(utf16.Encode([]rune(lines[len(lines)-1]))))}}
}

// bounds returns the offsets of a span in a file.
func (c *client) bounds(name string, s span) (from, to int) {
	lines := strings.SplitAfter(c.texts[name], "\n")
	offset := func(p position) int {
		return len(strings.Join(lines[:p.Line], "")) + len(string(utf16.Decode(slices.Clip(utf16.Encode([]rune(lines[p.Line])))[:p.Character])))
	}
	return offset(s.Start), offset(s.End)
}

// spell writes a span as its line number and its text.
func (c *client) spell(name string, s span) string {
	from, to := c.bounds(name, s)
	return fmt.Sprintf("%d:%s", s.Start.Line+1, c.texts[name][from:to])
}

func (c *client) apply(name string, edits []textEdit) string {
	text := c.texts[name]
	for _, edit := range slices.Backward(edits) {
		from, to := c.bounds(name, edit.Range)
		text = text[:from] + edit.NewText + text[to:]
	}
	return text
}

func (c *client) publications(name string) []published {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.received[c.uri(name)]
}

// await waits until the current version of a file has diagnostics with these
// severities and places, and returns them.
func (c *client) await(name string, want ...string) []diagnostic {
	c.t.Helper()
	got := []string{"nothing was published"}
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		all := c.publications(name)
		if all == nil {
			continue
		}
		last := all[len(all)-1]
		if version := c.versions[name]; version > 0 && (last.Version == nil || *last.Version != version) {
			continue
		}
		got = nil
		for _, d := range last.Diagnostics {
			if d.Code == "untaken" {
				continue // nearly every small spec has this note
			}
			got = append(got, map[severity]string{1: "error ", 2: "warning ", 4: "hint "}[d.Severity]+c.spell(name, d.Range))
		}
		if slices.Equal(want, got) {
			return last.Diagnostics
		}
	}
	require.Equal(c.t, want, got)
	return nil
}
