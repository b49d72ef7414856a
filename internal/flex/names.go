package flex

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/spec"
)

// A namespace hands out names that differ from one another.
type namespace struct {
	taken map[string]bool
	tried map[string]int
	key   func(name string) string // names with one key collide
}

func newNamespace(key func(string) string, reserved ...string) *namespace {
	n := &namespace{taken: map[string]bool{}, tried: map[string]int{}, key: key}
	for _, name := range reserved {
		n.taken[key(name)] = true
	}
	return n
}

func verbatim(name string) string { return name }

func (n *namespace) free(name string) bool { return !n.taken[n.key(name)] }

// claim returns want, with a number after it if it is taken.
func (n *namespace) claim(want string) string {
	name, separator := want, ""
	if isDigit(want[len(want)-1]) {
		separator = "_"
	}
	for !n.free(name) {
		n.tried[n.key(want)]++
		name = want + separator + strconv.Itoa(n.tried[n.key(want)]+1)
	}
	n.taken[n.key(name)] = true
	return name
}

// modeNamespace knows that a_b and aB would have the same constant.
func modeNamespace() *namespace {
	return newNamespace(func(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }, spec.Main)
}

// tokenNamespace knows the names that a scanner with these modes declares.
func tokenNamespace(modes []*mode) *namespace {
	lexer := gen.Lexer{Modes: []gen.Mode{{Name: spec.Main}}} // twice, so that the names of modes count
	for _, m := range modes {
		lexer.Modes = append(lexer.Modes, gen.Mode{Name: m.name})
	}
	return newNamespace(verbatim, lexer.Declares("")...)
}

// nameFragments gives a name to every fragment. Those that can keep theirs choose first.
func nameFragments(definitions []*definition) {
	names := newNamespace(verbatim, "byte", "eof", "automaton", "keywords", "mode", "option", "use")
	for _, keeps := range []bool{true, false} {
		for _, d := range definitions {
			for i, f := range d.fragments {
				want := lowerName(d.name)
				if i > 0 && f.flags.fold {
					want += "_nocase"
				}
				if keeps == (want == d.name) {
					f.name = names.claim(want)
				}
			}
		}
	}
}

// lowerName turns IN_STRING into in_string, and HexDigit into hexDigit.
func lowerName(name string) string {
	name = identifier(name)
	if name == strings.ToUpper(name) {
		return strings.ToLower(name)
	}
	return strings.ToLower(name[:1]) + name[1:]
}

// upperName changes a name no more than it takes to make it a token's.
func upperName(name string) string {
	name = identifier(name)
	return strings.ToUpper(name[:1]) + name[1:]
}

// identifier makes a name start with a letter, and hold no hyphen.
func identifier(name string) string {
	name = strings.TrimLeft(strings.ReplaceAll(name, "-", "_"), "_")
	if name == "" || !isLetter(name[0]) {
		return "n" + name
	}
	return name
}

// joinWords turns end_of_line into EndOfLine, as a keywords block does.
func joinWords(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return r >= 0x80 || r == '_' || !isWordByte(byte(r)) })
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}

var characterNames = map[rune]string{
	0: "Nul", '\t': "Tab", '\n': "Newline", '\f': "FormFeed", '\r': "CarriageReturn", ' ': "Space",
	'!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Ampersand", '\'': "Apostrophe",
	'(': "LParen", ')': "RParen", '*': "Star", '+': "Plus", ',': "Comma", '-': "Minus", '.': "Dot", '/': "Slash",
	':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equals", '>': "Greater", '?': "Question", '@': "At",
	'[': "LBracket", '\\': "Backslash", ']': "RBracket", '^': "Caret", '_': "Underscore", '`': "Backquote",
	'{': "LBrace", '|': "Pipe", '}': "RBrace", '~': "Tilde",
}

func characterName(char rune) string {
	switch {
	case characterNames[char] != "":
		return characterNames[char]
	case '0' <= char && char <= '9':
		return "Digit" + string(char)
	case 'a' <= char && char <= 'z':
		return "Lower" + strings.ToUpper(string(char))
	case 'A' <= char && char <= 'Z':
		return "Upper" + string(char)
	}
	return fmt.Sprintf("Char%02X", char)
}

// name returns what to call the token for v, or "" if v does not say.
func (v value) name() string {
	switch {
	case v.kind == charValue:
		return characterName([]rune(v.text)[0])
	case v.kind == numberValue:
		return "Code" + strings.Replace(v.text, "-", "Minus", 1)
	case v.kind == matchedValue:
		return "Char"
	case v.text != "":
		return upperName(v.text)
	}
	return ""
}

// name returns a name that tells what e matches, or "" if none suggests itself.
func (e *expr) name() string {
	const longest, mostMarks = 32, 3
	switch e.op {
	case opFragment:
		return upperName(joinWords(lowerName(e.fragment.def.name)))
	case opText:
		if hasCase(e.text) && len(e.text) <= longest {
			return upperName(joinWords(strings.ToLower(e.text)))
		}
		name := ""
		for i := 0; i < len(e.text) && len(e.text) <= mostMarks; i++ {
			name += characterName(rune(e.text[i]))
		}
		return name
	case opRepeat:
		return e.subs[0].name()
	case opSequence:
		if first := e.subs[0]; first.op != opText || hasCase(first.text) {
			return first.name()
		}
	}
	return ""
}
