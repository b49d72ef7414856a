package spec

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/regex"
)

// parse reads text, in which ´ stands for the backquote that a raw string cannot hold.
func parse(text string) (*Spec, *source.Report) {
	report := &source.Report{File: source.New("test.fagen", backquoted(text))}
	return Parse(report), report
}

func backquoted(text string) string { return strings.ReplaceAll(text, "´", "`") }

func mustParse(t *testing.T, text string) *Spec {
	t.Helper()
	spec, report := parse(text)
	require.Empty(t, report.String())
	return spec
}

// dump writes e with its structure explicit.
func dump(e Expr) string {
	switch e := e.(type) {
	case *Leaf:
		if text, ok := e.Regex.(regex.Literal); ok {
			return fmt.Sprintf("%q", string(text))
		}
		return e.Regex.String()
	case *Ref:
		return e.Name
	case *Part:
		return e.Name + ":" + dump(e.Sub)
	case *Repeat:
		return fmt.Sprintf("%s{%d,%d}", dump(e.Sub), e.Min, e.Max)
	case *Operation:
		var parts []string
		for _, operand := range e.Operands {
			parts = append(parts, dump(operand))
		}
		if e.Op == UpTo {
			return "~(" + parts[0] + ")"
		}
		return "(" + strings.Join(parts, string(e.Op)) + ")"
	case *Automaton:
		text := fmt.Sprint(e.States, e.Starts, e.Finals)
		for _, arrow := range e.Arrows {
			if text += fmt.Sprintf(" %d>%d", arrow.From, arrow.To); arrow.On != nil {
				text += dump(arrow.On)
			}
		}
		return text
	}
	return "eof"
}

func dumpRule(r *RuleDecl) string {
	text := [...]string{model.LineStart: "^ ", model.InputStart: `\A `}[r.Place] + string(r.Leading) + dump(r.Expr)
	if r.Context != nil {
		text += " / " + dump(r.Context)
	}
	if text += string(r.Trailing); r.Excluded != nil {
		text += " / !" + dump(r.Excluded)
	}
	if r.More {
		text += " more"
	}
	if r.Error != "" {
		text += " error:" + r.Error
	}
	for _, arg := range r.Args {
		text += " " + arg.Text
	}
	if r.ErrorAt.Text != "" {
		text += " at:" + r.ErrorAt.Text
	}
	for _, move := range r.Moves {
		text += fmt.Sprintf(" %s:%s", move.Op, move.Mode.Text)
	}
	return text
}

func TestRules(t *testing.T) {
	const fragments = "\na = \"a\"\nb = \"b\"\nc = \"c\"\n"
	for text, want := range map[string]string{
		// Operands.
		`A = "x\t\xff\u00e9"`: `"x\t\xffé"`,
		`A = ´[a-c]+´`:        `[a-c]+`,
		`A = ´(x)´`:           `"x"`,
		`A = "//" // comment`: `"//"`,
		"A = B\nB = a":        `B`,

		// Precedence.
		`A = a b | c`:           `((a b)|c)`,
		`A = a (b | c)`:         `(a (b|c))`,
		`A = a - b & c | a`:     `(((a-b)&c)|a)`,
		`A = a b - c a`:         `((a b)-(c a))`,
		`A = ~a+ b`:             `(~(a{1,-1}) b)`,
		`A = a | b / c | eof`:   `(a|b) / (c|eof)`,
		`A = a* b? (c+)?`:       `(a{0,-1} b{0,1} c{1,-1}{0,1})`,
		`A = a{2} b{2,} c{2,3}`: `(a{2,2} b{2,-1} c{2,3})`,

		`A = a b -- c - a | b`:  `((((a b)--c)-a)|b)`,
		`A = x:a+ y:~b c | x:c`: `((x:a{1,-1} y:~(b) c)|x:c)`,
		`A = a /! b | c`:        `a / !(b|c)`,

		// Lines.
		"A =\n a |\n\n b":          `(a|b)`,
		"A = a // one\n\n | b":     `(a|b)`,
		"A = (\n a\n b\n - c\n)":   `((a b)-c)`,
		"A = a /\n b ->\n pop":     `a / b pop:`,
		"_ = a -> more,\n\t pop\n": `a more pop:`,

		// Anchors.
		`A = ´^´ a`:       `^ ("" a)`,
		`A = ´\A´ a ´\z´`: `\A ("" a "") / eof`,
		`A = a ´$´`:       `(a "") / (\n|\r\n|eof)`,
		`A = a / b ´\z´`:  `a / ((b "") eof)`,
		`A = ´[$^]´`:      `[$\^]`,

		`A = ´^\b´ a ´\B´`:             `^ \b("" a "")\B`,
		`A = ´^´ ´\B´ a`:               `^ \B("" "" a)`,
		`A = x:´\b[ab]\b´ / !c`:        `\bx:[ab]\b / !c`,
		`A = a / ´\b´`:                 `a\b`,
		`A = a / b ´\b´`:               `a / (b "")\b`,
		"option newline cr\nA = a ´$´": `(a "") / (\n|\r\n|\r|eof)`,

		// Actions.
		`A = a -> pop, push main, goto main`:                 `a pop: push:main goto:main`,
		`Invalid = a -> error "no\n", pop`:                   "a error:no\n pop:",
		`Invalid = a -> error "5% {x} %%"`:                   "a error:5% {x} %%",
		`Invalid = a -> errorf "5%%", at end`:                "a error:5% at:end",
		`Invalid = x:a -> errorf "%q %%%s" x text at x, pop`: "x:a error:%q %%%s x text at:x pop:",
		`Invalid = at:a pop:b -> errorf "%s%s" at pop at at`: "(at:a pop:b) error:%s%s at pop at:at",

		// The words of the language are not reserved.
		"A = mode use\nmode = a\nuse = b":                                  `(mode use)`,
		"A = (test\ninclude \"x\"\nelse)\ntest = a\ninclude = b\nelse = c": `(test include "x" else)`,
		"A = automaton{2}\nautomaton = a":                                  `automaton{2,2}`,

		"A = automaton {\nstart p\naccept q, 2\np -> q on a | b\nq -> 2\nstart -> p\n}": `[p q 2 start] [0] [1 2] 0>1(a|b) 1>2 3>0`,
	} {
		t.Run(text, func(t *testing.T) {
			assert.Equal(t, want, dumpRule(mustParse(t, text+fragments).Rules[0]))
		})
	}
}

