package recipes

import "strings"

// rawHeredoc lengthens t, a RawHeredoc, through the line that holds only its tag.
// It reports false if there is none.
func rawHeredoc(s *Scanner, t Token) (Token, bool) {
	tag := s.Part(PartTag).Text
	for more := true; more; {
		lineStart := len(t.Text)
		t, more = s.ReadThrough("\n")
		if line := strings.TrimRight(t.Text[lineStart:], "\r\n"); strings.TrimLeft(line, " \t") == tag {
			end := lineStart + len(line)
			s.Advance(end - len(t.Text)) // The line end is the next token.
			t.Text = t.Text[:end]
			return t, true
		}
	}
	return t, false
}

// A lexer ends each heredoc at its own tag.
type lexer struct {
	*Scanner
	tags []string // of the open heredocs, with the innermost last
}

func (l *lexer) next() Token {
	t := l.Next()
	switch t.Kind {
	case HeredocStart:
		l.tags = append(l.tags, l.Part(PartTag).Text)
	case HeredocEnd:
		if last := len(l.tags) - 1; l.Part(PartTag).Text == l.tags[last] {
			l.tags = l.tags[:last]
			l.Pop()
		} else {
			t.Kind = Text
		}
	}
	return t
}
