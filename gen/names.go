package gen

import (
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// private starts every name that a generated file keeps to itself.
const private = "fagen"

// scannerNames are the public types and functions that the code of a scanner may
// use, other than the enumerations and the type of a mark. See [declares].
var scannerNames = []string{"Token", "Position", "ScanError", "Scanner", "NewScanner", "NewReader", "NewFeeder", "State", "Parts"}

// functionNames are the public functions that need no scanner.
var functionNames = []string{"Match", "Lookup", "LookupParts", "Literal"}

// neededBy lists, for each public type, the functions and methods that bring it.
var neededBy = map[string][]string{
	"Scanner":   {"NewScanner"},
	"Token":     {"Next", "All", "Peek", "ReadThrough", "Part", "TryNext"},
	"Position":  {"Position", "Err"},
	"ScanError": {"Err"},
	"Mode":      {"Mode", "SetMode", "Push"},
	"Part":      {"Part"},
	"Parts":     {"Parts", "LookupParts"},
	"State":     {"State"},
}

// declares reports whether the file for l has the public type or function with
// this name. The types Mode and Part come with their constants.
func declares(l *model.Lexer, name string) bool {
	if users, isType := neededBy[name]; isType {
		return slices.ContainsFunc(users, l.Offers)
	}
	return l.Offers(name)
}

func modeNames(l *model.Lexer) (names []string) {
	for _, m := range l.Modes {
		names = append(names, m.Name)
	}
	return names
}

// errorValues returns the names of the error values that the file for l declares.
// Only Err can return one, so a file without that method has none.
func errorValues(l *model.Lexer) []string {
	if !l.Offers("Err") {
		return nil
	}
	return l.ErrorNames()
}

// Declares returns the names that the file for l declares, other than those
// that start with fagen, and the type of a mark, which takes a name that is free.
func (l *Lexer) Declares(prefix string) []string {
	m := l.model()
	names := slices.DeleteFunc(slices.Concat(scannerNames, functionNames), func(name string) bool { return !declares(m, name) })
	if declares(m, "Mode") {
		names = append(names, "Mode")
		for _, mode := range l.Modes {
			names = append(names, constantName("Mode", mode.Name))
		}
	}
	if declares(m, "Part") {
		names = append(names, "Part")
		for _, part := range m.PartNames() {
			names = append(names, constantName("Part", part))
		}
	}
	if l.Kinds == nil {
		names = append(append(names, "Kind"), m.KindNames()...)
	}
	for i, name := range names {
		names[i] = naming(prefix).of(name)
	}
	for _, name := range errorValues(m) {
		names = append(names, naming(prefix).ofError(name))
	}
	return names
}

// A naming is a prefix. It turns the names of a plain scanner into those of the file.
type naming string

// of returns the file's name for anything but an error value.
//
// A private name has no underscore of its own, and takes the prefix after one. No
// two pairs of name and prefix can therefore give the same result.
func (n naming) of(name string) string {
	switch {
	case n == "":
		return name
	case strings.HasPrefix(name, private):
		return name + "_" + string(n)
	case name == "NewScanner", name == "NewReader", name == "NewFeeder":
		return n.after("New", name[len("New"):])
	}
	return string(n) + name
}

// conventionalError matches a name such as ErrEscape or errEscape.
var conventionalError = regexp.MustCompile(`^[Ee]rr\P{Ll}`)

// ofError returns the file's name for an error value: ErrEscape becomes ErrSqlEscape.
func (n naming) ofError(name string) string {
	if n == "" || !conventionalError.MatchString(name) {
		return string(n) + name
	}
	return n.after(name[:len("Err")], name[len("Err"):])
}

// after puts the prefix after a word that Go's conventions put first. The result
// is exported only if both the word and the prefix are.
func (n naming) after(word, rest string) string {
	if !token.IsExported(string(n)) {
		word = ucd.Lower(word)
	}
	return word + capitalize(string(n)) + rest
}

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(ucd.ToUpper(first)) + word[size:]
}

// constantName turns the mode string_body into ModeStringBody, and a part likewise.
func constantName(typ, name string) string {
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '_' }) {
		typ += capitalize(word)
	}
	return typ
}

// markType returns the name of the type Mark, which gives way to the user's names.
func (l *Lexer) markType(prefix string, taken func(string) bool) string {
	others := l.Declares(prefix)
	if k := l.Kinds; k != nil && k.Import == "" {
		others = append(slices.AppendSeq(others, maps.Values(k.Values)), k.Type)
	}
	for _, name := range []string{prefix + "Mark", prefix + "ScannerMark"} {
		if !taken(name) && !slices.Contains(others, name) {
			return name
		}
	}
	return naming(prefix).of(private + "Mark")
}
