package spec

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A fault is a spec with one mistake, its diagnostic, and a part of the remedy.
type fault struct{ spec, message, remedy string }

func checkFaults(t *testing.T, faults []fault) {
	t.Helper()
	for _, f := range faults {
		t.Run(f.message, func(t *testing.T) {
			_, report := parse(f.spec)
			require.Len(t, report.Diagnostics(), 1, report.String())
			assert.Equal(t, "test.fagen:"+backquoted(f.message), firstLine(report.String()))
			assert.Contains(t, report.Diagnostics()[0].Remedy, backquoted(f.remedy))
		})
	}
}

func TestFaultsOfSyntax(t *testing.T) {
	checkFaults(t, []fault{
		{`A = "a" }`, "1:9: this } closes nothing", "remove it"},
		{`A = "a")`, "1:8: this ) closes nothing", "remove it"},
		{"A = (\"a\"\nB = \"b\"", "1:5: this ( is never closed", "add )"},
		{`A = ("a" / "b")`, "1:10: trailing context cannot stand inside parentheses", "top of the rule"},
		{`A = "a" / "b" / "c"`, "1:15: a rule has one / at most", `write "/"`},
		{"A =\nB = \"b\"", "1:4: expected an expression, found the end of the line", `"text"`},
		{`A = "a" B = "b"`, "1:9: expected the end of the line, found B", "a line of its own"},
		{"A = \"a\"\n-> pop", "2:1: a line cannot start with ->", "end of the line before"},
		{"A = \"a\"\n\"b\"", `2:1: expected a rule, found "b"`, "in parentheses"},
		{`A = "a`, "1:5: this string has no closing quote", "on one line"},
		{"A = ´a", "1:5: this pattern has no closing backquote", `\x60`},
		{`A = "a"{3,1}`, "1:9: the count {3,1} runs backwards", "{1,3}"},
		{`A = "a"{,3}`, "1:9: expected a number, found ,", "{n,m}"},
		{`A = "a"*?`, "1:9: a lazy quantifier works only inside a pattern", "´.*?´"},
		{"keyword { a }", "1:1: unknown statement keyword", "did you mean keywords?"},
		{"keywords { a, b }", "1:13: expected a keyword, found ,", "spaces between"},
		{"keywords { a\nB = \"b\"", "1:10: this { is never closed", "after the last keyword"},
		{`keywords { "+" }`, `1:12: the keyword "+" gives no name for its token`, `Name = "+"`},
		{`mode m { A = "a"`, "1:8: this { is never closed", "add }"},
		{"mode m { option bytes }", "1:10: option inside mode m", "close the mode"},
		{"option caseless", "1:8: unknown option caseless", "nocase"},
		{"A = automaton { accept a }", "1:5: this automaton has no start state", "start NAME"},
		{"A = automaton { start a }", "1:5: this automaton has no accepting state", "accept NAME"},
	})
}

func TestFaultsOfAfterAndEOF(t *testing.T) {
	const a = "A = \"a\"\n"
	checkFaults(t, []fault{
		{a + `after B { C = "c" }`, "2:7: unknown token B", "names of their rules"},
		{a + `after _ { C = "c" }`, "2:7: _ is never the previous token", "skipped text"},
		{a + "option trivia EOF", "2:15: EOF is never the previous token", "remove it"},
		{a + "option trivia A\nafter A {}", "3:7: A is trivia, and so is never the previous token", "option trivia"},
		{a + "after {\nC = \"c\"\n} else {\nD = \"d\"\n}", "2:7: expected a name, found {", "after Name Number"},
		{a + "after A, A {}", "2:8: a list of names has no commas", "spaces"},
		{a + "after A\nB = \"b\"", "3:1: expected {, found B", "after Name Number"},
		{a + `after A { C = "c"`, "2:9: this { is never closed", "add }"},
		{a + "after A { after A {} }", "2:11: after inside an after block", "close the block"},
		{a + "after A { else -> pop }", "2:11: else inside an after block", "close the block"},
		{a + `else { C = "c" }`, "2:1: this else block follows no after block", "after Name"},
		{`A = eof / "a"`, "1:5: nothing can follow eof", "remove the /"},
		{`A = "a" | eof`, "1:11: eof can only be a whole rule, or the last thing in a rule's trailing context", "Name = eof"},
		{"A = eof\nB = \"b\" / A", "2:11: A cannot be used like a fragment: its rule is eof", "A / eof"},
		{`Invalid = eof -> is ErrEnd`, "1:18: is must follow error or errorf", "is ErrEscape"},
		{`Invalid = eof -> error "x" is ErrA, is ErrB`, "1:37: an error has one value", "remove"},
		{`Invalid = "a" -> errorf "%#x" text`, "1:25: errorf has no verb %#", "%#U"},
	})
}

