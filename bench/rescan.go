package main

import (
	"math/rand/v2"
	"strings"

	"github.com/fagen/fagen/examples/interactive"
	"github.com/fagen/fagen/examples/javascript"
)

// editorRows time what an editor does after a key is pressed in 1 MB of JavaScript.
// So 1,000 over the MB/s are the milliseconds.
var editorRows = []row{
	{name: "editor/rescan-1MB", input: jsMegabyte, subject: rescan, against: "bare", baselines: []side{loop(ourJS)}},
	{name: "editor/edit-1MB", input: jsMegabyte, subject: edit, against: "a whole rescan", baselines: []side{rescan}},
}

var jsMegabyte = jsFiles.then(joined).then(func(texts []string) []string {
	return []string{texts[0][:min(len(texts[0]), 1e6)]}
})

// rescan finds and keeps all the tokens.
func rescan(texts []string) func() int {
	var tokens []javascript.Token
	return func() int {
		tokens = tokens[:0]
		for t := range javascript.NewScanner(texts[0]).All() {
			tokens = append(tokens, t)
		}
		return len(tokens)
	}
}

// edit types a blank, each time at another place, and scans only what that may change.
func edit(texts []string) func() int {
	var b interactive.Buffer
	b.Replace(0, 0, texts[0])
	random := rand.New(rand.NewPCG(1, 2))
	return func() int {
		at := strings.LastIndexByte(b.Text[:random.IntN(len(b.Text))], '\n') + 1
		_, _, tokens := b.Replace(at, at, " ")
		return len(tokens)
	}
}
