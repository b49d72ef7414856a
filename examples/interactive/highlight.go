package interactive

import (
	"slices"
	"sort"
	"strings"

	"github.com/fagen/fagen/examples/javascript"
)

// A Span is a token, and the state of the scanner at its end.
type Span struct {
	Kind       javascript.Kind
	Start, End int
	state      javascript.State
}

// A Buffer is a text and its tokens. The zero Buffer is empty.
type Buffer struct {
	Text    string
	Spans   []Span
	scanner javascript.Scanner
}

// Replace puts text in the place of the bytes from one offset up to another.
// It returns the spans that it had to scan, which are those to paint again.
func (b *Buffer) Replace(from, to int, text string) []Span {
	b.Text = b.Text[:from] + text + b.Text[to:]
	shift := len(text) - (to - from)

	// The tokens that end before the previous line does cannot have looked at this one.
	lineStart := strings.LastIndexByte(b.Text[:from], '\n') + 1
	first := sort.Search(len(b.Spans), func(i int) bool { return b.Spans[i].End >= lineStart })
	var kept Span
	if first > 0 {
		kept = b.Spans[first-1]
	}
	b.scanner.Resume(b.Text[kept.End:], kept.state)

	var fresh []Span
	old, rest := first, len(b.Spans)
	for t := range b.scanner.All() {
		start := kept.End + t.Offset
		span := Span{t.Kind, start, start + len(t.Text), b.scanner.State()}
		fresh = append(fresh, span)

		// Past the edit, an old token that ends at the same place and in the same state has the same tokens after it.
		for old < len(b.Spans) && b.Spans[old].End < max(to, span.End-shift) {
			old++
		}
		if old < len(b.Spans) && b.Spans[old].End+shift == span.End && b.Spans[old].state == span.state {
			rest = old + 1
			break
		}
	}

	for i := rest; i < len(b.Spans); i++ {
		b.Spans[i].Start += shift
		b.Spans[i].End += shift
	}
	b.Spans = slices.Replace(b.Spans, first, rest, fresh...)
	return fresh
}
