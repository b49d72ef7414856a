package lsp

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

func (c *client) places(method string, at object) (places []string) {
	var found []location
	require.NoError(c.t, c.call("textDocument/"+method, at, &found))
	for _, l := range found {
		places = append(places, c.name(l.URI)+":"+c.spell(c.name(l.URI), l.Range))
	}
	return places
}

func (c *client) rename(at object, name string) (files, error) {
	var edit struct{ Changes map[string][]textEdit }
	at["newName"] = name
	err := c.call("textDocument/rename", at, &edit)
	changed := files{}
	for uri, edits := range edit.Changes {
		changed[c.name(uri)] = c.apply(c.name(uri), edits)
	}
	return changed, err
}

func TestDefinitionAndReferences(t *testing.T) {
	c := start(t, files{"lib.fagen": "// 😀\nword = `\\w+`\n"})
	const text = `include "lib.fagen"
include "lib.fagen"
keywords { group_by }
Name = "😀" word -> push word
mode word { Name = word "!" }
test "group_by" -> GroupBy Name
`
	at := func(marked string) object {
		return c.edit("a.fagen", strings.Replace(text, strings.Replace(marked, cursor, "", 1), marked, 1))
	}
	assert.Equal(t, []string{"lib.fagen:2:word"}, c.places("definition", at(`" ‸word`)))
	assert.Equal(t, []string{"a.fagen:5:word"}, c.places("definition", at("push word‸")))
	assert.Equal(t, []string{"a.fagen:3:group_by"}, c.places("definition", at("Gro‸upBy")))
	assert.Equal(t, []string{"a.fagen:4:Name", "a.fagen:5:Name"}, c.places("definition", at("By N‸ame")))
	assert.Empty(t, c.places("definition", at("pu‸sh")))

	params := at(`" w‸ord`)
	assert.Equal(t, []string{"a.fagen:4:word", "a.fagen:5:word"}, c.places("references", params))
	params["context"] = object{"includeDeclaration": true}
	assert.Equal(t, []string{"a.fagen:4:word", "a.fagen:5:word", "lib.fagen:2:word"}, c.places("references", params))

	assert.Equal(t, []string{"a.fagen:3:x"}, c.places("definition", c.edit("a.fagen", "include \"missing\"\nA = (‸x\nx = \"x\"")))
}

func TestRenameReachesEverySpecThatSharesTheName(t *testing.T) {
	c := start(t, files{
		"lib.fagen":       "digit = `\\d`\n",
		"other/b.fagen":   "include \"../lib.fagen\"\r\nN = \"😀\" digit // digit\r\n",
		"unrelated.fagen": "digit = `\\d`\nN = digit\n",
	})
	changed, err := c.rename(c.edit("a.fagen", "include \"lib.fagen\"\nN = digit:di‸git \"digit\"\n"), "chiffré")
	require.NoError(t, err)
	assert.Equal(t, files{
		"a.fagen":       "include \"lib.fagen\"\nN = digit:chiffré \"digit\"\n",
		"lib.fagen":     "chiffré = `\\d`\n",
		"other/b.fagen": "include \"../lib.fagen\"\r\nN = \"😀\" chiffré // digit\r\n",
	}, changed)

	changed, err = c.rename(c.edit("a.fagen", "include \"lib.fagen\"\n‸N = digit\n"), "Number")
	require.NoError(t, err)
	assert.Equal(t, files{"a.fagen": "include \"lib.fagen\"\nNumber = digit\n"}, changed)
}

func TestRenameRefusesToBreakASpec(t *testing.T) {
	c := start(t, nil)
	for _, test := range []struct{ text, name, want string }{
		{`‸A = "a"`, "a", "a cannot name a token"},
		{`‸a = "a"`, "A", "A cannot name a fragment"},
		{`‸a = "a"`, "_a", "_a cannot name a fragment"},
		{`‸a = "a"`, "a b", `"a b" is not a name`},
		{`‸a = "a"`, "", `"" is not a name`},
		{`‸a = "a"`, "byte", "byte is built in"},
		{`‸A = "a"`, "EOF", "EOF is built in"},
		{`mode ‸m {}`, "main", "main is built in"},
		{`‸Invalid = "a"`, "Bad", "Invalid is built in"},
		{"‸A = \"a\"\nkeywords { if }", "If", "the token If is already defined"},
		{"keywords { if }\ntest \"if\" -> ‸If", "When", "If is named after its keyword"},
		{`A = ‸b`, "c", "does not define b"},
		{`A = "‸a"`, "B", "no token, fragment or mode here"},
		{"‸A = \"a\"\ntest \"a\" -> A,", "B", "first mend the error at"},
		{"‸A = \"a\"\ninclude \"missing\"", "B", "first mend the error at"},
	} {
		_, err := c.rename(c.edit("a.fagen", test.text), test.name)
		assert.ErrorContains(t, err, test.want, test.text)
	}
}

func TestOutline(t *testing.T) {
	c := start(t, files{"lib.fagen": `L = "l"`})
	var symbols []*symbol
	require.NoError(t, c.call("textDocument/documentSymbol", c.edit("a.fagen", `include "lib.fagen"
d = "d"
mode m {
	keywords { if }
	_ = d{2}
}
A = (`), &symbols))
	var list func([]*symbol) []string
	list = func(symbols []*symbol) (lines []string) {
		for _, s := range symbols {
			lines = append(lines, s.Detail+" "+s.Name+" "+c.spell("a.fagen", s.Range))
			for _, child := range list(s.Children) {
				lines = append(lines, "> "+child)
			}
		}
		return lines
	}
	assert.Equal(t, []string{
		`fragment d 2:d = "d"`,
		"mode m 3:m {\n\tkeywords { if }\n\t_ = d{2}\n}",
		"> token If 4:if",
		"> token _ 5:_ = d{2}",
		"token A 7:A = (",
	}, list(symbols))
}

