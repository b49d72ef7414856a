package samples_test

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// An edit replaces a stretch of a spec's text. Edits are made on the text, and so
// know nothing of the automata that the samples come from. Some give no valid spec.
type edit struct {
	start, end int
	text       string
}

func (e edit) apply(spec string) string { return spec[:e.start] + e.text + spec[e.end:] }

// line returns the edited line, with a mark at the edit.
func (e edit) line(spec string) string {
	after, _, _ := strings.Cut(spec[e.end:], "\n")
	return spec[strings.LastIndexByte(spec[:e.start], '\n')+1:e.start] + "«" + e.text + "»" + after
}

const (
	charSyntax  = `\\x\{\w+\}|\\x\w\w|\\[pP]\{[^}]*\}|\\[pP].|\\.|.`
	countSyntax = `[*+?]|\{\d+(?:,\d*)?\}`
)

var (
	specWord    = regexp.MustCompile("//.*|->.*|`[^`]*`" + `|"(?:[^"\\\n]|\\.)*"|(?:option|keywords)[^\n{]*(?:\{[^}]*\})?|\w+ *[=:]|(?:mode|use) \w+|\w+|\)|` + countSyntax)
	patternWord = regexp.MustCompile(`\[\^?(?:\[:\w+:\]|\\.|[^\]])+\]|\(\?\w+\)|\((?:\?\w*:)?|` + countSyntax + `|` + charSyntax)
	classItem   = regexp.MustCompile(`\[:\w+:\]|(` + charSyntax + `)(?:-(` + charSyntax + `))?`)
	count       = regexp.MustCompile(`^(?:` + countSyntax + `)`)

	spelledOut = strings.NewReplacer(`\d`, `0-9`, `\w`, `0-9A-Za-z_`, `\s`, `\t\n\f\r `, `[:xdigit:]`, `0-9A-Fa-f`)
)

// mutants returns every edit that widens or narrows a range by one, loosens a
// count, or makes a piece optional.
func mutants(spec string) (edits []edit) {
	for _, at := range specWord.FindAllStringIndex(spec, -1) {
		word := spec[at[0]:at[1]]
		if strings.HasPrefix(word, "//") || word[0] != '"' && word[0] != '`' && strings.ContainsAny(word, " =:>") {
			continue
		}
		edits = append(edits, loosen(spec, at[0], at[1])...)
		if word[0] != '`' {
			continue
		}
		for _, in := range patternWord.FindAllStringIndex(word[1:len(word)-1], -1) {
			start, end := at[0]+1+in[0], at[0]+1+in[1]
			if spec[start] != '(' && spec[start] != '|' {
				edits = append(edits, loosen(spec, start, end)...)
			}
			for _, class := range resize(spec[start:end]) {
				edits = append(edits, edit{start, end, class})
			}
		}
	}
	return edits
}

// loosen returns the edits of a count, or of a piece that has none.
func loosen(spec string, start, end int) (edits []edit) {
	var texts []string
	switch word := spec[start:end]; {
	case word == "*":
	case word == "+", word == "?":
		texts = []string{"*"}
	case count.MatchString(word):
		lo, hi, isRange := strings.Cut(strings.Trim(word, "{}"), ",")
		if !isRange {
			hi = lo
		}
		if n, _ := strconv.Atoi(lo); n > 0 {
			texts = append(texts, fmt.Sprintf("{%d,%s}", n-1, hi))
		}
		if n, err := strconv.Atoi(hi); err == nil {
			texts = append(texts, fmt.Sprintf("{%s,%d}", lo, n+1))
		}
	case !count.MatchString(spec[end:]):
		texts = []string{word + "?"}
	}
	for _, text := range texts {
		edits = append(edits, edit{start, end, text})
	}
	return edits
}

// resize returns a class with each end of each range moved by one, both ways. A
// single character counts as a range.
func resize(class string) (classes []string) {
	if class == `\d` || class == `\w` || class == `\s` {
		class = "[" + class + "]"
	}
	if class[0] != '[' {
		return nil
	}
	body, negated := strings.CutPrefix(spelledOut.Replace(class[1:len(class)-1]), "^")
	open := map[bool]string{false: "[", true: "[^"}[negated]
	for _, at := range classItem.FindAllStringSubmatchIndex(body, -1) {
		if at[2] < 0 {
			continue
		}
		lo := character(body[at[2]:at[3]])
		hi := lo
		if at[4] >= 0 {
			hi = character(body[at[4]:at[5]])
		}
		ranges := [][2]rune{{lo - 1, hi}, {lo, hi + 1}, {lo + 1, hi}, {lo, hi - 1}}
		if lo == hi {
			ranges = ranges[:3]
		}
		for _, r := range ranges {
			text := ""
			if r[0] <= r[1] {
				text = fmt.Sprintf(`\x{%X}-\x{%X}`, r[0], r[1])
			}
			if lo >= 0 && r[0] >= 0 {
				classes = append(classes, open+body[:at[0]]+text+body[at[1]:]+"]")
			}
		}
	}
	return classes
}

// character returns what an item of a class stands for, or -1 if it is a named class.
func character(item string) rune {
	tree, err := syntax.Parse("["+strings.Replace(item, "^", `\x5E`, 1)+"]", syntax.Perl)
	if err != nil || tree.Op != syntax.OpLiteral {
		return -1
	}
	return tree.Rune[0]
}

func TestMutants(t *testing.T) {
	const spec = "A = `[b-d]x{2}` (y \"z\")+ -> pop // c"
	var got []string
	for _, e := range mutants(spec) {
		got = append(got, spec[e.start:e.end]+" "+e.text)
	}
	assert.Equal(t, []string{
		"`[b-d]x{2}` `[b-d]x{2}`?", "[b-d] [b-d]?",
		`[b-d] [\x{61}-\x{64}]`, `[b-d] [\x{62}-\x{65}]`, `[b-d] [\x{63}-\x{64}]`, `[b-d] [\x{62}-\x{63}]`,
		"{2} {1,2}", "{2} {2,3}", "y y?", `"z" "z"?`, "+ *",
	}, got)
}
