package lexfile

import (
	"iter"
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
func (f *File) token(s Span) token {
	kind, size := scanCode(f.Slice(s), f.Golex)
	return token{kind, s.Pos, f.Slice(s)[:size]}
}

func (f *File) tokens(s Span) iter.Seq[token] {
	return func(yield func(token) bool) {
		for rest := s; rest.Pos < rest.End; {
			t := f.token(rest)
			if rest.Pos += source.Pos(len(t.text)); !yield(t) {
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

// Words returns code without its spacing and comments: names, numbers, literals
// and single punctuation marks. In C, a line for the preprocessor is one word.
// In Go, the words include the semicolons that the ends of lines stand for.
func (f *File) Words(code string) (words []string) {
	for lineStart := false; code != ""; {
		kind, size := scanCode(code, f.Golex)
		switch {
		case kind == kindNewline && f.Golex && endsGoStatement(words):
			words = append(words, ";")
		case kind != kindWord:
		case code[0] == '#' && (lineStart || words == nil):
			size = directiveSize(code)
			words = append(words, code[:size])
		case f.Golex && (strings.HasPrefix(code, "%{") || strings.HasPrefix(code, "%}")):
			size = len("%{") // the marks of a block within an action
		default:
			words = append(words, code[:size])
		}
		lineStart = kind == kindNewline || lineStart && kind != kindWord
		code = code[size:]
	}
	return words
}

// directiveSize measures a line of C, with the lines that continue it.
func directiveSize(code string) (size int) {
	for size < len(code) && code[size] != '\n' {
		_, n := scanCode(code[size:], false)
		size += n
	}
	return size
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

// checkToken reports a token that no compiler would take.
func (r *reader) checkToken(t token) {
	if t.kind == kindUnclosed {
		r.fatalf(t.pos, "this comment or string is never closed").Fix("close it; the file may be cut short")
	} else if problem, remedy := explainStray(t.text); problem != "" && r.Line(t.pos) != r.faultyLine {
		r.errorf(t.pos, "%s", problem).Fix("%s", remedy)
	}
}

// balanced reads code up to the first line end outside braces.
func (r *reader) balanced() Span {
	start, outermost, depth := r.pos, r.pos, 0
	for t := range r.tokens(Span{start, source.Pos(len(r.Text))}) {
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
	return Span{start, r.pos}
}

// block reads from %{ to %}, and returns what is between
// them. A %} in a string or a comment does not count, unless it opens a line.
func (r *reader) block() Span {
	open := r.pos
	r.accept("%{")
	code := Span{r.pos, source.Pos(len(r.Text))}
	for t := range r.tokens(code) {
		end := strings.Index(t.text, "\n%}") + 1
		if end == 0 && !strings.HasPrefix(r.Text[t.pos:], "%}") {
			continue
		}
		code.End = t.pos + source.Pos(end)
		r.pos = code.End + source.Pos(len("%}"))
		r.keepAsides()
		return code
	}
	r.fatalf(open, "this %%{ is never closed").Fix("add a line with %%} after the code; the file may be cut short")
	return code
}

// leave notes code that stands outside the actions. It keeps the comments if
// there is nothing else, or if they open the file, as a licence does.
func (r *reader) leave(code Span) (isCode bool) {
	var leading Comments
	for t := range r.tokens(code) {
		if t.kind == kindComment {
			leading = append(leading, commentLines(t.text)...)
		} else if isCode = t.kind == kindWord; isCode {
			r.Code = append(r.Code, Span{t.pos, code.Pos + source.Pos(len(strings.TrimRight(r.Slice(code), blanks+"\n")))})
			break
		}
	}
	if !isCode || len(r.Code) == 1 {
		r.pending = append(r.pending, leading...)
	}
	return isCode
}