func TestFaultsOfMoves(t *testing.T) {
	const a = "A = \"a\"\n"
	doubling := a + "mode m0 { else -> pop }"
	for i := range 40 {
		doubling += fmt.Sprintf("\nmode m%d { else -> goto m%d, push m%[2]d }", i+1, i)
	}
	checkFaults(t, []fault{
		{a + "mode m { use main -> more }", "2:22: expected push, pop or goto, found more", "use can only change the mode"},
		{a + "mode m { use main -> goto mian }", "2:27: unknown mode mian", "main"},
		{a + "else -> pop pop", "2:13: expected a comma, found pop", "commas"},
		{a + "else -> push main", "2:14: else goes round for ever: main -> main", "remove the else"},
		{a + "else -> push m\nmode m { else -> pop }", "2:14: else goes round for ever: main -> main", "remove the else"},
		{doubling, "11:24: else can change the mode more than 1081 times without taking any text", "push fewer"},
	})
}

func TestFaultsOfHabit(t *testing.T) {
	checkFaults(t, []fault{
		{"", "1:1: the spec is empty", "add a rule"},
		{"// to do", "1:1: the spec has no token rules", "add a rule"},
		{"\nword = \"a\"", "2:1: the spec has no token rules, only fragments", "a capital"},
		{"D [0-9]\n%%\n{D}+ ;", "2:1: this is a flex file, not a fagen spec", "fagen import test.fagen"},
		{"%option noyywrap", "1:1: this is a flex file, not a fagen spec", "fagen import"},
		{"package p\n\nvar x int", "1:1: a spec holds no Go code, and no package clause", "-p"},
		{"A = 'x'", "1:5: text in single quotes", `"x"`},
		{"A = /a+/", "1:5: a pattern between slashes", "´a+´"},
		{"A = [a-z]", "1:5: [ outside a pattern", "backquotes"},
		{`A = "\d+"`, "1:5: this string has an escape that Go's strings do not", `´\d+´`},
		{`A = "[a-z]+"`, `1:5: warning: "[a-z]+" is literal text, not a pattern`, "´[a-z]+´"},
		{`A = "a"-"z"`, `1:8: warning: - means "but not", so this matches only "a"`, "´[a-z]´"},
		{`A = "a".."z"`, "1:8: a range with dots", "´[a-z]´"},
		{"A = .", "1:5: . outside a pattern", "´.´"},
		{`A = !"a"`, "1:5: unexpected !", "A - B"},
		{`A = "a" {d}`, "1:9: a name in braces", "write d alone"},
		{`A = "a" { return A }`, "1:9: a rule has no block of code", "actions follow ->"},
		{`A : "a"`, "1:3: unexpected :", "Name = expression"},
		{`A = "a";`, "1:8: unexpected ;", "leave the semicolon out"},
		{`My-name = "a"`, "1:3: a name cannot hold -", "letters, digits and _"},
		{"# why", "1:1: # does not start a comment", "//"},
		{"/* one\ntwo\n*/", "1:1: a spec has no /* */ comments", "//"},
		{"A = “a”", "1:5: curly quote “", "straight quotes"},
		{"A =\u00A0\"a\"", "1:4: no-break space (U+00A0)", "ordinary space"},
		{"A =\u200B\"a\"", "1:4: invisible character U+200B", "delete it"},
		{"\u001B[0m", "1:1: control character U+001B", "delete it"},
		{`A = "a" → pop`, "1:9: typographic character →", "->"},
		{"A\u0000=\u0000", "1:2: NUL byte: the file is binary, or UTF-16 without a byte-order mark", "UTF-8"},
	})
}

