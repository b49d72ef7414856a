package spec

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/ucd"
)

// A kind classifies a token. Punctuation is its own kind.
type kind string

const (
	kindName    kind = "a name"
	kindNumber  kind = "a number"
	kindString  kind = "a string"
	kindPattern kind = "a pattern"
	kindChar    kind = "a character"
	kindNewline kind = "the end of the line"
	kindEnd     kind = "the end of the file"
	kindBad     kind = "a mistake"
)

type token struct {
	kind  kind
	pos   source.Pos
	text  string // as written
	value string // of a string or pattern

	// What to say if the parser finds it out of place, as a bad token always
	// is. Waiting for the parser gives a line one error.
	problem, remedy string
}

func (t token) String() string {
	if t.kind == kindNewline || t.kind == kindEnd {
		return string(t.kind)
	}
	return abridge(t.text)
}

// abridge cuts text to a length that suits a message.
func abridge(text string) string {
	const longest = 60
	if len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return text
}

// lex returns the first token at or after pos.
func lex(text string, pos source.Pos) token {
	rest := strings.TrimLeft(text[pos:], " \t\f\v")
	if strings.HasPrefix(rest, "//") {
		rest = rest[len(firstLine(rest)):]
	}
	t := scanToken(rest)
	t.pos = source.Pos(len(text) - len(rest))
	return t
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func scanToken(rest string) token {
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return token{kind: kindEnd}
	case r == '\n':
		return token{kind: kindNewline, text: "\n"}
	case r == '`':
		return scanPattern(rest)
	case r == '"', r == '\'':
		return scanQuoted(rest)
	case isNameChar(r):
		word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isNameChar))]
		if ucd.IsDigit(r) {
			return token{kind: kindNumber, text: word}
		}
		return token{kind: kindName, text: word}
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "--"):
		return token{kind: kind(rest[:2]), text: rest[:2]}
	case strings.HasPrefix(rest, "/*"):
		return bad(blockComment(rest), "a spec has no /* */ comments", "start each line of a comment with //")
	case strings.ContainsRune("=|&-~/*+?(){},.", r):
		return token{kind: kind(rest[:1]), text: rest[:1]}
	}
	problem, remedy := explainStray(r)
	t := bad(rest[:size], problem, remedy)
	switch {
	case r == '#':
		t.text = firstLine(rest)
	case r == ':', r == '!':
		t.kind = kind(t.text)
	case strings.HasPrefix(rest, "[]byte"):
		t.text = "[]byte"
	}
	return t
}

// blockComment returns the comment that opens text, or just /* if it is not closed.
func blockComment(text string) string {
	beforeNext, _, _ := strings.Cut(text[len("/*"):], "/*")
	if body, _, closed := strings.Cut(beforeNext, "*/"); closed {
		return "/*" + body + "*/"
	}
	return "/*"
}

func isNameChar(r rune) bool { return r == '_' || ucd.IsLetter(r) || ucd.IsDigit(r) }

func bad(text, problem, remedy string) token {
	return token{kind: kindBad, text: text, problem: problem, remedy: remedy}
}

func scanPattern(rest string) token {
	end := 1 + strings.IndexAny(rest[1:], "`\n")
	if end == 0 || rest[end] == '\n' {
		return bad(firstLine(rest), "this pattern has no closing backquote",
			`close it on the same line; inside a pattern, write a backquote as \x60`)
	}
	return token{kind: kindPattern, text: rest[:end+1], value: rest[1:end]}
}

func scanQuoted(rest string) token {
	quote, end := rest[0], 1
	for end < len(rest) && rest[end] != quote && rest[end] != '\n' {
		if rest[end] == '\\' && !strings.HasPrefix(rest[end+1:], "\n") {
			end++
		}
		end++
	}
	if end >= len(rest) || rest[end] != quote {
		return bad(firstLine(rest), "this string has no closing quote",
			`put text between double quotes, on one line; inside them, write a quote as \" and a backslash as \\`)
	}
	text := rest[:end+1]
	value, err := strconv.Unquote(text)
	if quote == '\'' {
		if err != nil {
			value = text[1:end]
		}
		return token{kind: kindChar, text: text, value: value}
	}
	if err != nil {
		return bad(text, "this string has an escape that Go's strings do not",
			"for a regular expression use backquotes, `"+abridge(text[1:end])+"`; for a backslash write \\\\")
	}
	return token{kind: kindString, text: text, value: value}
}
