package flex

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
)

// A token is a piece of C, C++ or Go. It is cut finely enough to find where an
// action ends and what its statements are, and no finer.
type token struct {
	kind tokenKind
	pos  source.Pos
	text string
}

type tokenKind int

const (
	kindWord tokenKind = iota // a name, number, literal or punctuation mark
	kindBlank
	kindNewline
	kindComment
	kindUnclosed // a comment or raw string that takes the rest of the text
)

// token returns the first token of s, which is not empty.
func (f *file) token(s span) token {
	kind, size := scanCode(f.text(s), f.golex)
	return token{kind, s.pos, f.text(s)[:size]}
}

func (f *file) tokens(s span) iter.Seq[token] {
	return func(yield func(token) bool) {
		for rest := s; rest.pos < rest.end; {
			t := f.token(rest)
			if rest.pos += source.Pos(len(t.text)); !yield(t) {
				return
			}
		}
	}
}

func scanCode(code string, isGo bool) (kind tokenKind, size int) {
	enclosed := func(kind tokenKind, opener, closer string) (tokenKind, int) {
		if i := strings.Index(code[len(opener):], closer); i >= 0 {
			return kind, len(opener) + i + len(closer)
		}
		return kindUnclosed, len(code)
	}
	switch first := code[0]; {
	case first == '\n':
		return kindNewline, 1
	case isBlank(first):
		return kindBlank, len(code) - len(strings.TrimLeft(code, blanks))
	case strings.HasPrefix(code, "\\\n"):
		return kindBlank, 2
	case strings.HasPrefix(code, "//"):
		line, _, _ := strings.Cut(code, "\n")
		return kindComment, len(line)
	case strings.HasPrefix(code, "/*"):
		return enclosed(kindComment, "/*", "*/")
	case strings.HasPrefix(code, `R"(`):
		return enclosed(kindWord, `R"(`, `)"`)
	case first == '`' && isGo:
		return enclosed(kindWord, "`", "`")
	case first == '"', first == '\'':
		return kindWord, quotedSize(code)
	}
	for size < len(code) && (isWordByte(code[size]) || code[size] == '\'' && isDigit(code[0])) {
		size++
	}
	if size == 0 {
		_, size = utf8.DecodeRuneInString(code)
	}
	return kindWord, size
}

func isWordByte(b byte) bool { return isLetter(b) || isDigit(b) || b == '_' }

// isIdentifier reports whether a word of code is a name.
func isIdentifier(word string) bool { return word != "" && leadingName(word) == word }

// quotedSize measures a string or a character. As in flex, one that is not
// closed ends with its line.
func quotedSize(code string) int {
	for i := 1; i < len(code); i++ {
		switch code[i] {
		case '\\':
			i++
		case '\n':
			return i
		case code[0]:
			return i + 1
		}
	}
	return len(code)
}

// words returns the code in s without its spacing and comments. In Go, it has
// the semicolons that the ends of lines stand for.
func (f *file) words(s span) (words []string) {
	for t := range f.tokens(s) {
		if t.kind == kindWord {
			words = append(words, t.text)
		} else if t.kind == kindNewline && f.golex && endsGoStatement(words) {
			words = append(words, ";")
		}
	}
	return words
}

func endsGoStatement(words []string) bool {
	if len(words) == 0 {
		return false
	}
	last := words[len(words)-1]
	if last == "+" || last == "-" {
		return len(words) > 1 && words[len(words)-2] == last
	}
	return isWordByte(last[0]) || strings.ContainsAny(last[:1], "\"'`)]}")
}

// setsState reports whether code starts by assigning to golex's start condition.
func (f *file) setsState(code []string) bool {
	n := len(f.stateVar)
	return n > 0 && len(code) > n+1 && code[n] == "=" && code[n+1] != "=" && slices.Equal(code[:n], f.stateVar)
}

// unbraced returns the text of code without the braces that enclose it, if any do.
func (f *file) unbraced(code span) string {
	depth := 0
	for t := range f.tokens(code) {
		switch t.text {
		case "{":
			depth++
		case "}":
			if depth--; depth == 0 && f.Text[code.pos] == '{' {
				return f.text(span{code.pos + 1, t.pos}) + f.text(span{t.pos + 1, code.end})
			}
		}
	}
	return f.text(code)
}

// commentsIn returns the comments in s. With leading set, it stops at the first code.
func (f *file) commentsIn(s span, leading bool) (lines comments) {
	for t := range f.tokens(s) {
		if t.kind == kindComment {
			lines = append(lines, commentLines(t.text)...)
		} else if t.kind == kindWord && leading {
			break
		}
	}
	return lines
}

// checkToken reports a token that no compiler would take.
func (r *reader) checkToken(t token) {
	if t.kind == kindUnclosed {
		r.fatalf(t.pos, "this comment or string is never closed").Fix("close it; the file may be cut short")
	} else if problem, remedy := explainStray(t.text); problem != "" && r.Line(t.pos) != r.faultyLine {
		r.errorf(t.pos, "%s", problem).Fix("%s", remedy)
	}
}

// balanced reads code up to the first line end outside braces.
func (r *reader) balanced() span {
	start, outermost, depth := r.pos, r.pos, 0
	for t := range r.tokens(span{start, source.Pos(len(r.Text))}) {
		if t.kind == kindNewline && depth <= 0 {
			break
		}
		r.checkToken(t)
		r.skip(len(t.text))
		switch t.text {
		case "{":
			if depth++; depth == 1 {
				outermost = t.pos
			}
		case "}":
			depth--
		}
	}
	if depth > 0 {
		r.fatalf(outermost, "this { is never closed").Fix("add } at the end of the code; the file may be cut short")
	}
	return span{start, r.pos}
}

// block reads from %{ to %}, and returns what is between
// them. A %} in a string or a comment does not count, unless it opens a line.
func (r *reader) block() span {
	open := r.pos
	r.accept("%{")
	code := span{r.pos, source.Pos(len(r.Text))}
	for t := range r.tokens(code) {
		end := strings.Index(t.text, "\n%}") + 1
		if end == 0 && !strings.HasPrefix(r.Text[t.pos:], "%}") {
			continue
		}
		code.end = t.pos + source.Pos(end)
		r.pos = code.end + source.Pos(len("%}"))
		r.pending = append(r.pending, r.asides()...)
		return code
	}
	r.fatalf(open, "this %%{ is never closed").Fix("add a line with %%} after the code; the file may be cut short")
	return code
}

// leave notes code that stands outside the actions, and keeps the comments that open it.
func (r *reader) leave(code span) (isCode bool) {
	r.pending = append(r.pending, r.commentsIn(code, true)...)
	for t := range r.tokens(code) {
		if t.kind == kindWord {
			code = span{t.pos, code.pos + source.Pos(len(strings.TrimRight(r.text(code), blanks+"\n")))}
			r.code = append(r.code, code)
			return true
		}
	}
	return false
}
