package flex

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const golexHead = "%yyc c\n%yyn c = l.next()\n%yyt l.state\n"

// In rules, a ' stands for a backquote, and a ; for the end of a line. The spec
// marks so many rules with TODO, and some message has the text of told.
var certaintyCases = []struct {
	name, text, rules string
	unsure            int
	told              string
}{
	{
		"an error is no skip",
		"%%\n[01]+ return BITS;\n[01]+[2-9] yyerror(\"not binary\");\n",
		`BITS = '[01]+';Invalid = '[01]+[2-9]' -> error "not binary"`, 0, "reports an error",
	},
	{
		"a variable is no constant",
		"%{\nstatic int last;\n%}\n%%\nx { last = X; return X; }\n\"^\" return last;\n",
		`X = "x";Caret = "^"`, 1, "computes what it returns; the rule yields Caret",
	},
	{
		"golex's current character",
		golexHead + "%%\n[*%] return c\ntimes return '*'\n",
		`Star2 = "*";Percent = "%";Star = "times"`, 2, "returns golex's current character",
	},
	{
		"golex matches the empty string",
		"%x REST\n" + golexHead + "%%\n\":\" l.state = REST\n<REST>.* l.state = INITIAL; return VALUE\n",
		`_ = ":" -> goto rest;mode rest {;VALUE = '.+' -> goto main;else -> goto main;}`, 0, "golex lets this rule match the empty string",
	},
	{
		"empty matches in a circle",
		"%x S\n" + golexHead + "%%\na* l.state = S\n<S>b* l.state = INITIAL\n",
		`_ = 'a+' -> goto s;else -> goto s;mode s {;_ = 'b+' -> goto main;}`, 0, "golex lets this rule match the empty string",
	},
	{
		"trying again in another mode",
		"%x S\n%%\n<S>a return A;\n<S>.|\\n { yyless(0); BEGIN(0); }\n<*>. return B;\n",
		`B = '.';mode s {;A = "a";else -> goto main;}`, 0, "",
	},
	{
		"not if a later rule would gain by else",
		"%x S\n%%\n<S>.|\\n { yyless(0); BEGIN(0); }\n<S>a+ return A;\n",
		`mode s {;AnyByte = byte -> goto main;A = 'a+';}`, 1, "gives text back",
	},
	{
		"not if flex would lose the start of the line",
		"%x S\n%%\n^a return A;\n<S>.|\\n { yyless(0); BEGIN(0); }\n",
		`A = '^a';mode s {;AnyByte = byte -> goto main;}`, 1, "gives text back",
	},
	{
		"not if it would loop",
		"%%\n.|\\n { yyless(0); BEGIN(0); }\n",
		`AnyByte = byte -> goto main`, 1, "gives text back",
	},
	{
		"golex's first state is the constant 0",
		"%{\npackage p\nconst (\n\toutside = iota\n\tinside\n)\n%}\n%x inside\n" + golexHead + "%%\na l.state = inside\n<inside>b l.state = outside\n",
		`_ = "a" -> goto inside;mode inside {;_ = "b" -> goto main;}`, 0, "",
	},
	{
		"a golex state from another file",
		"%x inside\n" + golexHead + "%%\n<inside>b l.state = outside\n",
		`mode inside {;B = "b";}`, 1, "copy the declaration into this one",
	},
	{
		"helpers from another file that are named for the start condition",
		"%x V\n" + golexHead + "%%\na l.pushState(V); return A\nb l.popState(); return B\nc l.pop(); return C\nd l.setValue(); return D\n",
		`A = "a";B = "b";C = "c";D = "d";mode v {;}`, 3, "could not be followed; the rule yields A (likewise at lines 7, 8)",
	},
	{
		"in flex too",
		"%x V\n%%\na { restore_start_condition(); return A; }\nb { n = yy_top_state(); return B; }\n",
		`A = "a";B = "b";mode v {;}`, 1, "may change the start condition",
	},
	{"no start condition to change", golexHead + "%%\nb l.popState(); return B\n", `B = "b"`, 0, "has other code"},
	{"golex has no POSIX classes", golexHead + "%%\n[[:alpha:]]+ return A\n", `A = '[\[:alph]\]+'`, 0, "golex has no POSIX classes"},
	{
		"a class that flex leaves empty",
		"%optioncaseless\n%%\n[[:^lower:]1] return A;\n[[:^upper:]] return B;\n[^[:^lower:]] return C;\n",
		`A = '[1]';C = '[\x00-\xFF]'`, 0, "flex lets [:^lower:] match nothing",
	},
	{
		"golex's helpers",
		"%{\npackage p\nconst last = 1\nfunc (y *lexer) leave() { y.state-- }\nfunc (l *lexer) lex() (kind int) {\n" +
			"\thome := func() { l.state = 0 }\n%}\n%x S\n" + golexHead + "%%\na home(); return A\nb l.leave(); return B\nc l.state = last\n%%\n}\n",
		`A = "a";B = "b";_ = "c" -> goto s;mode s {;}`, 2, "may change the start condition in a way that could not be followed; the rule yields A (likewise at line 14)",
	},
	{
		"the characters of alternatives",
		"%%\n\"(\"|[,.] return yytext[0];\n\"[\"|[0-9] return yytext[0];\n",
		`LParen = "(";Comma = ",";Dot = ".";Char = "[" | '[0-9]'`, 0, "returns the first byte",
	},
	{"golex leaves the file's own loop", golexHead + "%%\na break\n", `A = "a"`, 1, "could not be followed"},
	{"golex's end of input", golexHead + "%%\n\\0 return End\n", `End = "\x00"`, 0, "stands for the end of the input"},
	{"golex's last resort", golexHead + "%%\na\n%%\nreturn int(c) }\n", `_ = "a"`, 0, "runs the code after the rules"},
	{
		"a helper calls a helper",
		"%x S\n%%\n\"<\" tag();\n%%\nvoid go(int to) { BEGIN(to); }\nvoid tag(void) { go(1); }\n",
		`Less = "<";mode s {;}`, 1, "may change the start condition",
	},
	{
		"a helper uses a macro",
		"%{\n#define GO BEGIN(1)\n#define HOLD yymore()\n%}\n%x S\n%%\n\"<\" tag();\n\"&\" hold();\n%%\nvoid tag(void) { GO; }\nvoid hold(void) { HOLD; }\n",
		`Less = "<";Ampersand = "&";mode s {;}`, 2, "calls yymore",
	},
	{
		"a macro from a header",
		"%%\nx GIVE(NAME);\ny { NEXT; }\nz give(NAME);\n",
		`NAME = "x";Y = "y";Z = "z"`, 3, "could not be followed",
	},
	{
		"if is no function",
		"%{\n#define LOG if (on) n = 0;\n#define GO(s) do { BEGIN(s); } while (0)\n%}\n%x S\n%%\n" +
			"a { if (on) n++; return T; }\nb { if (on) n++; return T; }\nc { if (on) n++; BEGIN(S); }\n",
		`T = "a";T = "b";_ = "c" -> goto s;mode s {;}`, 0, "has other code",
	},
	{
		"a skip on some paths",
		"%%\na { if (off) continue; return A; }\nb { if (off) YY_BREAK; return B; }\n" +
			"c { if (off) { while (f()) g(); break; } return C; }\nd { if (off) break; return D; }\n",
		`A = "a";B = "b";C = "c";D = "d"`, 4, "may skip its match or return a token, as its code decides; the rule yields A (likewise at lines 3, 4, 5)",
	},
	{
		"YY_BREAK returns",
		"%{\n#define YY_BREAK return 7;\n%}\n%%\n[0-9]+ ;\nx return X;\n",
		`Digits = '[0-9]+';X = "x"`, 1, "may be skipped or returned",
	},
	{
		"YY_USER_ACTION may skip",
		"%{\n#define YY_USER_ACTION if (off) break;\n%}\n%%\nx return X;\n",
		`X = "x"`, 1, "may skip its match",
	},
	{
		"one constant is one token",
		"%%\na { if (!keep()) yyterminate(); return N; }\nb { if (!save()) yyterminate(); return N; }\n",
		`N = "a";N = "b"`, 0, "can end the scan",
	},
	{
		"also through a macro",
		"%{\n#define KW(name) (words++, KW_ ## name)\n%}\n%%\nor return KW(OR);\n\"||\" return KW(OR);\n",
		`KW_OR = "or";KW_OR = "||"`, 0, "has other code",
	},
	{
		"lex-compat keeps the fragments that mean the same",
		"%option lex-compat\nD [0-9]\nP (a|b)\nS xy\n%%\n{D}+ return A;\n{P}c return B;\n{S}z return C;\n{S}+ return E;\n",
		`d = '[0-9]';p = "a" | "b";s = "xy";A = d+;B = p "c";C = s "z";E = 'xy+'`, 0, "",
	},
	{"a name with underscores", "%%\ndo return _DO_;\n", `DO_ = "do"`, 0, "note: the name of a token starts with a capital, so _DO_ is DO_"},
	{
		"a token of its own is no other rule's",
		"%%\na { yyless(0); return A; }\nb return A;\nc |\nd return f();\n\"+=\" { yyless(1); return '+'; }\n[+] return *yytext;\n",
		`A2 = "a";A = "b";C = "c";C = "d";PlusEquals = "+=";Plus = "+"`, 4, "gives text back",
	},
	{
		"after yymore, the first byte is not that of the match",
		"%%\n\"-\" yymore();\n[<>] return *yytext;\n",
		`_ = "-" -> more;Char = '[<>]'`, 0, "returns the first byte of its match, whatever that is",
	},
}

