package flex

import (
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
)

// comments are finished lines of a spec. Each is blank or starts with //.
type comments []string

// commentLine is the only way for text from the file to enter a comment. The
// result is one line of UTF-8, and the space keeps it from being a directive.
func commentLine(text string) string {
	if !utf8.ValidString(text) {
		text = fromLatin1(text)
	}
	return strings.TrimRight("// "+source.Visible(text), " \t")
}

// fromLatin1 takes each byte that is not part of a UTF-8 character for Latin-1.
func fromLatin1(text string) string {
	var b strings.Builder
	for i, char := range text {
		if _, size := utf8.DecodeRuneInString(text[i:]); size == 1 {
			char = rune(text[i])
		}
		b.WriteRune(char)
	}
	return b.String()
}

// commentLines converts a comment in C, and leaves out its frame of stars.
func commentLines(comment string) (lines comments) {
	comment = strings.ReplaceAll(comment, "\u00A0", " ")
	if text, ok := strings.CutPrefix(comment, "//"); ok {
		return comments{commentLine(strings.TrimPrefix(text, " "))}
	}
	body := strings.Trim(strings.TrimSuffix(comment[len("/*"):], "*/"), "*")
	texts := strings.Split(body, "\n")
	for i, text := range texts {
		inner := strings.TrimLeft(text, blanks)
		if after := strings.TrimLeft(inner, "*"); i > 0 && after != inner && (after == "" || isBlank(after[0])) {
			texts[i] = after
		}
	}
	for _, text := range dedent(texts) {
		lines = append(lines, commentLine(text))
	}
	return lines
}

func isBlank(b byte) bool { return strings.IndexByte(blanks, b) >= 0 }

// dedent removes the indentation of the first line, which starts in the middle
// of one, that which the other lines share, and blank lines at both ends.
func dedent(lines []string) []string {
	const tab, deepest = 8, 80
	columns, least := make([]int, len(lines)), -1
	for i, line := range lines {
		lines[i] = strings.TrimLeft(line, blanks)
		for _, blank := range line[:len(line)-len(lines[i])] {
			if columns[i]++; blank == '\t' {
				columns[i] += (tab - columns[i]%tab) % tab
			}
		}
		if i > 0 && lines[i] != "" && (least < 0 || columns[i] < least) {
			least = columns[i]
		}
	}
	for i := 1; i < len(lines); i++ {
		if lines[i] != "" {
			lines[i] = strings.Repeat(" ", min(columns[i]-least, deepest)) + lines[i]
		}
	}
	for len(lines) > 0 && lines[0] == "" {
		lines = lines[1:]
	}
	for len(lines) > 0 && lines[len(lines)-1] == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}
