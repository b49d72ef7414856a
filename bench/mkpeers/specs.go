package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"

	"github.com/fagen/fagen/bench/words"
)

// A subject is a spec to generate a scanner from.
type subject struct {
	name  string // in lower case, also the name of its package
	path  string
	edits []edit
	re2go bool // generate re2go's scanners for the same rules too

	noDriver bool // the common loops do not fit, and the rows bring their own
}

// An edit replaces the matches of a pattern in the text of a spec.
type edit struct{ pattern, replacement string }

func atStart(rules string) edit { return edit{`\A`, rules + "\n"} }

// rule replaces the line that defines name. In the replacement, ${0} is that line.
func rule(name, replacement string) edit { return edit{`(?m)^` + name + ` +=.*`, replacement} }

// aboveIdent adds a rule that takes some of the identifiers. In it, $1 is their pattern.
func aboveIdent(rule string) edit { return edit{`(?m)^Ident +=(.*)`, rule + "\n${0}"} }

// noOption removes an option that has a block.
func noOption(name string) edit { return edit{`(?m)^option ` + name + ` [^}]*}`, ""} }

const (
	goSpec     = "../examples/golang/golang.fagen"
	pythonSpec = "../examples/python/python.fagen"
	jsonSpec   = "../examples/json/json.fagen"
	cSpec      = "specs/c.fagen"
	tagsSpec   = "specs/tags.fagen"
)

// common holds the edits that every subject of a spec starts with. They leave the rules
// that re2go can take too: none depends on the previous token, or takes malformed UTF-8.
var common = map[string][]edit{
	goSpec: {
		{`(?ms)^option trivia .*?^} else {\n\t(.*?)\n}`, "$1"},
		{`(?m)^(comment|literal|Invalid|test) .*\n`, ""},
	},
	jsonSpec: {{"byte - `\\[", "`[^"}},
}

// Each variant of the Go spec uses one more feature, and so shows what that costs.
var subjects = []subject{
	{name: "Golang", path: goSpec, re2go: true},
	{name: "JSON", path: jsonSpec, re2go: true},
	{name: "C", path: cSpec, re2go: true},
	{name: "GoSmall", path: goSpec, edits: []edit{atStart("option small")}},
	{name: "JSONSmall", path: jsonSpec, edits: []edit{atStart("option small")}},
	{name: "CSmall", path: cSpec, edits: []edit{atStart("option small")}},
	{name: "Tags", path: tagsSpec},
	{name: "TagsBytes", path: tagsSpec, edits: []edit{atStart("option bytes")}},
	{name: "Python", path: pythonSpec},
	{name: "PythonFlat", path: pythonSpec, edits: []edit{noOption("indent"), {`(?m)^test .*`, ""}}},
	{name: "GoEOF", path: goSpec, edits: []edit{atStart(`Tilde = "\x01" / eof`)}},
	{name: "GoContext", path: goSpec, edits: []edit{aboveIdent(`Ident = $1 / "("`)}},
	{name: "GoContext2", path: goSpec, edits: []edit{aboveIdent(`Ident = $1 / ", "`)}},
	{name: "GoNegative", path: goSpec, edits: []edit{aboveIdent(`Char = $1 / !"("`)}},
	{name: "GoBoundary", path: goSpec, edits: []edit{aboveIdent("Char = `\\b[A-Za-z_]\\w*\\b`")}},
	{name: "GoParts", path: goSpec, edits: []edit{rule("Ident", "Ident = head:`[\\pL_]+` tail:`[\\pL\\p{Nd}_]*`")}},
	{name: "Go1000", path: goSpec, edits: []edit{noOption("kind"), aboveIdent(words.Block(1000))}},
	{name: "Go10000", path: goSpec, edits: []edit{noOption("kind"), aboveIdent(words.Block(10000))}},
	{name: "GoBytes", path: goSpec, edits: []edit{atStart("option text []byte")}, noDriver: true},
	{name: "GoFeed", path: goSpec, edits: []edit{atStart("option api default Feed")}, noDriver: true},
	{name: "GoCR", path: goSpec, edits: []edit{atStart("option newline cr")}},
	{name: "GoUTF16", path: goSpec, edits: []edit{atStart("option column utf16")}},
	{name: "GoMore", path: goSpec, edits: []edit{rule("String", stringsAsMode)}},
	{name: "GoPush", path: goSpec, edits: []edit{
		rule("L(paren|brack|brace)", "${0} -> push inner"),
		rule("R(paren|brack|brace)", "${0} -> pop"),
		{`\z`, "mode inner {\nColon = \",\"\nuse main\n}\n"},
	}},
	{name: "GoMember", path: goSpec, edits: []edit{
		rule("Period", "${0} -> push member"),
		{`\z`, "mode member {\nChar = Ident -> pop\nelse -> pop\n}\n"},
	}},
	// These two know whether an operand came last, and give a minus sign another kind if so.
	{name: "GoAfter", path: goSpec, edits: []edit{
		atStart("option trivia Comment\nafter Ident Int Float Imag Char String Rparen Rbrack Rbrace {\nAdd = \"-\"\n}"),
	}},
	{name: "GoGoto", path: goSpec, edits: []edit{
		{`(?m)^(Ident|Imag|Char|String|Rparen|Rbrack|Rbrace) +=.*|^ +\| .0\[xX\].*`, "${0} -> goto operand"},
		{`(?m)^[A-Z]\w* += "[^"]*"$|^keywords [^}]*}`, "${0} -> goto main"},
		{`\z`, "mode operand {\nAdd = \"-\" -> goto main\nuse main\n}\n"},
	}},

	// These are looked up and not scanned, or have parts.
	{name: "SQLWords", path: "../examples/sql/sql.fagen", noDriver: true, edits: []edit{
		{`(?s).*(keywords nocase \{[^}]*\}).*`, "option api Lookup Literal\n$1"},
	}},
	{name: "Version", path: "../examples/numbers/version.fagen", noDriver: true, edits: []edit{
		{`option api .*`, "${0} Reset Next Part"},
	}},
	{name: "Request", path: "specs/request.fagen", noDriver: true},
}

const stringsAsMode = "String = `\\x60[^\\x60]*\\x60`\n" +
	"_ = `\"` -> more, push string\n" +
	"mode string {\n" +
	"_ = `[^\"\\\\\\n]+` | `\\\\\"` | escape -> more\n" +
	"String = `\"` -> pop\n" +
	"}"

// text returns the spec, with its edits made.
func (s subject) text() (string, error) {
	text, err := os.ReadFile(s.path)
	if err != nil {
		return "", err
	}
	for _, e := range slices.Concat(common[s.path], s.edits) {
		pattern := regexp.MustCompile(e.pattern)
		if !pattern.Match(text) {
			return "", fmt.Errorf("nothing in %s matches %s", s.path, pattern)
		}
		text = pattern.ReplaceAll(text, []byte(e.replacement))
	}
	return string(text), nil
}
