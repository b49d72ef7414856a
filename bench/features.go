package main

import (
	"slices"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
	"github.com/fagen/fagen/examples/sql"
)

// specRows show what a feature of the spec costs, or an awkward input.
// The variants of the Go spec are defined in mkpeers/specs.go.
var specRows = []row{
	variant("spec/eof-context", 0.9, goLines, generated.GoEOF),
	variant("spec/context", 0.7, goLong, generated.GoContext),
	variant("spec/context-two-bytes", 0.7, goLong, generated.GoContext2),
	variant("spec/negative-context", 0.7, goLong, generated.GoNegative),
	variant("spec/word-boundary", 0.7, goLong, generated.GoBoundary),
	variant("spec/unused-parts", 1, goLong, generated.GoParts),
	variant("spec/1000-keywords", 0, goLong, generated.Go1000),
	variant("spec/10000-keywords", 0, goLong, generated.Go10000),
	variant("spec/more", 0.7, goLong, generated.GoMore),
	variant("spec/push-pop", 0.5, goLong, generated.GoPush),
	variant("spec/push-for-one-token", 0.75, goLong, generated.GoMember),
	variant("spec/goto", 0.75, goLong, generated.GoGoto),
	variant("spec/goto-short-lines", 0.75, goLines, generated.GoGoto),
	variant("spec/after", 0.75, goLong, generated.GoAfter),
	variant("spec/after-short-lines", 0.75, goLines, generated.GoAfter),
	{
		name: "spec/indent", floor: 0.7, input: pythonFiles, subject: loop(generated.Python.Sum),
		against: "without the option", baselines: []side{loop(generated.PythonFlat.Sum)},
		check: func(src string) error {
			return same(visible(generated.Python, src), visible(generated.PythonFlat, src))
		},
	},
	againstIndexByte("spec/text-between-tags", generated.Tags),
	againstIndexByte("spec/bytes-between-tags", generated.TagsBytes),
	hostile("hostile/go", loop(generated.Golang.Sum), "'//*\n", "'//x\n"),
	hostile("hostile/sql", loop(sumSQL), "$$--$$,", "$$ab$$,"),
}

// variant compares a variant of the Go spec with the spec itself. They must cut
// the input alike, but a variant may give a token another kind.
func variant(name string, floor float64, in input, s generated.Scanner) row {
	r := shareOfBare(name, floor, in, s.Sum)
	r.check = func(src string) error { return same(kindless(tokens(s, src)), kindless(tokens(generated.Golang, src))) }
	return r
}

func kindless(all []found) []found {
	for i := range all {
		all[i].kind = 0
	}
	return all
}

// visible returns the tokens that are neither empty nor line ends.
func visible(s generated.Scanner, src string) []found {
	return slices.DeleteFunc(kindless(tokens(s, src)), func(t found) bool { return strings.TrimSpace(t.text) == "" })
}

// hostile compares two inputs of one size: some ordinary text, and then a piece
// over and over. Where the bad piece is entered in the middle, it looks like the
// start of a long token.
func hostile(name string, s side, bad, harmless string) row {
	text := func(piece string) string { return strings.Repeat("a = b + 1;", 20) + strings.Repeat(piece, 50_000) }
	return row{
		name: name, floor: 0.3, input: fixed(text(bad)), subject: s,
		against: "harmless text", baselines: []side{s.on(func([]string) []string { return []string{text(harmless)} })},
	}
}

func sumSQL(texts []string) (sum int) {
	for t, err := range sql.Tokens(sql.NewScanner(texts[0])) {
		if err != nil {
			panic(err) // both inputs of the row are well formed
		}
		sum += int(t.Kind) + t.Offset + len(t.Text)
	}
	return sum
}

// between returns an input of 150 to 250 bytes of Go source, then a separator, and so on.
func between(separator string) input {
	return goLong.then(func(texts []string) []string {
		var out strings.Builder
		for src := strings.ReplaceAll(texts[0], separator[:1], " "); len(src) > 250; {
			n := 150 + int(src[0])%100
			out.WriteString(strings.ToValidUTF8(src[:n], "") + separator)
			src = src[n:]
		}
		return []string{out.String()}
	})
}

func againstIndexByte(name string, s generated.Scanner) row {
	sum := func(texts []string) (sum int) {
		for src, at := texts[0], 0; at < len(src); {
			t := nextTagOrText(src, at)
			sum, at = sum+t.kind+t.offset+len(t.text), at+len(t.text)
		}
		return sum
	}
	return row{
		name: name, floor: 0.6, input: between("<em>"), subject: loop(s.Sum),
		against: "strings.IndexByte", baselines: []side{loop(sum)},
		check: func(src string) error {
			var want []found
			for at := 0; at < len(src); at += len(want[len(want)-1].text) {
				want = append(want, nextTagOrText(src, at))
			}
			return same(tokens(s, src), want)
		},
	}
}

// nextTagOrText is specs/tags.fagen by hand, for an input that ends in a tag.
func nextTagOrText(src string, at int) found {
	const text, tag = 2, 3 // the kinds after EOF and Invalid
	rest := src[at:]
	if rest[0] == '<' {
		return found{tag, at, rest[:strings.IndexByte(rest, '>')+1]}
	}
	return found{text, at, rest[:strings.IndexByte(rest, '<')]}
}
