package gen_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

// allFunctions returns those that l can offer.
func allFunctions(l *model.Lexer) []string {
	if l.PartNames() == nil {
		return []string{"Match", "Lookup", "Literal"}
	}
	return []string{"Match", "Lookup", "Literal", "LookupParts"}
}

// A functionTrial is a lexer that offers some of the functions, and the texts to give them.
type functionTrial struct {
	program *compile.Program
	texts   []string
}

// numbered returns n words that start and end alike, with a number in the middle.
func numbered(n int, format string) (words []string) {
	for i := range n {
		words = append(words, fmt.Sprintf(format, i*i))
	}
	return words
}

// chosenTrials has what random specs seldom reach: each kind of hash, and each way to cut.
func chosenTrials(t *testing.T) (trials []functionTrial) {
	add := func(spec string, words ...string) {
		texts := []string{""}
		for _, w := range words {
			texts = append(texts, w, strings.ToUpper(w), w+"a", w[1:], w[:len(w)-1], w[:len(w)-1]+string([]byte{w[len(w)-1] ^ 0x20}))
		}
		p := spectest.Compile(t, spec)
		p.Lexer.API = allFunctions(p.Lexer)
		trials = append(trials, functionTrial{p, texts})
	}
	keywords := func(head string, words ...string) { add(head+" { "+strings.Join(words, " ")+" }", words...) }
	keywords("keywords", "a")
	keywords("_ = `\\s+`\nkeywords", "if", "in", "int", "interface", "x")
	keywords("option text []byte\nkeywords nocase", "select", "set", "école", "group_by", "x1")
	keywords("keywords", numbered(300, "w%dx")...)
	keywords("keywords nocase", numbered(20, "a_very_long_word_%03d_that_differs_only_off_its_middle_and_its_ends")...)
	add("A = `(?i)a\\[`\nB = `(?i)a\\{`", "a[", "a{")
	add("keywords { on } / `\\b`\nkeywords { off } / `\\B`\nInvalid = \"no\"\nA = \"-\" | \"--\"", "on", "off", "no", "--")
	add("option kind int { EOF = 0, Invalid = 7, A = 2, B = 3, C = 3 }\nA = \"->\"\nB = \"b\"\nC = \"c\"", "->", "b", "c")
	add("A = head:`\\pL` tail:`[\\pL\\pN]*` / !`\\p{So}`", "été2", "世界©", "x𝒳")
	for _, option := range []string{"", "option text []byte\n"} {
		add(option+"option bytes\nA = key:`[^=]*` (\"=\" value:`[^\\xff]*`)?", "name=a=b", "=", "name", "a=b\xffc")
	}
	long := []string{"aababbabbababbabb", "abbbbbbbbbbbb", "bbabbbbbbbbbbbaac", "cdd"}
	add("A = x:`[ab]*` \"a\" y:`[ab]{11}` z:`[ab]*`", long...)
	add("A = `[ab]+` / `a[ab]{11}[ab]*` (\"c\" | eof)\nB = x:`[cd]+` y:`d+`", long...)
	return trials
}

func randomTrials() (trials []functionTrial) {
	count := 16
	if os.Getenv("FAGEN_LONG") != "" {
		count = 160
	}
	programs := spectest.Programs(spectest.Boundaries | spectest.Parts | spectest.Structure | spectest.SliceText |
		spectest.LineOptions | spectest.Additions)
	for seed := range count {
		p, texts := programs.Example(seed), spectest.Strings(3)
		for i := range 100 {
			texts = append(texts, spectest.Inputs(p).Example(i))
		}
		p.Lexer.API = allFunctions(p.Lexer)
		if alone := seed % 8; alone < len(p.Lexer.API) {
			p.Lexer.API = p.Lexer.API[alone : alone+1]
		}
		if seed%8 == 7 { // a scanner shares the file, and the cuts
			p.Lexer.API, p.Lexer.Small = append(p.Lexer.API, model.Default), seed%16 == 7
		}
		trials = append(trials, functionTrial{p, texts})
	}
	return trials
}

// kindValue returns how fmt prints the kind of a token.
func kindValue(l *model.Lexer, token string) string {
	if l.Kinds != nil {
		return l.Kinds.Values[token]
	}
	return token
}

// answer returns what the functions should print for a text.
func answer(l *model.Lexer, text string) (line string) {
	kind, length, rule := spectest.FirstToken(l, text)
	if l.Offers("Match") {
		line += fmt.Sprintf("%s %d ", kindValue(l, kind), length)
	}
	if length < len(text) {
		kind, rule = model.Invalid, model.Rule{}
	}
	if l.Offers("Lookup") {
		line += kindValue(l, kind) + " "
	}
	if l.Offers("LookupParts") {
		var parts []string
		for _, name := range l.PartNames() {
			start, end, _ := interp.FindPart(rule, text, name)
			parts = append(parts, fmt.Sprintf("%q", text[start:end]))
		}
		line += fmt.Sprintf("%s {%s}", kindValue(l, kind), strings.Join(parts, " "))
	}
	return line
}

