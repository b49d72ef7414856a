package flex

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/gen"
)

// In want, a ' stands for a backquote, and a ; for the end of a line.
var structureCases = []struct{ name, text, want string }{
	{"no rules", "%%\n", "// A spec needs a rule, and the file has none that can match.;Invalid = byte"},
	{
		"inclusive and exclusive",
		"%s A\n%x B\n%%\n<A>a return E;\nb return F;\n<B>c return G;\n<A>d return H;\n",
		`F = "b";mode a {;E = "a";use main;H = "d";};mode b {;G = "c";}`,
	},
	{
		"few shared rules are copied",
		"%x A B\n%%\n<A>a ;\n<A,B>b ;\n<B>c ;\n",
		`mode a {;_ = "a";_ = "b";};mode b {;_ = "b";_ = "c";}`,
	},
	{
		"more get a mode",
		"%x A\n%%\n<A>z ;\n<*>{\na ;\nb ;\nc ;\nd ;\n}\ny ;\n",
		`use a_to_d;_ = "y";mode a {;_ = "z";use a_to_d;};mode a_to_d {;_ = "a";_ = "b";_ = "c";_ = "d";}`,
	},
	{
		"a heading names shared rules",
		"%x A B\n%%\n<A>z ;\n /* Small letters */\n<A,B>{\na ;\nb ;\nc ;\nd ;\n}\n",
		`mode a {;_ = "z";use small_letters;};mode b {;use small_letters;};` +
			`mode small_letters {;// Small letters;_ = "a";_ = "b";_ = "c";_ = "d";}`,
	},
	{
		"equal modes",
		"%x A B\n%%\n<A,B>\n{\n  a ;\n}\n",
		`mode a {;_ = "a";};mode b {;use a;}`,
	},
	{
		"names that would collide",
		"%x MAIN a_b aB\nD a\nd b\nbyte c\n_1 d\n%%\nx return tFoo;\ny return TFoo;\n",
		`d2 = "a";d = "b";byte2 = "c";n1 = "d";TFoo2 = "x";TFoo = "y";mode main2 {;};mode a_b {;};mode aB2 {;}`,
	},
	{
		"a definition under other flags",
		"W ab\nN [0-9]\n%%\n{W} return A;\n(?i:{W}{N}) return B;\n",
		`w = "ab";w_nocase = '(?i)ab';n = '[0-9]';A = w;B = w_nocase n`,
	},
	{
		"definitions that cannot be fragments",
		"BOL ^a\nBAD [a\n%%\n{BOL}b return A;\n",
		`// BOL cannot be a fragment, so any use of it is written out: ^a;` +
			`// BAD cannot be a fragment, so any use of it is written out: [a;A = '^ab'`,
	},
	{
		"comments",
		"/* above */\nD a /* beside */\n%% /* section */\n  /*\n   * framed\n   */\na | /* first */\nb return A; // second\n%{\n// block\n%}\n",
		`// above;d = "a" // beside;// section;// framed;A = "a" // first;A = "b" // second;// block`,
	},
	{
		"keywords",
		"%option caseless\n%%\nIF return KwIf;\nelse return KwElse;\nend_if return KwEndIf;\nfor return FOR;\n",
		`keywords nocase Kw { if else end_if };FOR = '(?i)for'`,
	},
	{
		"keywords with context and actions",
		"%%\na/: { BEGIN 0; return A; }\nb/: { BEGIN 0; return B; }\nc/: { BEGIN 0; return C; }\nd/: return D;\n",
		`keywords { a b c } / ":" -> goto main;D = "d" / ":"`,
	},
	{
		"the words of the spec language are free",
		"else a\ntest b\ninclude c\ntext d\n%%\n{else}{test}{include}{text} return Mark;\n",
		`else = "a";test = "b";include = "c";text = "d";Mark = else test include text`,
	},
	{
		"a token with two rules is no keyword",
		"%%\nif return If;\nelse return Else;\nend return End;\n\".\" return End;\n",
		`If = "if";Else = "else";End = "end";End = "."`,
	},
	{
		"hidden in one mode only",
		"%x A B\n%%\n<A>. ;\n<A,B>b return T;\n",
		`mode a {;_ = '.';// T = "b" // never matches: the rule of line 3 takes "b";};mode b {;T = "b";}`,
	},
	{
		"characters",
		"%%\n\"+\" return '+';\n[+,] return yytext[0];\n. return yytext[0];\n",
		`Plus = "+";// Plus = "+" // never matches: the rule of line 2 takes "+";Comma = ",";Char = '.'`,
	},
	{"an indented %% is a pattern", "%%\na ;\n %% return P;\n%%\n/* last */\n", `_ = "a";P = "%%";// last`},
	{
		"end of file",
		"%%\na ;\n<<EOF>> { done() }\n",
		`_ = "a";Eof = eof // TODO line 3: done()`,
	},
	{
		"an <<EOF>> without conditions is for all that have none yet",
		"%x A B C\n%%\n<A><<EOF>> yyerror(\"open\")\n<B><<EOF>> return 0;\n<<EOF>> return END;\n<C><<EOF>> return LATE;\n",
		`END = eof;mode a {;Invalid = eof -> error "open" // line 3: yyerror("open");};mode b {;};mode c {;use main;}`,
	},
	{
		"golex",
		"%{\npackage p\nimport \"go/token\"\n%}\n%yyc c\n%yyn c = l.next()\n%yyt l.sc\n%x S\n%%\n\tl.begin()\n[ ]+\n" +
			"\\\"\tl.sc = S\n<S>x\tl.sc = INITIAL\n\n\treturn tText\ny\treturn token.Y\nz\tif s == `},\n` { return 1 }\n",
		`_ = '[ ]+';_ = "\"" -> goto s;Y = "y";Code1 = "z" // TODO lines 17-18: if s == '}, ' { return 1 };mode s {;TText = "x" -> goto main;}`,
	},
	{
		"a long comment is cut short",
		"%%\n /* Words are made of letters. They\nhave\nno\ndigits. */\na ;\n",
		`// Words are made of letters. [...];_ = "a"`,
	},
}