func TestFaultsOfNames(t *testing.T) {
	checkFaults(t, []fault{
		{"A = digt\ndigit = \"1\"", "1:5: unknown name digt", "did you mean digit?"},
		{"A = while", "1:5: unknown name while", "double quotes"},
		{"A = _", "1:5: _ cannot be used like a fragment", "into a fragment"},
		{`_a = "a"`, "1:1: _a is neither a token nor a fragment", "_ alone"},
		{`byte = "a"`, "1:1: byte is built in and cannot be defined", "another name"},
		{"A = a\na = \"a\"\na = \"b\"", "3:1: fragment a is already defined, at line 2", "|"},
		{"A = b\nb = \"x\" A", "2:9: A is recursive: A -> b -> A", "push and pop"},
		{"A = \"a\" / \"b\"\nB = A", "2:5: A cannot be used like a fragment: it has several rules, context or an anchor", "into a fragment"},
		{"keywords { if if }", "1:15: two keywords are named If; the other is at line 1", "remove one"},
		{"keywords { if }\nIf = \"IF\"", "2:1: the name If is taken by both a keyword and another rule (line 1)", "prefix"},
		{"keywords { invalid }", "1:12: this keyword would be named Invalid, which is the kind of errors", "prefix"},
		{"A = \"a\" -> push strng\nmode string {}", "1:17: unknown mode strng", "did you mean string?"},
		{"A = \"a\"\nmode m {}\nmode m {}", "3:6: mode m is already defined, at line 2", "one block"},
		{"A = \"a\"\nuse m\nmode m { use main }", "3:14: use main is recursive: it brings mode m into itself", "a mode of their own"},
		{`mode m { A = "a" }`, "1:6: warning: scanning starts in mode main, which has no rules", "use m"},
	})
}

func TestFaultsOfPatterns(t *testing.T) {
	checkFaults(t, []fault{
		{"A = ´ab[z-a]´", "1:9: invalid character class range: ´z-a´", "low to high"},
		{"A = ´(a´", "1:6: missing closing ): ´(a´", "balance"},
		{"A = ´a(?=b)´", "1:7: invalid or unsupported Perl syntax: ´(?=´", "A / B"},
		{`A = ´\1´`, `1:6: invalid escape sequence: ´\1´`, "back-references"},
		{"A = ´+´", "1:6: missing argument to repetition operator: ´+´", "backslash"},
		{"A = ´a{2000}´", "1:7: invalid repeat count: ´{2000}´", "outside"},
		{"option bytes\nA = ´[é]´", "2:7: not a single byte: ´é´", "outside the class"},
		{"A = ´^a|^b´", "1:9: ^ can only open a rule", "^(a|b)"},
		{"A = ´a$b´", "1:7: $ can only close a rule", `\$`},
		{"A = a a\na = ´^a´", "2:6: fragment a cannot have the anchor ^", "the rule that uses the fragment"},
		{`A = ´\bif\bx\b´`, `1:10: \b can only open or close a rule`, "a rule of its own"},
		{`A = "a" / eof "b"`, "1:11: eof can only be a whole rule, or the last thing in a rule's trailing context", "A / eof"},
		{`A = ´a.*?b´ - "ab"`, "1:1: A mixes a lazy quantifier with -, --, &, ~, /, $, a final \\b or an automaton", "without laziness"},
		{"A = ´x{d}\\{d}[{d}]{e}´\nd = \"1\"", "1:7: warning: {d} inside a pattern is literal text, not the fragment d", "bare"},
	})
}

