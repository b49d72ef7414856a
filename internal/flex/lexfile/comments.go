package lexfile

import (
	"strings"
	"unicode/utf8"
)

// Comments are lines of text from comments, in UTF-8 and without the marks
// around them. An empty line stands for a blank line between two comments.
type Comments []string

// commentLines returns the lines of a comment in C, without its frame and
// without the lines that are only decoration.
func commentLines(comment string) (lines Comments) {
	body := comment[len("//"):]
	if comment[1] == '*' {
		body = strings.TrimSuffix(strings.Trim(strings.TrimSuffix(body, "*/"), "*"), "\n")
	}
	for line := range strings.Lines(Readable(body)) {
		line = strings.TrimSpace(line)
		if after := strings.TrimLeft(line, "*"); comment[1] == '*' && strings.TrimLeft(after, blanks) != after {
			line = strings.TrimSpace(after)
		}
		if strings.Trim(line, "*/=-#_~"+blanks) != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// Readable returns text as UTF-8 with ordinary spaces. It takes each byte that
// is not part of a UTF-8 character for Latin-1.
func Readable(text string) string {
	var b strings.Builder
	for i, char := range text {
		if _, size := utf8.DecodeRuneInString(text[i:]); size == 1 {
			char = rune(text[i])
		}
		b.WriteRune(char)
	}
	return strings.ReplaceAll(b.String(), "\u00A0", " ")
}

// CommentsIn returns the comments in the code of s.
func (f *File) CommentsIn(s Span) (lines Comments) {
	for t := range f.tokens(s) {
		if t.kind == kindComment {
			lines = append(lines, commentLines(t.text)...)
		}
	}
	return lines
}
