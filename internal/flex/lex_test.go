package flex

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fagen/fagen/internal/flex/spectext"
	"github.com/fagen/fagen/model"
)

func TestFilesAgreeWithFlex(t *testing.T) {
	for _, path := range sampleFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			agreeWithFlex(t, readFile(t, path))
		})
	}
}

func TestRandomGrammarsAgreeWithFlex(t *testing.T) {
	options := []string{"caseless", "8bit", "lex-compat"}
	for seed := range uint64(effort(1, 9)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			agreeWithFlex(t, randomGrammar(rand.New(rand.NewPCG(seed, 0)), options[seed%3]))
		})
	}
}

func agreeWithFlex(t *testing.T, text string) {
	binary, names := buildWithFlex(t, text)
	p := compiled(t, imported(t, text).spec)
	inputs := inputsFor(t, p)
	for i, want := range runScanner(t, binary, inputs) {
		for j, token := range want {
			code, place, _ := strings.Cut(token, " ")
			if strings.HasPrefix(names[code], "FINAL") { // what an <<EOF>> rule returns has no text
				place = "end"
			}
			want[j] = names[code] + " " + place
		}
		requireTokens(t, want, scan(p, inputs[i]), inputs[i], text, p)
	}
}

var returnedName = regexp.MustCompile(`return \(?([A-Z]\w*)`)

// buildWithFlex returns a program that runs the scanner, and the name for each code that it prints.
func buildWithFlex(t *testing.T, text string) (binary string, names map[string]string) {
	needTools(t, "flex", "gcc")
	names = map[string]string{"-1": model.Invalid}
	for char := range rune(256) {
		names[fmt.Sprint(char)] = spectext.CharacterName(char)
	}
	var header strings.Builder
	defined := map[string]bool{}
	for _, m := range returnedName.FindAllStringSubmatch(text, -1) {
		if code := fmt.Sprint(len(names)); !defined[m[1]] {
			defined[m[1]], names[code] = true, m[1]
			fmt.Fprintf(&header, "#define %s %s\n", m[1], code)
		}
	}
	files := map[string]string{"lexer.l": text, "tokens.h": header.String(), "driver.c": readFile(t, filepath.Join(sampleDir, "driver.c"))}
	return build(t, files, "flex -w lexer.l", "gcc -w -o scanner driver.c"), names
}

// randomGrammar returns rules in many start conditions, each entered by a byte
// of its own. Contexts have a fixed length, since flex gets others wrong,
// and under lex-compat some of those too.
func randomGrammar(random *rand.Rand, option string) string {
	g := grammar{
		Rand: random,
		atoms: strings.Fields("` " + `a b B k - . \n "ab" "a." "" \. \x61 \351 ]
			[ab] [^a] [a-c] [B-b] [-.] [^\n\200-\377] [[:upper:]_] [[:^lower:]k] [a-k]{-}[b] [a]{+}[K]`),
		groups:  []string{"(", "(?i:", "(?-i:", "(?s:", "(?is:"},
		repeats: []string{"*", "+", "?", "{2}", "{0,2}", "+?"},
	}
	compat, inDefinitions := option == "lex-compat", g
	if compat { // it has no flags, and no quantifier may follow a count
		g.groups = []string{"("}
		inDefinitions = grammar{random, g.atoms, g.groups, []string{"*", "+", "?"}}
	}
	pick, pattern := g.pick, g.pattern

	const conditions, definitions, rules = 12, 6, 60
	var b strings.Builder
	b.WriteString("%option " + option + "\n")
	for i := range conditions {
		fmt.Fprintf(&b, "%s c%d\n", pick("%x", "%x", "%s"), i)
	}
	for i := range definitions {
		fmt.Fprintf(&b, "d%d %s\n", i, inDefinitions.pattern(random.IntN(3), i))
	}
	b.WriteString("%%\n")
	for i := range conditions {
		fmt.Fprintf(&b, "<INITIAL>\\%o BEGIN(c%d);\n", 0x10+i, i)
	}
	condition := func() string { return fmt.Sprint("c", random.IntN(conditions)) }
	for i := range rules {
		prefix := pick("<"+condition()+">", "<"+condition()+">", "<"+condition()+">", "<"+condition()+","+condition()+">")
		if random.IntN(10) == 0 {
			prefix = pick("", "<*>")
		}
		body := pattern(1+random.IntN(3), definitions)
		if random.IntN(4) == 0 && !compat {
			body = "(" + body + ")" + pick("a", "[bk]") + pick("$", "/b", `/[a\n].`)
		}
		action := fmt.Sprintf("return T%d;", i)
		action = pick(action, action, action, ";", "{ BEGIN("+condition()+"); "+action+" }")
		fmt.Fprintf(&b, "%s%s%s %s\n", prefix, pick("", "", "", "^"), body, action)
	}
	return b.String()
}
