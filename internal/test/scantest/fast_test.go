package scantest

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

// calls counts, by name, the calls of the methods of the scanners that countCalls has edited.
var calls = map[string]int{}

func countCalls(src string) (string, error) {
	method := regexp.MustCompile(`(?m)^func \(s \*fagenScanner\w*\) (scan|search|fill|walkBlock)\(.*\{$`)
	return method.ReplaceAllString(src, `$0 calls["$1"]++`), nil
}

// With state in each of the ways that the table can hold.
const stateful = `
option trivia Comment
_       = " "
Comment = "#"
Name    = "a"+
Number  = "1"+ -> push number
Open    = "(" -> goto inner
after Name {
	Div = "/"
} else {
	Regexp = "/" "a"+ "/"
}
mode number {
	Unit = "px" -> pop
	else -> pop
}
mode inner {
	_     = " "
	Word  = "a"+
	Close = ")" -> goto main
}`

func fastSubjects() []subject {
	api := []string{"Next", "All"}
	return []subject{
		{name: "calls of Go", spec: readFile("examples/golang/golang.fagen"), api: api, edit: countCalls},
		{name: "calls of JSON", spec: readFile("examples/json/json.fagen"), api: api, edit: countCalls},
		{name: "calls with state", spec: stateful, api: api, edit: countCalls},
	}
}

// The scanner gives the right tokens even if it never uses its queue, so only this test would notice.
func TestTheQueueDeliversMostTokens(t *testing.T) {
	for name, text := range map[string]string{
		"calls of Go":      readFile("regex/class.go"),
		"calls of JSON":    strings.Repeat(`{"name": "fagen", "sizes": [1, 2.5e3, -70], "ok": true, "next": null},`+"\n", 100),
		"calls with state": strings.Repeat("a / 1 /aa/ 11px (a aa) a # / 1a ", 200),
	} {
		for _, input := range []string{text[:strings.LastIndexAny(text[:1000], "\n)")+1], strings.Repeat(text, 10)} {
			clear(calls)
			tokens := 0
			for token := range built[name].fromString(input).All {
				require.NotEqual(t, model.Invalid, token.Kind, name)
				tokens++
			}
			assert.Less(t, calls["scan"], tokens/15, "%s: all but one token in 30 should come inline", name)
			assert.LessOrEqual(t, calls["search"], 1+tokens/200, name)
			if len(input) > 10_000 {
				assert.Greater(t, calls["walkBlock"], calls["fill"]/3, "%s: long input should be walked in blocks", name)
			}
		}
	}
}