func TestFormatting(t *testing.T) {
	c := start(t, nil)
	for text, want := range map[string]string{
		"A=\"a\"\nLong=\"😀\"":     "A    = \"a\"\nLong = \"😀\"\n",
		"\uFEFFA=\"a\"":           "\uFEFFA = \"a\"\n",
		"A=\"a\"\r\n\r\n\r\n\r\n": "A = \"a\"\r\n",
		"A=(":                     "A=(",
	} {
		var edits []textEdit
		require.NoError(t, c.call("textDocument/formatting", c.edit("a.fagen", text), &edits))
		assert.Equal(t, want, c.apply("a.fagen", edits))
	}
}

func TestCompletion(t *testing.T) {
	c := start(t, files{"lib.fagen": "digit = `\\d`\nN = digit\nN = \"n\"\n_ = \" \"\nmode inner {}\n"})
	complete := func(line string, context object) (completed []string) {
		var items []completionItem
		at := c.edit("a.fagen", "include \"lib.fagen\"\n"+line)
		at["context"] = context
		require.NoError(t, c.call("textDocument/completion", at, &items))
		for _, item := range items {
			_, line, _ := strings.Cut(c.apply("a.fagen", []textEdit{item.TextEdit}), "\n")
			completed = append(completed, line)
		}
		return completed
	}
	assert.ElementsMatch(t, []string{"_ = digit", "_ = N", "_ = automaton", "_ = byte", "_ = eof"}, complete("_ = di‸", nil))
	assert.ElementsMatch(t, []string{"use inner", "use main"}, complete("use ‸", nil))
	assert.Contains(t, complete("option col‸", nil), "option column")
	assert.Contains(t, complete("A = \"😀\" `[a\\p{xi‸}]`", nil), "A = \"😀\" `[a\\p{XID_Start}]`")
	assert.Contains(t, complete("A = `\\P{sc=Gr‸", nil), "A = `\\P{sc=Greek")
	assert.Contains(t, complete("A = `\\p{‸", object{"triggerCharacter": "{"}), "A = `\\p{Lu")
	assert.Empty(t, complete("mode m {‸", object{"triggerCharacter": "{"}))
	assert.Empty(t, complete("A = `\\\\p{‸", nil))
	assert.Empty(t, complete("// `\\p{‸", nil))
}

func TestHover(t *testing.T) {
	c := start(t, files{"lib.fagen": "keywords { ab }\n"})
	for text, want := range map[string]string{
		"include \"lib.fagen\"\n‸Name = `a[ab]`":       "token `Name`\n\nExamples: `\"aa\"`\n\n- loses `\"ab\"` to `Ab` (lib.fagen:1)",
		"A = \"a\"\n‸B = \"a\"":                        "token `B`\n\nExamples: none\n\n- loses `\"a\"` to `A` (a.fagen:1)",
		"A = ‸tick\ntick = \"`\"":                      "fragment `tick`\n\nExamples: ``\"`\"``",
		"A = \"a\"\nmode ‸m { B = \"bc\" }":            "mode `m`\n\nRules: 1. States of the minimal DFA: 3.",
		"A = \"a\"\ntest \"b\" -> ‸Invalid":            "token `Invalid`\n\nThe scanner returns it by itself.",
		"A = \"a\"\nafter A { B = \"b\" }\n‸C = \"b\"": "token `C`\n\nExamples: `\"b\"`\n\n- loses `\"b\"` to `B` (a.fagen:2) after A",
		"A = \"a\"\nafter A { ‸End = eof }":            "token `End`\n\nIt applies at the end of the input.\n\nWhen: after A",
		"‸A = b":                                       "token `A`\n\nthere is more to say once the spec has no errors",
		"A = \"‸a\"":                                   "",
	} {
		var hover struct{ Contents struct{ Value string } }
		require.NoError(t, c.call("textDocument/hover", c.edit("a.fagen", text), &hover))
		assert.Equal(t, want, hover.Contents.Value)
	}
}

// As one types, the server sees every prefix of a spec.
func TestEveryPrefixIsAnswered(t *testing.T) {
	const text = `option trivia C
option kind int { EOF = 0, Invalid = 1 }
d = ("é" | ~"😀"){2} / !byte
keywords nocase K { if "#x" } -> push m
after (KIf) { C = n:(d)? eof } else { use m -> pop }
mode m { Invalid = byte -> errorf "%s" text, is E
	else -> goto main }
A = automaton { start 1
	1 -> 1 on d }
test "if" -> KIf"if"
`
	c := start(t, nil)
	for end := range text {
		at := c.edit("a.fagen", text[:end]+cursor)
		for _, method := range []string{"completion", "references", "documentSymbol", "formatting"} {
			require.NoError(t, c.call("textDocument/"+method, at, nil), text[:end])
		}
		tree := new(workspace).parse(&document{File: source.New("a", text[:end])})
		require.NoError(t, newGate().compile(t.Context(), tree, DefaultMaxStates, func(_ *compile.Program, report *source.Report) error {
			assert.Len(t, tree.translate(report, nil)["a"], len(report.Diagnostics()))
			return nil
		}), text[:end])
	}
}
