package lsp

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// converse sends input, and returns the id and error code of each response.
func converse(t *testing.T, input string) (responses []string, err error) {
	var out strings.Builder
	err = Serve(strings.NewReader(input), &out, DefaultMaxStates)
	for s := (&stream{in: bufio.NewReader(strings.NewReader(out.String()))}); ; {
		var m struct {
			ID     any
			Method string
			Error  struct{ Code int }
		}
		if fault := s.ReadObject(&m); fault != nil {
			require.ErrorIs(t, fault, io.EOF)
			return responses, err
		}
		if m.Method != "textDocument/publishDiagnostics" {
			responses = append(responses, fmt.Sprintf("%s%v %d", m.Method, m.ID, m.Error.Code))
		}
	}
}

var (
	initialize = frame(`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}`)
	shutdown   = frame(`{"jsonrpc":"2.0","id":9,"method":"shutdown"}`)
	exit       = frame(`{"jsonrpc":"2.0","method":"exit"}`)
)

func TestMalformedMessageGetsAnErrorAndTheServerGoesOn(t *testing.T) {
	const logged = "window/logMessage<nil> 0"
	for message, want := range map[string]string{
		frame(`{"id":2,`):                      "<nil> -32700",
		frame(``):                              "<nil> -32700",
		frame(`null`):                          "<nil> -32600",
		frame(`[{"id":2,"method":"x"}]`):       "<nil> -32600",
		frame(`{"id":"two"}`):                  "two -32600",
		frame(`{"id":2,"method":7}`):           "2 -32600",
		frame(`{"id":{},"method":"x"}`):        "<nil> -32600",
		frame(`{"id":2,"method":"x"}`):         "2 -32601",
		"Content-Type: json\r\n\r\n{}":         "<nil> -32700",
		"Content-Length: -2\r\n\r\n{}":         "<nil> -32700",
		"Content-Length: 1\r\n\r\n{}":          "<nil> -32700",
		"Content-Length: 9999999999\r\n\r\n{}": "<nil> -32600",

		frame(`{"id":2,"method":"initialize","params":[]}`):                                "2 -32602",
		frame(`{"id":2,"method":"initialize","params":{}}`):                                "2 -32600",
		frame(`{"method":"textDocument/didOpen"}`):                                         logged,
		frame(`{"method":"textDocument/didOpen","params":{}}`):                             logged,
		frame(`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"a"}}}`): logged,
	} {
		got, err := converse(t, initialize+message+shutdown+exit)
		require.NoError(t, err, message)
		assert.Equal(t, []string{"1 0", want, "9 0"}, got, message)
	}
}

func TestBadParameters(t *testing.T) {
	c := start(t, nil)
	for method := range requests {
		require.ErrorContains(t, c.call(method, nil, nil), "code -32602", method)
		require.ErrorContains(t, c.call(method, object{"textDocument": object{"uri": c.uri("none")}}, nil), "code -32602", method)
		at := c.edit("a.fagen", "a = \"a\"\nA = a")
		at["position"], at["newName"] = position{1, 1 << 31}, "b"
		require.NoError(t, c.call(method, at, nil), method)
		at["position"] = position{1 << 31, 0}
		require.NoError(t, c.call(method, at, nil), method)
		at["position"] = object{"line": -1}
		require.ErrorContains(t, c.call(method, at, nil), "code -32602", method)
	}
}

func TestLifetime(t *testing.T) {
	work := frame(`{"method":"$/unknown"}`) +
		frame(`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"A = byte"}}}`) +
		frame(`{"id":2,"method":"textDocument/hover","params":{"textDocument":{"uri":"untitled:1"}}}`)
	got, err := converse(t, shutdown+initialize+work+shutdown+shutdown+exit)
	require.NoError(t, err)
	assert.Equal(t, []string{"9 -32002", "1 0", "2 0", "9 0", "9 -32600"}, got)

	for _, end := range []string{exit, "", "Content-Length: 9\r\n\r\n{"} {
		_, err = converse(t, initialize+end)
		assert.ErrorContains(t, err, "without asking for a shutdown")
	}
}

func TestColumnsAreInTheAgreedEncoding(t *testing.T) {
	for _, test := range []struct {
		offered []encoding
		agreed  encoding
		column  uint32
	}{
		{nil, inUTF16, 10},
		{[]encoding{"latin-1"}, inUTF16, 10},
		{[]encoding{inUTF16, inBytes}, inUTF16, 10},
		{[]encoding{"latin-1", inBytes, inUTF16}, inBytes, 13},
		{[]encoding{inRunes}, inRunes, 9},
	} {
		c := connect(t, nil)
		var result struct {
			Capabilities struct{ PositionEncoding encoding }
		}
		require.NoError(t, c.call("initialize", object{"capabilities": object{"general": object{"positionEncodings": test.offered}}}, &result))
		assert.Equal(t, test.agreed, result.Capabilities.PositionEncoding)

		at, want := c.edit("a.fagen", "A = \"é😀\" x y\nx = y\ny = \"y\""), span{position{0, test.column}, position{0, test.column + 1}}
		at["position"] = want.Start
		var got span
		require.NoError(t, c.call("textDocument/prepareRename", at, &got))
		assert.Equal(t, want, got)
	}
}

func TestURIs(t *testing.T) {
	for uri, name := range map[string]string{
		"file:///a%20b/%C3%A9%23.fagen": "/a b/é#.fagen",
		"file://server/share/a.fagen":   "//server/share/a.fagen",
	} {
		assert.Equal(t, name, pathOf(uri))
		assert.Equal(t, uri, uriOf(name))
	}
	assert.Equal(t, "untitled:Untitled-1", pathOf("untitled:Untitled-1"))
	assert.Equal(t, ".", pathOf("file://"))
}
