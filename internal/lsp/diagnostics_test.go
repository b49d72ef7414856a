package lsp

import (
	"context"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

func TestDiagnosticsFollowTheBuffer(t *testing.T) {
	c := start(t, files{"a.fagen": "on disk, and wrong"})
	c.edit("a.fagen", "digit = `\\d`\r\nN = \"😀é\" digti\r\n")
	assert.Equal(t, "unknown name digti\ndid you mean digit?", c.await("a.fagen", "error 2:digti")[0].Message)

	c.edit("a.fagen", "digit = `\\d`\nN = \"n\"*\n")
	assert.Equal(t, "unused", c.await("a.fagen", "warning 2:N", "hint 1:digit")[1].Code)

	c.edit("a.fagen", "A = \"a\"\nB = \"b\"\ntest \"a\" -> B\n")
	c.await("a.fagen", "error 3:B")

	c.edit("a.fagen", "\uFEFFA = b")
	c.await("a.fagen", "error 1:b")

	c.edit("a.fagen", "A =")
	c.await("a.fagen", "error 1:")

	c.notify("textDocument/didClose", object{"textDocument": object{"uri": c.uri("a.fagen")}})
	delete(c.versions, "a.fagen")
	c.await("a.fagen")
}

func TestDiagnosticsGoThroughIncludes(t *testing.T) {
	c := start(t, files{"lib.fagen": "digit = oops\n"})
	c.edit("a.fagen", "include \"lib.fagen\"\nN = digit\n")
	c.await("lib.fagen", "error 1:oops")

	c.edit("lib.fagen", "figure = `\\d`\n")
	c.await("lib.fagen")
	c.await("a.fagen", "error 2:digit")

	c.edit("a.fagen", "include \"new.fagen\"\nN = digit\n")
	c.await("a.fagen", `error 1:"new.fagen"`)
	c.write("new.fagen", "digit = `\\d`\n")
	c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("new.fagen"), "type": 1}}})
	c.await("a.fagen")

	c.edit("a.fagen", "include \".\"\n")
	assert.Contains(t, c.await("a.fagen", `error 1:"."`)[0].Message, "is not a regular file")
	c.edit("a.fagen", "include \"a.fagen\"\n")
	assert.Contains(t, c.await("a.fagen", `error 1:"a.fagen"`)[0].Message, "include each other")
}

func TestIncludedFileIsCheckedAsPartOfItsSpecs(t *testing.T) {
	const includer = "include \"../../lib/lib.fagen\"\ndigit = `\\d`\n"
	c := start(t, files{"x/y/a.fagen": includer, "x/y/b.fagen": includer})
	c.edit("lib/lib.fagen", "N = digit oops\n")
	c.await("lib/lib.fagen", "error 1:oops")
}

func TestIncluderIsFoundWithoutAFolder(t *testing.T) {
	c := connect(t, files{"a.fagen": "include \"lib/lib.fagen\"\ndigit = `\\d`\n"})
	require.NoError(t, c.call("initialize", object{}, nil))
	c.edit("lib/lib.fagen", "N = digit oops\n")
	c.await("lib/lib.fagen", "error 1:oops")
}

func TestNewerEditWinsOverAnExplosion(t *testing.T) {
	const explodes = "A = `[01]*1[01]{30}`\n"
	c := start(t, nil)
	c.edit("a.fagen", explodes)
	c.edit("b.fagen", "B = b")
	c.await("b.fagen", "error 1:b") // so the explosion has begun
	c.edit("a.fagen", "A = a\n")
	c.await("a.fagen", "error 1:a")

	c.edit("b.fagen", explodes)
	assert.Contains(t, c.await("b.fagen", "error 1:A")[0].Message, "A is too large")
	all := c.publications("a.fagen")
	assert.Equal(t, 2, *all[len(all)-1].Version)
}

func TestGateDropsStaleWork(t *testing.T) {
	tree := new(workspace).parse(&document{File: source.New("a", `A = "a"`)})
	g, inside, release, left := newGate(), make(chan bool), make(chan bool), make(chan bool)
	var used atomic.Int32
	enter := func(ctx context.Context) {
		defer func() { left <- true }()
		assert.NoError(t, g.compile(ctx, tree, DefaultMaxStates, func(*compile.Program, *source.Report) error {
			used.Add(1)
			inside <- true
			<-release
			return nil
		}))
	}
	for range 2 {
		go enter(t.Context())
		<-inside
	}
	stale, cancel := context.WithCancel(t.Context())
	go enter(stale)
	cancel()
	<-left
	close(release)
	<-left
	<-left
	assert.EqualValues(t, 2, used.Load())
	assert.Empty(t, g)
}