func TestFaultsOfClassesAndGroups(t *testing.T) {
	checkFaults(t, []fault{
		{`A = ´\p{XID_Statr}´`, `1:6: unknown Unicode class ´\p{XID_Statr}´; did you mean XID_Start?`, "script or property"},
		{`A = ´[**]a**´`, "1:11: invalid nested repetition operator: ´**´", "backslash"},
		{`A = ´x(?P<n>(a|[)])+)y´`, "1:7: warning: a group inside a pattern captures nothing, so n is not a part of the token", "n:´(a|[)])+´"},
		{`A = ´[(?<a>]\(?<b>(?<c>\d)´`, "1:19: warning: a group inside a pattern captures nothing, so c is not a part of the token", `c:´\d´`},
		{"option bytes\n" + `A = ´[_\pL]´`, `2:8: warning: with option bytes, \pL knows only ASCII`, "write [A-Za-z] if"},
		{"option bytes\n" + `A = ´\P{Nd}´`, `2:6: warning: with option bytes, \P{Nd} knows only ASCII`, "write [^0-9] if that is what you mean;"},
		{"option bytes\n" + `A = ´\pZ´`, `2:6: warning: with option bytes, \pZ knows only ASCII`, `write [ ] if that is what you mean, and add \x80-\xFF`},
		{`A = ´\\pL\Q\pL\E\p{Any}\P{ascii}|\p{Greek}´` + "\noption bytes", `1:34: warning: with option bytes, \p{Greek} matches nothing`, "remove option bytes"},
	})
}

func TestFaultsOfActions(t *testing.T) {
	checkFaults(t, []fault{
		{`A = "a" -> psh m`, "1:12: unknown action psh", "did you mean push?"},
		{`A = "a" -> skip`, "1:12: unknown action skip", "name the rule _"},
		{`A = "a" -> push`, "1:16: expected a name, found the end of the file", "the name of a mode"},
		{`A = "a" -> pop pop`, "1:16: expected a comma, found pop", "commas"},
		{`A = "a" -> pop main`, "1:16: expected the end of the line, found main", "push M, pop"},
		{`A = "a" -> more`, "1:12: more is for _ rules", "name this rule _"},
		{`A = "a" -> error "no"`, "1:12: error is for rules named Invalid", "name this rule Invalid"},
		{`Invalid = "a" -> error ""`, "1:24: the error message is empty", "leave the action out"},
		{`a = "a" -> pop`, "1:9: fragment a cannot have actions", "a capital"},
		{`a = "a" / "b"`, "1:11: fragment a cannot have trailing context", "a capital"},
	})
}

func TestFaultsOfLookahead(t *testing.T) {
	checkFaults(t, []fault{
		{`A = "a" / "b" !"c"`, "1:15: ! can only follow / directly", "A / !(B | C)"},
		{`A = "a" / !eof`, "1:12: ! cannot rule out the end of the input", "A / byte"},
		{`A = "a" / !("b" | eof)`, "1:19: ! cannot rule out the end of the input", "A / ´[^b]´"},
		{`A = "a" / "b" / !"c"`, "1:15: a rule has one / at most", "A / B (´[^c]´ | eof)"},
		{`a = "a" / !"b"`, "1:12: fragment a cannot have trailing context", "a capital"},
		{`A = ´a\b$´`, `1:7: \b can only open or close a rule`, "first or last"},
		{`A = ´a\b´ / "b"`, `1:7: \b can only open or close a rule`, "first or last"},
		{`A = ´a$´ / !"b"`, "1:7: $ can only close a rule", "put it last"},
		{"A = a\na = ´\\Ba´", `2:6: fragment a cannot have the anchor \B`, "the rule that uses the fragment"},
		{"A = ´a\\b´\nB = A", "2:5: A cannot be used like a fragment: it has several rules, context or an anchor", "into a fragment"},
		{`A = ´a.*?b\b´`, `1:1: A mixes a lazy quantifier with -, --, &, ~, /, $, a final \b or an automaton`, "without laziness"},
		{"keywords { a b c } / paren", "1:22: unknown name paren", "define it"},
		{"keywords { a b c } -> push m", "1:28: unknown mode m", "define it"},
	})
}

