package scantest

import (
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/internal/test/spectest"
)

const (
	asciiRules  = "_ = `[ ]+`\nOpen = `\\(`\nWord = `[a-zA-Z]+`\n"
	parsersMode = "mode parsers {\nZeros = `0{200}`\n}"
)

func unpackSubject() subject {
	spec := strings.Replace(asciiRules, "[a-zA-Z]", `\pL`, 1) + parsersMode
	return subject{name: "unpacking", spec: spec, api: []string{"All", "Next", "SetMode"}, edit: func(src string) (string, error) {
		return strings.Replace(src, "t.state(), t.state()", `t.state(), t.state(); calls["row"]++`, 1), nil
	}}
}

// rowsUnpacked returns how many rows there are after ASCII text, then the parser's mode, and then
// other text. A process unpacks each row only once, so it can count them only once.
var rowsUnpacked = sync.OnceValue(func() (rows []int) {
	clear(calls)
	for _, c := range []struct {
		mode int
		unit string
	}{{0, "(Some words "}, {1, "0"}, {0, "ключ 𐐀 "}} {
		s := built["unpacking"].fromString(strings.Repeat(c.unit, 2000))
		s.SetMode(c.mode)
		for range s.All {
			continue
		}
		rows = append(rows, calls["row"])
	}
	return rows
})

func TestRowsAreUnpackedWhenNeeded(t *testing.T) {
	rowsOf := func(spec string) int {
		source, err := table.Build(spectest.Compile(t, spec).Lexer, nil)
		require.NoError(t, err)
		return source.Rows
	}
	const slack = 4 // A mode has a start row and a stuck row, which every scanner unpacks.
	rows := rowsUnpacked()
	assert.InDelta(t, rowsOf(asciiRules), rows[0], slack)
	assert.InDelta(t, rowsOf(asciiRules+parsersMode), rows[1], slack)
	assert.Greater(t, rows[2], rows[1]+100)
}