// driver returns statements that print a line for each text of a trial, as answer does.
func (trial functionTrial) driver(prefix string) string {
	l, text := trial.program.Lexer, "text"
	if l.SliceText {
		text = "[]byte(text)"
	}
	code := fmt.Sprintf("for _, text := range %#v {\n_ = text\n", trial.texts)
	for function, call := range map[string]string{
		"Match":       "{ k, n := %s; match = fmt.Sprintf(`%%v %%d `, k, n) }\n",
		"Lookup":      "lookup = fmt.Sprintf(`%%v `, %s)\n",
		"LookupParts": "{ k, p := %s; parts = fmt.Sprintf(`%%v %%q`, k, p) }\n",
	} {
		if l.Offers(function) {
			code += fmt.Sprintf(call, prefix+function+"("+text+")")
		}
	}
	return code + "fmt.Fprintln(out, match+lookup+parts)\nmatch, lookup, parts = ``, ``, ``\n}\n"
}

// One program holds the functions of all the trials, each under its own prefix.
func TestFunctionsAgreeWithTheInterpreter(t *testing.T) {
	trials, dir := append(chosenTrials(t), randomTrials()...), t.TempDir()
	write := func(name, text string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	main := "package main\nimport (\"bufio\"; \"fmt\"; \"os\")\nvar out = bufio.NewWriter(os.Stdout)\nvar match, lookup, parts string\n"
	var calls, sources string
	for i, trial := range trials {
		prefix := fmt.Sprintf([]string{"S%d", "s%d"}[i%2], i)
		src, err := gen.Generate((*gen.Lexer)(trial.program.Lexer), gen.Options{Package: "main", Prefix: prefix})
		require.NoError(t, err, trial.program.File.Text)
		write(prefix+".go", string(src))
		main += fmt.Sprintf("func run%d() {\n%s}\n", i, trial.driver(prefix))
		calls, sources = calls+fmt.Sprintf("run%d()\n", i), sources+string(src)
	}
	for _, code := range []string{"fagenWordShifts", "key*0x100000001b3", "fagenMatchGuarded", "fagenCutByItems", "fagenCutInputEnds", "fagenCutExits"} {
		assert.True(t, strings.Contains(sources, code), "no trial has %s", code) //nolint:testifylint // Contains would print all the sources.
	}
	write("main.go", main+"func main() {\n"+calls+"out.Flush()\n}\n")
	write("go.mod", "module trials\ngo 1.18\n")
	if os.Getenv("FAGEN_LONG") != "" {
		goCommand(t, dir, "vet", ".")
	}

	lines := strings.Split(goCommand(t, dir, "run", "."), "\n")
	for _, trial := range trials {
		for i, text := range trial.texts {
			require.Equal(t, answer(trial.program.Lexer, text), lines[i], "for %q and\n%s", text, trial.program.File.Text)
		}
		lines = lines[len(trial.texts):]
	}
}

func goCommand(t *testing.T, dir string, args ...string) string {
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return string(output)
}

// The user's constants may have the names of the functions' variables, and may share values.
func TestLiteralAndExistingKinds(t *testing.T) {
	const rules = "option api Match Lookup Literal\nkeywords nocase { Select }\nArrow = \"->\"\nPlus = \"+\"\nMinus = \"-\"\n"
	const main = `package main
type k int
const (text k = iota - 1; key; word; n; length)
func main() {
	println(Literal(text), Literal(word), Literal(n), Literal(length) == "", Lookup("?") == key, Lookup("SELECT") == word)
	println(ownLiteral(ownArrow), ownLiteral(ownSelect), ownLiteral(ownName)+ownLiteral(ownEOF)+ownLiteral(-1)+ownLiteral(99) == "")
	println(ownKind(99).String())
}`
	dir := t.TempDir()
	files := map[string]string{"main.go": main, "go.mod": "module m\ngo 1.18\n"}
	for prefix, more := range map[string]string{
		"":    "option kind k { EOF = text, Invalid = key, Select = word, Arrow = n, Plus = length, Minus = length }",
		"own": "Name = `[a-z]+`",
	} {
		src, err := gen.Generate((*gen.Lexer)(spectest.Compile(t, rules+more).Lexer), gen.Options{Package: "main", Prefix: prefix})
		require.NoError(t, err)
		files[prefix+"lexer.go"] = string(src)
	}
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	assert.Equal(t, " Select -> true true true\n-> Select true\nKind(99)\n", goCommand(t, dir, "run", "."))
}

func TestKeywordsGiveASmallFile(t *testing.T) {
	l := (*gen.Lexer)(spectest.Compile(t, "option api Lookup\nkeywords { GET HEAD POST PUT DELETE CONNECT OPTIONS TRACE PATCH }").Lexer)
	src := generate(t, (*model.Lexer)(l), "")
	assert.Less(t, strings.Count(src, "\n"), 80)
	assert.Contains(t, src, "\nimport \"strconv\"\n")

	taking := func(names ...string) gen.Options {
		return gen.Options{Package: "p", Taken: func(name string) bool { return slices.Contains(names, name) }}
	}
	renamed, err := gen.Generate(l, taking("strconv", "min", "max", "copy", "new", "cap", "clear", "int32"))
	require.NoError(t, err)
	assert.Contains(t, string(renamed), "fagenstrconv.Itoa")
	_, err = gen.Generate(l, taking("len"))
	assert.ErrorContains(t, err, "needs Go's own len")
}