func TestCertainty(t *testing.T) {
	for _, c := range certaintyCases {
		t.Run(c.name, func(t *testing.T) {
			r := imported(t, c.text)
			assert.Equal(t, strings.NewReplacer("'", "`", ";", "\n").Replace(c.rules), r.rules())
			assert.Equal(t, c.unsure, strings.Count(r.body(), "// TODO"), r.spec)
			if c.told == "" {
				assert.Empty(t, r.warnings())
			} else {
				assert.Contains(t, r.report.String(), c.told)
			}
		})
	}
}

func TestNamesTellWhatIsMatched(t *testing.T) {
	for pattern, want := range map[string]string{
		`"#include"`:        "Include",
		`"//".*`:            "SlashSlashText",
		`'([^']|\\.)*'`:     "ApostropheTextApostrophe",
		`[a-z][a-z0-9]*`:    "Letter",
		`0x[0-9a-f]+`:       "N0xHexDigits",
		`{NAME}:`:           "NameColon",
		`[ \t]+`:            "Spaces",
		`"<"|">"`:           "LessOrGreater",
		`.|\n`:              "AnyByte",
		`[[:upper:]][^a-z]`: "UpperOtherByte",
	} {
		name, _, _ := strings.Cut(strings.TrimPrefix(imported(t, "NAME n\n%%\n"+pattern+" REJECT;\n").rules(), "name = \"n\"\n"), " ")
		assert.Equal(t, want, name, pattern)
	}
}

func TestLargeImportsAreMostlyRules(t *testing.T) {
	text := "%option nodefault\n%%\n"
	for i := range 100 {
		text += fmt.Sprintf("a%d {\n\tlocate();\n\treturn A%[1]d;\n}\nb%[1]d {\n\tyyless(1);\n\treturn B%[1]d;\n}\n", i)
	}
	r := imported(t, text)
	assert.Len(t, r.warnings(), 2)
	assert.Equal(t, 1, strings.Count(r.spec, "locate();"))
	assert.Less(t, strings.Count(r.spec, "\n"), 210)
}

func TestRemediesAreGivenOnce(t *testing.T) {
	r := imported(t, "%%\n[a-z]+ ;\nif ;\nfor ;\n")
	assert.Len(t, r.warnings(), 2)
	assert.Equal(t, 1, strings.Count(r.report.String(), "the earliest rule wins"))
}