func TestOptionBytesAppliesWhereverItStands(t *testing.T) {
	assert.Equal(t, `"é"`, dumpRule(mustParse(t, `A = ´\xe9´`).Rules[0]))
	assert.Equal(t, `"\xe9"`, dumpRule(mustParse(t, "A = ´\\xe9´\noption bytes").Rules[0]))
}

func names(rules []*RuleDecl) string {
	var list []string
	for _, rule := range rules {
		list = append(list, rule.Name.Text)
	}
	return strings.Join(list, " ")
}

func namesIn(mode *ModeDecl) string {
	var rules []*RuleDecl
	for _, entry := range mode.Entries {
		rules = append(rules, entry.Rule)
	}
	return names(rules)
}

func TestKeywordNames(t *testing.T) {
	for text, want := range map[string]string{
		"keywords { if current_date\n utf8 }":     "If CurrentDate Utf8",
		`keywords { SELECT isNull __init__ été }`: "SELECT IsNull Init Été",
		`keywords nocase { SELECT GROUP_BY }`:     "Select GroupBy",
		"keywords nocase Kw\n{ token 2d }":        "KwToken Kw2d",
		`keywords { "#include" "end-if" }`:        "Include EndIf",
	} {
		assert.Equal(t, want, names(mustParse(t, text).Rules), text)
	}
}

func TestKeywordsShareContextAndActions(t *testing.T) {
	for ending, want := range map[string]string{
		`/ "(" -> push main`: ` / "(" push:main`,
		`/ ´\b´`:             `\b`,
		`/ ´$´`:              ` / ("" (\n|\r\n|eof))`,
		"/\n!´[0-9]´":        ` / ![0-9]`,
	} {
		rules := mustParse(t, "keywords {\na\nb\n} "+ending).Rules
		assert.Equal(t, []string{`"a"` + want, `"b"` + want}, []string{dumpRule(rules[0]), dumpRule(rules[1])})
	}
}

func TestIndentKindsGetConstants(t *testing.T) {
	spec := mustParse(t, `
		option kind int { upper, chars, EOF = 0, Invalid = bad, Dedent = outdent }
		option indent { newline Nl }
		Nl = "\n"`)
	assert.Equal(t, "INDENT", spec.Kinds.Values["Indent"].Text)
	assert.Equal(t, "outdent", spec.Kinds.Values["Dedent"].Text)
}

func TestUseStandsForRulesInPlace(t *testing.T) {
	spec := mustParse(t, `
		A = "a"
		use inner
		mode inner {
			B = "b"
			use shared
			C = "c"
		}
		use shared
		mode shared { D = "d" }
		mode main { E = "e" }`)
	got := map[string]string{}
	for _, mode := range spec.Modes {
		got[mode.Name.Text] = namesIn(mode)
	}
	assert.Equal(t, map[string]string{"main": "A B D C E", "inner": "B D C", "shared": "D"}, got)
}

func TestKindValues(t *testing.T) {
	const rules = `
		AddAssign = "+="
		Utf8Name  = "u" "8"
		Plus      = "+"
		Quote     = ´"´
		keywords { x }`
	for settings, want := range map[string]string{
		"":                           "AddAssign Utf8Name Plus Quote X",
		"prefix item":                "itemAddAssign itemUtf8Name itemPlus itemQuote itemX",
		"upper, prefix T_":           "T_ADD_ASSIGN T_UTF8_NAME T_PLUS T_QUOTE T_X",
		"prefix tok, suffix Kind":    "tokAddAssignKind tokUtf8NameKind tokPlusKind tokQuoteKind tokXKind",
		"chars":                      `AddAssign Utf8Name '+' '"' X`,
		"chars\nPlus = add\nX = 0x7": `AddAssign Utf8Name add '"' 0x7`,
	} {
		spec := mustParse(t, "option kind int {\nEOF = 0, Invalid = bad\n"+settings+"}"+rules)
		var got []string
		for _, rule := range spec.Rules {
			got = append(got, spec.Kinds.Values[rule.Name.Text].Text)
		}
		assert.Equal(t, want, strings.Join(got, " "), settings)
	}
}
