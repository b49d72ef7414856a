package flex

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/format"
	"github.com/fagen/fagen/internal/front/source"
)

const sampleDir = "../../testdata/flex"

func sampleFiles(t testing.TB) []string {
	paths, err := filepath.Glob(filepath.Join(sampleDir, "*.l"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	return paths
}

func readFile(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

type result struct {
	spec   string
	report *source.Report
}

func attempt(name, text string, opts compile.Options) result {
	report := &source.Report{File: source.Decode(name, []byte(text))}
	return result{Import(report, opts), report}
}

// imported imports a file that has no errors.
func imported(t *testing.T, text string) result {
	t.Helper()
	r := attempt("in.l", text, compile.Options{})
	require.Zero(t, r.report.Errors(), "%s", r.report)
	return r
}

// body returns the spec after its option line, with single spaces and without blank lines.
func (r result) body() string {
	_, body, _ := strings.Cut(r.spec, "\noption bytes\n")
	var lines []string
	for line := range strings.Lines(body) {
		if words := strings.Fields(line); len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return strings.Join(lines, "\n")
}

// rules returns the body without its comments.
func (r result) rules() string {
	var lines []string
	for line := range strings.SplitSeq(r.body(), "\n") {
		if !strings.HasPrefix(line, "//") {
			line, _, _ = strings.Cut(line, " // ")
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

func (r result) warnings() (messages []string) {
	for _, d := range r.report.Diagnostics() {
		if d.Severity == source.Warning {
			messages = append(messages, d.Message)
		}
	}
	return messages
}

func compiled(t *testing.T, spec string) *compile.Program {
	t.Helper()
	report := &source.Report{File: source.Decode("out.fagen", []byte(spec))}
	p := compile.Compile(report, compile.Options{})
	require.Zero(t, report.Errors(), "%s\n%s", report, spec)
	return p
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	inUTF16 := func(text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
			data = append(data, byte(unit), byte(unit>>8))
		}
		return string(data)
	}
	for _, path := range sampleFiles(t) {
		clean := readFile(t, path)
		want := imported(t, clean).spec
		for name, text := range map[string]string{
			"byte-order mark":  "\uFEFF" + clean,
			"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
			"UTF-16":           inUTF16(clean),
			"no final newline": strings.TrimSuffix(clean, "\n"),
			"trailing blanks":  strings.ReplaceAll(clean, "\n", " \t\n"),
			"blank lines":      clean + "\n\n\n",
		} {
			assert.Equal(t, want, imported(t, text).spec, "%s with %s", path, name)
		}
	}
}

func TestLicencesAreKeptWhole(t *testing.T) {
	assert.Contains(t, imported(t, "/* Copyright\none\ntwo\nthree */\n%%\na ;\n").spec, "// Copyright\n// one\n// two\n// three\n")
}

func TestNoBreakSpacesInComments(t *testing.T) {
	assert.Contains(t, imported(t, "%%\na ; /*\u00A0one\u00A0two\u00A0*/\n").spec, `"a" // one two`+"\n")
}

func TestLatin1(t *testing.T) {
	r := imported(t, "%%\na return A; /* caf\xE9 */\n")
	assert.Equal(t, `A = "a" // café`, r.body())
	assert.Empty(t, r.warnings())

	r = imported(t, "%%\n\xE9\xE8 return A;\n")
	assert.Equal(t, `A = "\xe9\xe8"`, r.body())
	assert.Equal(t, []string{"byte 0xe9 is not UTF-8; the file may be in Latin-1 or Windows-1252"}, r.warnings())
}

func TestTextStaysText(t *testing.T) {
	const text = "//go:generate false\n/* one\nInjected = \"x\"\n\u2028\x1b[2J */\n%option prefix=\"`\"\n%%\n" +
		"\"`\\n\"[`] { f(\"\\\nInjected = byte\");\nreturn A; }\n"
	r := attempt("a\nInjected = \"y\"\n//go:build x\xFF.l", text, compile.Options{})
	assert.Equal(t, []string{"A"}, compiled(t, r.spec).Lexer.Tokens)
	assert.NotRegexp(t, `(?m)^\s*//go:|[\x1b\x{2028}]`, r.spec)
}

func TestDefaultRule(t *testing.T) {
	for text, want := range map[string]string{
		"%%\n. ;\n":                    `in.l:1:1: note: flex's default rule is not carried over: in INITIAL, no rule takes "\n" alone`,
		"%x S\n%%\n.|\\n ;\n<S>!a ;\n": `in.l:1:4: note: flex's default rule is not carried over: in S, no rule takes "!" alone`,
		"%%\n.|\\n ;\n":                "",
		"%option nodefault\n%%\na ;\n": "",
	} {
		first, _, _ := strings.Cut(imported(t, text).report.String(), "\n")
		assert.Equal(t, want, first)
	}
}

func TestExampleInTheManual(t *testing.T) {
	block := func(language string) string {
		_, after, found := strings.Cut(readFile(t, "../../docs/import.md"), "```"+language+"\n")
		require.True(t, found)
		text, _, _ := strings.Cut(after, "```")
		return text
	}
	assert.Contains(t, imported(t, block("lex")).spec, block("fagen"))
}

func FuzzImport(f *testing.F) {
	for _, path := range sampleFiles(f) {
		f.Add(readFile(f, path))
	}
	for _, c := range patternCases {
		f.Add("D x|y\n%%\n" + c.pattern + " return A;\n")
	}
	for _, c := range actionCases {
		f.Add(actionPrologue + "ab " + c.action + "\n")
	}
	for _, c := range certaintyCases {
		f.Add(c.text)
	}
	for _, c := range structureCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := attempt("in.l", text, compile.Options{MaxStates: 2000})
		if r.report.Errors() > 0 {
			for _, d := range r.report.Diagnostics() {
				require.NotEmpty(t, d.Remedy, "%s", r.report)
			}
			// Only a limit may keep a file that was read from becoming a spec.
			if again := (&source.Report{File: r.report.File}); lexfile.Read(again) != nil && again.Errors() == 0 {
				require.Contains(t, r.report.String(), "the limit is")
			}
			return
		}
		_ = r.report.String()
		compiled(t, r.spec)
		again, err := format.Source("out.fagen", []byte(r.spec))
		require.NoError(t, err)
		require.Equal(t, r.spec, string(again))
	})
}
