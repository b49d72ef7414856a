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
#define START 0
#define TRACE(...) trace(__VA_ARGS__)
#else
#define DONE return B
#define START 1
#define TRACE(...)
#endif
enum { plain_word };
static const int other_word = 9;
int Latest;
static void leave(void) { yy_pop_state(); }
static void count(void) { column += strlen(yytext); }
static void restore(void) { POP; }
static void ping(int n) { pong(n); BEGIN(S); }
static void pong(int n) { if (n) ping(n - 1); }
%}
%x S
%%
`

// Each action is that of the pattern ab. An empty warning means that it is plain.
var actionCases = []struct{ action, rule, warning string }{
	{``, `_ = "ab"`, ""},
	{`{ ; /* nothing */ }`, `_ = "ab"`, ""},
	{`break; return A;`, `_ = "ab"`, ""},
	{`return NUMBER;`, `NUMBER = "ab"`, ""},
	{`{ return((yIF)); } // why`, `YIF = "ab"`, ""},
	{`return plain_word;`, `Plain_word = "ab"`, ""},
	{`return (int) other_word;`, `Other_word = "ab"`, ""},
	{`{ return A; return B; }`, `A = "ab"`, ""},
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

	// The result is certain, but there is more to tell.
	{`return Token;`, `Token2 = "ab"`, "the token Token is named Token2"},
	{`return ModeS;`, `ModeS2 = "ab"`, "the token ModeS is named ModeS2"},
	{`line++;`, `_ = "ab"`, "has other code, which is left out; the rule yields no token"},
	{`count();`, `_ = "ab"`, "has other code"},
	{`{ puts("}"); BEGIN(S); return A; }`, `A = "ab" -> goto s`, "has other code, which is left out; the rule yields A"},
	{`{ if (x) { n++; } return A; }`, `A = "ab"`, "has other code"},
	{`{ if (x) return A; else return A; }`, `A = "ab"`, "has other code"},
	{`{ f([] { return 1; }); lexer.input(); return A; }`, `A = "ab"`, "has other code"},
	{`{ while (x) break; return A; }`, `A = "ab"`, "has other code"},
	{`{ switch (x) { case 1: break; } return A; }`, `A = "ab"`, "has other code"},
	{`{ TRACE("%d", 1); return A; }`, `A = "ab"`, "has other code"},
	{`return parser::make_NUM(1, loc);`, `NUM = "ab"`, "has other code"},
	{`{ if (x) exit(1); BEGIN(S); return A; }`, `A = "ab" -> goto s`, "can end the scan"},
	{`{ if (x) yyerror("big"); return A; }`, `A = "ab"`, "may report an error"},
	{`yyerror("100%");`, `Invalid = "ab" -> error "100%"`, "reports an error"},
	{`yyerror(message);`, `Invalid = "ab"`, "reports an error"},
	{`{ BEGIN(S); yyerror(&loc, "a" "b\n"); return 0; }`, `Invalid = "ab" -> goto s, error "ab"`, "reports an error"},
	{`lex_error("line %d", n);`, `Invalid = "ab" -> error "line ..."`, "reports an error"},
	{`lex_error("bad '%s'", yytext);`, `Invalid = "ab" -> errorf "bad '%s'" text`, "reports an error"},
	{`lex_error("bad %c", *yytext);`, `Invalid = "ab" -> error "bad ..."`, "reports an error"},
	{`yyerror(_("bad"));`, `Invalid = "ab" -> error "bad"`, "reports an error"},
	{`throw Bad("no");`, `Invalid = "ab" -> error "no"`, "reports an error"},

	// It is not certain.
	{`ECHO;`, `Echo = "ab"`, "copies its text"},
	{`{ if (x) return A; return B; }`, `AOrB = "ab"`, "computes what it returns"},
	{`return x ? A : B;`, `AOrB = "ab"`, "computes what it returns"},
	{`return lookup(yytext);`, `Ab = "ab"`, "computes what it returns"},
	{`return token(IDENT, yytext);`, `IDENT = "ab"`, "computes what it returns"},
	{`{ int kind = f(); return kind; }`, `Ab = "ab"`, "computes what it returns"},
	{`return Latest;`, `Ab = "ab"`, "computes what it returns"},
	{`return state.Kind;`, `Ab = "ab"`, "computes what it returns"},
	{`{ yytext[0] -= 32; return *yytext; }`, `Ab = "ab"`, "computes what it returns"},
	{"{\n#if X\nreturn A;\n#else\nreturn B;\n#endif\n}", `AOrB = "ab"`, "computes what it returns"},
	{`DONE;`, `AOrB = "ab"`, "may skip its match"},
	{`return elsewhere;`, `Elsewhere = "ab"`, "may be a variable"},
	{`{ if (x) return A; }`, `A = "ab"`, "may skip its match"},
	{`{ switch (x) { case 1: continue; } return A; }`, `A = "ab"`, "may skip its match"},
	{`return 0;`, `Ab = "ab"`, "can end the scan"},
	{`yyterminate();`, `Ab = "ab"`, "can end the scan"},
	{`throw Bad();`, `Ab = "ab"`, "can end the scan"},
	{`if (x) yyerror("bad");`, `Ab = "ab"`, "may report an error"},
	{`std::cerr << "bad";`, `Ab = "ab"`, "may report an error"},
	{`elsewhere();`, `Ab = "ab"`, "calls code that is not in the file"},
	{`handlers[1](yytext);`, `Ab = "ab"`, "calls code that is not in the file"},
	{`(*handler)(yytext);`, `Ab = "ab"`, "calls code that is not in the file"},
	{`restore();`, `Ab = "ab"`, "calls code that is not in the file"},
	{`{ BEGIN(S); yyless(1); }`, `Ab = "ab" -> goto s`, "gives text back"},
	{`unput('c');`, `Ab = "ab"`, "pushes text back"},
	{`{ while (input() != 0); }`, `Ab = "ab"`, "reads input"},
	{`yyrestart(file);`, `Ab = "ab"`, "switches to other input"},
	{`REJECT;`, `Ab = "ab"`, "uses REJECT"},
	{`{ if (x) break; BEGIN(S); }`, `Ab = "ab"`, "may change the start condition"},
	{`BEGIN(saved);`, `Ab = "ab"`, "may change the start condition"},
	{`BEGIN(START);`, `Ab = "ab"`, "may change the start condition"},
	{`leave();`, `Ab = "ab"`, "may change the start condition"},
	{`{ pong(1); return A; }`, `A = "ab"`, "may change the start condition"},
	{`{ enter(S); return A; }`, `A = "ab"`, "may change the start condition"},
	{`{ yymore(); return A; }`, `A = "ab"`, "calls yymore"},
	{`LOOP;`, `A = "ab"`, "could not be followed"},
	{`{ close(); QUIT(EXIT_FAILURE); }`, `Ab = "ab"`, "could not be followed"},
	{`{ yyless(1); return '+'; }`, `Ab = "ab"`, "gives text back"},
	{`goto again;`, `Ab = "ab"`, "could not be followed"},
	{`yy_start = 3;`, `Ab = "ab"`, "could not be followed"},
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
