package flex

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

const actionPrologue = `%{
#define NUMBER 258
#define HOME (S)
#define ENTER(s) yy_push_state(s, yyscanner)
#define YIELD(name) do { return T_##name; } while (0)
#define LOOP LOOP; return A
#ifdef DEBUG
#define DONE return A
#else
#define DONE return B
#endif
static void leave(void) { yy_pop_state(); }
%}
%x S
%%
`

// Each action is that of the pattern ab. An empty warning means that it is plain.
var actionCases = []struct{ action, rule, warning string }{
	{``, `_ = "ab"`, ""},
	{`{ ; /* nothing */ }`, `_ = "ab" // nothing`, ""},
	{`break; return A;`, `_ = "ab"`, ""},
	{`return NUMBER;`, `NUMBER = "ab"`, ""},
	{`{ return((yIF)); } // why`, `YIF = "ab" // why`, ""},
	{`return yy::parser::token::IF;`, `IF = "ab"`, ""},
	{`return '+';`, `Plus = "ab"`, ""},
	{`{ return '}'; }`, `RBrace = "ab"`, ""},
	{`return '\'';`, `Apostrophe = "ab"`, ""},
	{`return '\033';`, `Char1B = "ab"`, ""},
	{`return 300;`, `Code300 = "ab"`, ""},
	{`return (unsigned char) *yytext;`, `LowerA = "ab"`, ""},
	{`BEGIN S;`, `_ = "ab" -> goto s`, ""},
	{`{ BEGIN(0); return A; }`, `A = "ab" -> goto main`, ""},
	{`BEGIN HOME;`, `_ = "ab" -> goto s`, ""},
	{`{ yy_pop_state(); ENTER(S); yymore(); }`, `_ = "ab" -> more, pop, push s`, ""},
	{`YIELD(IF);`, `T_IF = "ab"`, ""},

	{`return Token;`, `Token2 = "ab"`, "the token Token is named Token2"},
	{`return ModeS;`, `ModeS2 = "ab"`, "the token ModeS is named ModeS2"},
	{`line++;`, `_ = "ab"`, "has other code; the rule yields no token"},
	{`{ puts("}"); BEGIN(S); return A; }`, `A = "ab" -> goto s`, "has other code; the rule yields A"},
	{`{ if (x) { n++; } return A; }`, `A = "ab"`, "has other code"},
	{`{ f([] { return 1; }); lexer.input(); return A; }`, `A = "ab"`, "has other code"},
	{`{ while (x) break; return A; }`, `A = "ab"`, "has other code"},
	{`return parser::make_NUM(1, loc);`, `NUM = "ab"`, "has other code"},
	{`yyerror("bad");`, `_ = "ab"`, "seems to report an error"},
	{`{ if (x) exit(1); return A; }`, `A = "ab"`, "can give up with an error"},
	{`ECHO;`, `Echo = "ab"`, "copies its text"},
	{`{ if (x) return A; return B; }`, `AOrB = "ab"`, "decides in code what to return"},
	{`{ if (x) return A; else BEGIN(S); }`, `A = "ab"`, "changes the start condition"},
	{`{ if (x) break; BEGIN(S); }`, `Ab = "ab"`, "decides in code"},
	{`return lookup(yytext);`, `Ab = "ab"`, "decides in code"},
	{`return token(IDENT, yytext);`, `IDENT = "ab"`, "decides in code"},
	{`{ int kind = f(); return kind; }`, `Ab = "ab"`, "decides in code"},
	{"{\n#if X\nreturn A;\n#else\nreturn B;\n#endif\n}", `AOrB = "ab"`, "decides in code"},
	{`return 0;`, `End = "ab"`, "can end the scan"},
	{`yyterminate();`, `Ab = "ab"`, "can end the scan"},
	{`throw Bad();`, `Ab = "ab"`, "can end the scan"},
	{`{ BEGIN(S); yyless(1); }`, `Ab = "ab" -> goto s`, "gives text back"},
	{`unput('c');`, `Ab = "ab"`, "pushes text back"},
	{`{ while (input() != 0); }`, `Ab = "ab"`, "reads input"},
	{`REJECT;`, `Ab = "ab"`, "uses REJECT"},
	{`BEGIN(saved);`, `Ab = "ab"`, "changes the start condition"},
	{`leave();`, `Ab = "ab"`, "changes the start condition"},
	{`{ yymore(); return A; }`, `A = "ab"`, "calls yymore"},
	{`DONE;`, `Ab = "ab"`, "uses a macro that could not be followed"},
	{`LOOP;`, `A = "ab"`, "uses a macro that could not be followed"},
}

func TestActions(t *testing.T) {
	for _, c := range actionCases {
		t.Run(c.action, func(t *testing.T) {
			r := imported(t, actionPrologue+"ab "+c.action+"\n")
			assert.Equal(t, c.rule+"\nmode s {\n}", r.rules())
			if c.warning == "" {
				assert.Empty(t, r.warnings())
				return
			}
			if assert.Len(t, r.warnings(), 1) {
				assert.Contains(t, r.warnings()[0], c.warning)
			}
			if !strings.HasPrefix(c.warning, "the token") {
				code, _, _ := strings.Cut(strings.Trim(c.action, "{} \n"), "\n")
				assert.Contains(t, r.spec, code, "the action stays as a comment")
			}
		})
	}
}

func TestUnclearOutcomeHasItsOwnToken(t *testing.T) {
	r := imported(t, "%%\na { yyless(0); return A; }\nb return A;\nc |\nd return f();\n[0-9] return g();\n[x-z] REJECT;\n")
	assert.Equal(t, "A2 = \"a\"\nA = \"b\"\nC = \"c\"\nC = \"d\"\nG = `[0-9]`\nLine7 = `[x-z]`", r.rules())

	r = imported(t, "%%\n\"+=\" { yyless(1); return '+'; }\n[+] return *yytext;\n")
	assert.Equal(t, "Plus2 = \"+=\"\nPlus = \"+\"", r.rules())
}