func TestFaultsOfParts(t *testing.T) {
	checkFaults(t, []fault{
		{`A = "a" ("." x:"b")*`, "1:14: the part x is inside a repetition, an operator or a context", `x:("." A)*`},
		{`A = x:(x:"a")`, "1:8: the part x is named twice in one sequence", "rename one"},
		{`A = (x:"a" | "b") ("c" | x:"d")?`, "1:26: the part x is named twice in one sequence", "rename one"},
		{"A = x:\"a\"\ntest \"a\" -> A y:\"a\"", "2:15: unknown part y", "a rule of A"},
		{"A = x:\"a\"\ntest \"a\" -> x:\"a\"", "2:13: a part must follow its token", "frac:"},
		{"A = \"a\"\ntest \"a\" -> A error \"no\"", "2:15: only Invalid has an error", "Invalid error"},
		{`A = "a" / x:"b"`, "1:11: the part x is inside a repetition, an operator or a context", "sequences, alternatives"},
		{"A = a\na = x:\"a\"", "2:5: fragment a cannot have a part", "x:a"},
		{`A = x:"a" x:"b"`, "1:11: the part x is named twice in one sequence", "rename one"},
		{`A = text:"a"`, "1:5: a part cannot be called text", "errorf"},
		{`A = end:"a"`, "1:5: a part cannot be called end", "at"},
		{`_ = x:"a"`, "1:1: warning: the parts of a _ rule cannot be read, since it gives no token", "name the rule"},
		{`A = "a" -> errorf "no"`, "1:12: errorf is for rules named Invalid", "name this rule Invalid"},
		{`Invalid = "a" -> errorf "%d" text`, "1:25: errorf has no verb %d", "%q"},
		{`Invalid = "a" -> errorf "5%"`, "1:25: errorf has no verb %", "%% for a percent sign"},
		{`Invalid = "a" -> errorf "%q", text`, "1:25: the format has 1 verb, but 0 arguments", "no commas"},
		{`Invalid = "a" -> errorf "no" text`, "1:25: the format has 0 verbs, but 1 argument", "for each verb"},
		{`Invalid = "a" -> error "%q" text`, "1:29: error takes no arguments", "errorf"},
		{`Invalid = esc:"a" -> errorf "%q" ecs`, "1:34: unknown part ecs", "did you mean esc?"},
		{`Invalid = "a" -> error "no" at start`, "1:32: unknown part start", "or write end"},
		{`Invalid = "a" -> error "no" at text`, "1:32: at takes a part or end, not text", "leave the at out"},
		{`Invalid = "a" -> errorf "%s" end`, "1:30: errorf takes parts and text, not end", "write at end"},
		{`A = x:´a+´ - "aa"`, "1:5: the part x is inside a repetition, an operator or a context", "x:(A - B)"},
		{`A = _x:"a"`, "1:5: a part cannot be called _x", "with a letter"},
		{`Invalid = "a" -> at end`, "1:18: at must follow error or errorf", "at end"},
		{`Invalid = "a" -> error "no" at end, at end`, "1:37: an error has one position", "remove"},
	})
}

