package plain

import (
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// longestExample is how many bytes of an example a comment shows. Of a longer
// one it shows the end, which tells most about the state.
const longestExample = 24

// Examples returns for each row a shortest text that leads to it from one of the
// starts, quoted for a comment. A row that no text reaches gets an empty string.
func (t *Table) Examples(starts ...State) []string {
	texts, quoted := make([]string, len(t.Rows)), make([]string, len(t.Rows))
	for _, s := range starts {
		quoted[s] = `""`
	}
	bytes := t.exampleBytes()
	for queue := append([]State(nil), starts...); len(queue) > 0; queue = queue[1:] {
		for _, b := range bytes {
			to := t.Step(queue[0], b)
			if to == Dead || int(to) >= len(t.Rows) || quoted[to] != "" {
				continue
			}
			text, dots := texts[queue[0]]+string([]byte{b}), ""
			if len(text) > longestExample {
				text, dots = text[len(text)-longestExample:], "..."
			}
			texts[to], quoted[to], queue = text, dots+ucd.Quote(text), append(queue, to)
		}
	}
	return quoted
}

// exampleBytes returns one byte of each column, the most legible ones first.
func (t *Table) exampleBytes() (bytes []byte) {
	preferred := []byte("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890")
	for b := range 256 {
		preferred = append(preferred, byte(' '+b)) // the control characters come last
	}
	var seen [256]bool
	for _, b := range preferred {
		if !seen[t.Class[b]] {
			seen[t.Class[b]], bytes = true, append(bytes, b)
		}
	}
	return bytes
}

// Describe returns the bytes of a column for a comment, as in "+" or [0-9a-f].
func (t *Table) Describe(column uint8) string {
	var members []byte
	for b, c := range t.Class {
		if c == column {
			members = append(members, byte(b))
		}
	}
	if len(members) == 1 {
		return ucd.Quote(string(members))
	}
	var out strings.Builder
	for lo, hi := 0, 0; lo < len(members); lo = hi + 1 {
		for hi = lo; hi+1 < len(members) && members[hi+1] == members[hi]+1; {
			hi++
		}
		if out.WriteString(inClass(members[lo])); hi > lo+1 {
			out.WriteByte('-')
		}
		if hi > lo {
			out.WriteString(inClass(members[hi]))
		}
	}
	return "[" + out.String() + "]"
}

// inClass spells a byte as a pattern does between brackets.
func inClass(b byte) string {
	switch {
	case strings.IndexByte(`\[]^-`, b) >= 0:
		return `\` + string(rune(b))
	case b >= ' ' && b < utf8.RuneSelf-1:
		return string(rune(b))
	}
	return strings.Trim(ucd.Quote(string([]byte{b})), `"`)
}
