package spectext

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// Names are made of ASCII alone.
func isLetter(r rune) bool   { return 'a' <= r|0x20 && r|0x20 <= 'z' }
func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'f' }
func isSpace(r rune) bool    { return r == ' ' || '\t' <= r && r <= '\r' }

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

// claim returns the first of the names that is free, or else the last with a number after it.
func (n *namespace) claim(wanted ...string) string {
	want := wanted[len(wanted)-1]
	if i := slices.IndexFunc(wanted, n.free); i >= 0 {
		want = wanted[i]
	}
	name, separator := want, ""
	if isDigit(rune(want[len(want)-1])) {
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
	return newNamespace(func(name string) string { return ucd.Lower(strings.ReplaceAll(name, "_", "")) }, spec.Main)
}

// tokenNamespace knows the names that a scanner with these modes declares.
func tokenNamespace(modes []*mode) *namespace {
	lexer := gen.Lexer{Modes: []model.Mode{{Name: spec.Main}}} // twice, so that the names of modes count
	for _, m := range modes {
		lexer.Modes = append(lexer.Modes, model.Mode{Name: m.name})
	}
	return newNamespace(verbatim, lexer.Declares("")...)
}

// nameFragments gives a name to every fragment. Those that can keep theirs choose first.
func nameFragments(definitions []*lexfile.Definition) speller {
	s := speller{}
	names := newNamespace(verbatim, "byte", "eof", "automaton", "keywords", "mode", "option", "use")
	for _, keeps := range []bool{true, false} {
		for _, d := range definitions {
			for i, f := range d.Fragments {
				want := lowerName(d.Name)
				if i > 0 && f.Fold {
					want += "_nocase"
				}
				if keeps == (want == d.Name) {
					s[f] = names.claim(want)
				}
			}
		}
	}
	return s
}

// lowerName turns IN_STRING into in_string, and HexDigit into hexDigit.
func lowerName(name string) string {
	name = identifier(name)
	if name == ucd.Upper(name) {
		return ucd.Lower(name)
	}
	return ucd.Lower(name[:1]) + name[1:]
}

// upperName changes a name no more than it takes to make it a token's.
func upperName(name string) string {
	name = identifier(name)
	return ucd.Upper(name[:1]) + name[1:]
}

// identifier makes a name start with a letter, and hold no hyphen.
func identifier(name string) string {
	name = strings.TrimLeft(strings.ReplaceAll(name, "-", "_"), "_")
	if name == "" || !isLetter(rune(name[0])) {
		return "n" + name
	}
	return name
}

// joinWords turns end_of_line into EndOfLine, as a keywords block does.
func joinWords(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !isLetter(r) && !isDigit(r) })
	for i, word := range words {
		words[i] = ucd.Upper(word[:1]) + word[1:]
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

// CharacterName returns the name of the token for an action that returns char.
func CharacterName(char rune) string {
	switch {
	case characterNames[char] != "":
		return characterNames[char]
	case '0' <= char && char <= '9':
		return "Digit" + string(char)
	case 'a' <= char && char <= 'z':
		return "Lower" + ucd.Upper(string(char))
	case 'A' <= char && char <= 'Z':
		return "Upper" + string(char)
	}
	return fmt.Sprintf("Char%02X", char)
}

// valueName returns what to call the token for v, or "" if v does not say.
func valueName(v action.Value) string {
	switch v.Kind {
	case action.Char:
		return CharacterName([]rune(v.Text)[0])
	case action.Number:
		return "Code" + strings.Replace(v.Text, "-", "Minus", 1)
	case action.Named, action.Unknown:
		if v.Text != "" {
			return upperName(v.Text)
		}
	}
	return ""
}