func TestFaultsOfStatements(t *testing.T) {
	const rule = "\nAdd = \"+\""
	checkFaults(t, []fault{
		{`import "b.fagen"` + rule, "1:1: unknown statement import", `include "b.fagen"`},
		{"else pop" + rule, "1:6: expected ->, found pop", "else -> pop"},
		{"else -> pop\nelse -> pop" + rule, "2:1: mode main has a second else", "keep one"},
		{"else -> goto m" + rule, "1:14: unknown mode m", "define it"},
		{"else -> goto main" + rule, "1:14: else goes round for ever: main -> main", "remove the else"},
		{"else -> goto a\nmode a { else -> goto b }\nmode b { else -> goto a }" + rule, "2:23: else goes round for ever: a -> b -> a", "remove the else"},
		{`test "+" Add` + rule, "1:10: expected ->, found Add", `test "1+2" ->`},
		{`test "++" -> Add, Add` + rule, "1:17: expected a name, found ,", "spaces between"},
		{`test "+" -> Ad` + rule, "1:13: unknown token Ad", "did you mean Add?"},
		{`test "+" -> Add EOF` + rule, "1:17: a test does not list EOF", "leave out"},
		{`test "` + strings.Repeat("+", maxTestInput+1) + `" ->` + rule, "1:6: the input has 65537 bytes; the limit is 65536", "in Go"},
		{"include common" + rule, "1:9: expected a string, found common", `include "file.fagen"`},
		{`include "/a.fagen"` + rule, `1:9: "/a.fagen" is not a relative path`, "relative to this file"},
		{"include \"a.fagen\"\nA = a", `1:9: cannot include "a.fagen": this spec has no access to files`, "a file system"},
	})
}

func TestFaultsOfOptions(t *testing.T) {
	const rules = "\nNl = \"\\n\"\nOpen = \"(\""
	checkFaults(t, []fault{
		{"option colum byte", "1:8: unknown option colum", "did you mean column?"},
		{"option text bytes", "1:13: expected []byte after option text, found bytes", "option text []byte"},
		{"option newline crlf", "1:16: expected cr after option newline, found crlf", "option newline cr"},
		{"option bom\n", "1:11: expected keep after option bom, found the end of the line", "option bom keep"},
		{"option column rune", "1:15: expected byte, char or utf16 after option column, found rune", "for code points"},
		{"option column byte\noption column char", "2:8: option column is given twice", "keep one"},
		{"option indent {}", "1:8: option indent does not name the token that ends a line", "newline Newline"},
		{"option indent { newline Nl Cr }", "1:28: newline takes one token", "the same name"},
		{"option indent { newline Nl, newline Nl }", "1:29: newline is given twice", "keep one"},
		{"option indent { newline Nl, open Open }", "1:8: option indent needs both open and close, or neither", "close RParen"},
		{"option indent { newline Nl, tab 0 }", "1:33: 0 is not a number from 1 to 100", "tab 8"},
		{"option indent { newline Nl, tabs 4 }", "1:29: unknown setting tabs", "tab 8"},
		{"option indent { newline NL }" + rules, "1:25: unknown token NL", "did you mean Nl?"},
		{"option indent { newline Nl, open Open, close Open }" + rules, "1:46: option indent names Open twice", "one role"},
		{"option indent { newline Nl }\nIndent = \" \"" + rules, "2:1: Indent is a kind that option indent adds", "rename"},
	})
}

