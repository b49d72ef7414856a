package main

import (
	"errors"
	"slices"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
)

var (
	goRe2go   = []generated.Scanner{generated.GolangRe2go, generated.GolangRe2goS}
	jsonRe2go = []generated.Scanner{generated.JSONRe2go, generated.JSONRe2goS}
	cRe2go    = []generated.Scanner{generated.CRe2go, generated.CRe2goS}
)

// peerRows set a bare loop over Next against other generators and libraries.
var peerRows = []row{
	againstRe2go("peer/go", 1.8, goLong, generated.Golang, goRe2go),
	againstRe2go("peer/json", 1.3, jsonLong, generated.JSON, jsonRe2go),
	againstRe2go("peer/c", 1.8, cLong, generated.C, cRe2go),
	againstRe2go("peer/go-files", 0, goFiles, generated.Golang, goRe2go),
	againstRe2go("peer/go-lines", 0, goLines, generated.Golang, goRe2go),
	againstRe2go("peer/json-lines", 0, jsonFiles.then(shortLines), generated.JSON, jsonRe2go),
	againstRe2go("peer/go-same-line", 0, fixed(slices.Repeat([]string{"if err := f(x, 1); err != nil {"}, 200_000)...), generated.Golang, goRe2go),
	againstRe2go("small/go", 0.85, goLong, generated.GoSmall, goRe2go),
	againstRe2go("small/c", 0.85, cLong, generated.CSmall, cRe2go),
	againstRe2go("small/json", 0, jsonLong, generated.JSONSmall, jsonRe2go),
	{
		name: "peer/json-ragel", input: jsonLong, subject: loop(generated.JSON.Sum),
		against: "Ragel -G2", baselines: []side{loop(generated.JSONRagel.Sum)},
		check: func(src string) error { return same(tokens(generated.JSON, src), tokens(generated.JSONRagel, src)) },
	},
	{
		name: "library/go-scanner", input: goLong, subject: loop(generated.Golang.Sum),
		against: "go/scanner", baselines: []side{goScanner},
	},
	againstJSONLibrary("library/encoding-json", "Decoder.Token", jsonDecoder, func(t found) bool { return t.text != ":" && t.text != "," }),
	againstJSONLibrary("library/participle", "participle's lexer", participle, func(found) bool { return true }),
	overReader("reader/go", goLong, generated.Golang),
	overReader("reader/json", jsonLong, generated.JSON),
	overReader("reader/c", cLong, generated.C),
}

// A driver picks one of the loops of a scanner.
type driver func(generated.Scanner) side

func reusing(s generated.Scanner) side { return loop(s.Sum) }

func againstRe2go(name string, floor float64, in input, ours generated.Scanner, forms []generated.Scanner) row {
	return driver(reusing).againstRe2go(name, floor, in, ours, forms)
}

func (drive driver) againstRe2go(name string, floor float64, in input, ours generated.Scanner, forms []generated.Scanner) row {
	r := row{name: name, floor: floor, input: in, subject: drive(ours), against: "re2go"}
	for _, form := range forms {
		r.baselines = append(r.baselines, drive(form).on(terminated))
	}
	r.check = func(src string) (err error) {
		want := tokens(ours, src)
		for _, form := range forms {
			err = errors.Join(err, same(want, tokens(form, src+"\x00")))
		}
		return err
	}
	return r
}

// terminated returns texts with the NUL that re2go's scanners need after each.
func terminated(texts []string) []string {
	all := strings.Join(texts, "\x00") + "\x00"
	return strings.SplitAfter(all, "\x00")[:len(texts)]
}

func overReader(name string, in input, s generated.Scanner) row {
	return row{name: name, input: in, subject: loop(s.SumReader), against: "NewScanner", baselines: []side{loop(s.Sum)}}
}

// found is a token of any generated scanner.
type found struct {
	kind, offset int
	text         string
}

func tokens(s generated.Scanner, src string) (all []found) {
	s.Each(src, func(kind, offset int, text string) { all = append(all, found{kind, offset, text}) })
	return all
}