func TestStructure(t *testing.T) {
	for _, c := range structureCases {
		t.Run(c.name, func(t *testing.T) {
			r := imported(t, c.text)
			assert.Equal(t, strings.NewReplacer("'", "`", ";", "\n").Replace(c.want), r.body())
			if p := compiled(t, r.spec); long {
				_, err := gen.Generate((*gen.Lexer)(p.Lexer), gen.Options{Package: "p"})
				assert.NoError(t, err)
			}
		})
	}
}

func TestLongKeywordsBlock(t *testing.T) {
	text := "%%\n"
	for i := range 30 {
		text += fmt.Sprintf("word%d { BEGIN 0; return Word%[1]d; }\n", i)
	}
	r := imported(t, text)
	assert.Regexp(t, `^keywords \{\nword0 word1 (.*\n)+.*word29\n\} -> goto main$`, r.body())
	assert.Len(t, compiled(t, r.spec).Lexer.Tokens, 30)
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"%%\n[a-z]+ ;\nif ;\n":                   `this rule never matches, and is commented out: the rule of line 2 takes "if"`,
		"%%\n\"\" ;\n":                           "this rule never matches, and is commented out: it has no text of one byte or more",
		"%%\na*/b ;\n":                           "this rule can match nothing before its context, and a token is never empty",
		"%%\nab return A;\n[a-z]+/: return B;\n": `B takes "ab" from A (line 2) when ":" follows, since its context counts as length`,
		"%%\na/a*b ;\n":                          "the context of _ has no length limit, so scanning can take quadratic time",
		"%%\n[é] ;\n":                            "a class holds bytes, so é in it stands for each of its bytes alone",
		"%%\n<<EOF>> return 0;\n":                "this rule yields no token, and is left out",
		"%x S\n%%\n<S><<EOF>> BEGIN(0);\n<<EOF>> return END;\n": "after this rule flex runs the <<EOF>> rule of the new start condition, " +
			"but a spec does so only after pop",
		"%%\n int a;\n int b;\nx ;\n":                  "this code belongs to no rule, and is not carried over",
		"D (\"a\"\n%%\n":                               "D is kept as a comment: no rule uses it, and this ( is never closed",
		"%{\n#define YY_USER_ACTION n++;\n%}\n%%\nx ;": "YY_USER_ACTION, which runs before every action, is not carried over",
	} {
		assert.Equal(t, []string{want}, imported(t, text).warnings(), "%q", text)
	}
}