func TestFaultsOfOptionKind(t *testing.T) {
	checkFaults(t, []fault{
		{"option kind token.Token {}", "1:13: a package is named by its import path, in quotes", `"go/token".Token`},
		{"option kind T { EOF = token.EOF }", "1:23: a constant goes without its package's name", "remove token"},
		{"option kind T { EOF = -1 }", "1:23: a number here cannot be negative", "declare a constant"},
		{"option kind T { A = '==' }", "1:21: '==' is not one character", "'+'"},
		{`option kind T { A = "+" }`, `1:21: expected a constant, found "+"`, "single quotes"},
		{"option kind T { A = a, A = b }", "1:24: A is given a constant twice", "keep one"},
		{"option kind T { lower }", "1:17: unknown setting lower", "upper"},
		{"Add = \"+\"\noption kind T { EOF = 0 }", "2:8: option kind does not name the constant for Invalid", "Invalid = constant"},
		{"Add = \"+\"\noption kind T { EOF = 0, Invalid = 1, Ad = 2 }", "2:39: unknown token Ad", "did you mean Add?"},
		{"Plus = add\nadd = \"+\"\noption kind T { EOF = 0, Invalid = 1, Add = 2 }", "3:39: unknown token Add", "add a rule for it"},
		{"Pi = \"π\"\noption kind byte { EOF = 0, Invalid = 1, chars }", `1:1: Pi is given '\u03c0', which the type byte cannot hold`, "int"},
	})
}

func TestLimits(t *testing.T) {
	// chain returns n lines, each made of its own number and the next.
	chain := func(n int, format string) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, format+"\n", i, i+1)
		}
		return b.String()
	}
	nested := func(n int, inner string) string { return strings.Repeat("(", n) + inner + strings.Repeat(")", n) }

	mustParse(t, "A = "+nested(MaxDepth-1, `"a"`))
	mustParse(t, `A = "a"{1000}{1000}`)
	checkFaults(t, []fault{
		{"A = " + nested(MaxDepth, `"a"`), "1:1005: expressions nest at least 1001 deep; the limit is 1000", "flatten"},
		{"A = ´" + nested(2000, "a") + "´", "1:6: the pattern nests at least 1001 deep; the limit is 1000", "simplify"},
		{
			chain(5000, "f%d = f%d") + "f5000 = \"a\"\nA = f0",
			"1000:8: f999 nests at least 1001 deep, counting its fragments; the limit is 1000", "flatten",
		},
		{
			chain(60, "f%[2]d = f%[1]d f%[1]d") + "f0 = \"a\"\nA = f60",
			"20:7: f20 expands to at least 1048576 characters and classes; the limit is 1000000", "is a copy",
		},
		{`A = "a"{1000}{1001}`, "1:14: A expands to at least 1001000 characters and classes; the limit is 1000000", "is a copy"},
		{strings.Repeat("A = byte\n", maxRules+2), "100001:1: the spec has 100002 rules; the limit is 100000", "a map"},
		{
			"use m0\n" + chain(1500, "mode m%d { A = byte\nuse m%d }") + "mode m1500 {}",
			"173:5: use expands to at least 1000001 rules; the limit is 1000000", "fewer",
		},
	})
}

func TestLimitOnClasses(t *testing.T) {
	if os.Getenv("FAGEN_LONG") == "" {
		t.Skip("parses eight million ranges; set FAGEN_LONG=1")
	}
	_, report := parse("A = " + strings.Repeat(`´\pL´`, 20_000))
	require.Equal(t, 1, report.Errors())
	assert.Regexp(t, `the patterns hold at least 800\d{4} ranges of characters; the limit is 8000000`, report.String())
}

// Each line marked ! has a mistake, which must neither hide nor cause another.
func TestRecovery(t *testing.T) {
	const text = `
		A = 'a' 'b'            // !
		  | "c"
		b = ("b"               // !
		C = b
		D = "d" {              // !
		E = nothing            // !
		keywords { x + y       // !
			z }
		mode m {
			F = "f" -> jump    // !
			G = automaton {
				start a
				a => b         // !
			}
			H = "h" -> push n  // !
		}
		option kind T {
			EOF = -1           // !
			Invalid = bad
		}
		I = ´(´ -> push m      // !`
	var want, got []int
	for i, line := range strings.Split(text, "\n") {
		if strings.HasSuffix(line, "!") {
			want = append(want, i+1)
		}
	}
	_, report := parse(text)
	for _, d := range report.Diagnostics() {
		got = append(got, report.File.Line(d.Pos))
	}
	assert.Equal(t, want, got, report.String())
}
