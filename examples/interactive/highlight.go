package interactive

import (
	"slices"
	"sort"
	"strings"

	"github.com/fagen/fagen/examples/javascript"
)

// A Buffer is a text that is being edited. The zero Buffer is empty.
type Buffer struct {
	Text    string
	lines   []checkpoint // one after each Newline token
	scanner javascript.Scanner
}

type checkpoint struct {
	offset int
	state  javascript.State
}

// Replace puts text in the place of the bytes from one offset up to another. It
// returns the stretch of the new text that must be painted again, and its tokens.
func (b *Buffer) Replace(from, to int, text string) (start, end int, tokens []javascript.Token) {
	b.Text = b.Text[:from] + text + b.Text[to:]
	shift := len(text) - (to - from)

	// No token before a checkpoint on an earlier line has looked at this line.
	lineStart := strings.LastIndexByte(b.Text[:from], '\n') + 1
	first := sort.Search(len(b.lines), func(i int) bool { return b.lines[i].offset >= lineStart })
	var resume checkpoint
	if first > 0 {
		resume = b.lines[first-1]
	}
	b.scanner.Resume(b.Text[resume.offset:], resume.state)

	// The checkpoints past the edit move with their text.
	old := sort.Search(len(b.lines), func(i int) bool { return b.lines[i].offset >= to })
	for i := old; i < len(b.lines); i++ {
		b.lines[i].offset += shift
	}

	var fresh []checkpoint
	for t := range b.scanner.All() {
		t.Offset += resume.offset
		if tokens = append(tokens, t); t.Kind != javascript.Newline {
			continue
		}
		here := checkpoint{t.Offset + len(t.Text), b.scanner.State()}
		for old < len(b.lines) && b.lines[old].offset < here.offset {
			old++
		}
		if old < len(b.lines) && b.lines[old] == here { // The same text follows in the same state.
			b.lines = slices.Replace(b.lines, first, old, fresh...)
			return resume.offset, here.offset, tokens
		}
		fresh = append(fresh, here)
	}
	b.lines = append(b.lines[:first], fresh...)
	return resume.offset, len(b.Text), tokens
}
