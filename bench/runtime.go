package main

import (
	"os"

	"github.com/fagen/fagen"
	generated "github.com/fagen/fagen/bench/_generated"
)

// goSpec is that of examples/golang, without the rules that re2go cannot take.
const goSpec = "_generated/golang/spec.fagen"

// runTimeRows set the scanners of package fagen against generated ones for the same specs.
var runTimeRows = []row{
	atRunTime("run-time/go", goLong, goSpec, generated.Golang),
	atRunTime("run-time/go-lines", goLines, goSpec, generated.Golang),
	atRunTime("run-time/json", jsonLong, "_generated/json/spec.fagen", generated.JSON),
	atRunTime("run-time/c", cLong, "specs/c.fagen", generated.C),
}

func atRunTime(name string, in input, path string, s generated.Scanner) row {
	var lexer *fagen.Lexer
	compiled := func() ([]string, error) {
		spec, err := os.ReadFile(path)
		if err == nil {
			lexer, err = fagen.Compile(path, spec)
		}
		if err != nil {
			return nil, err
		}
		return in()
	}
	sum := func(texts []string) (sum int) {
		s := lexer.NewScanner("")
		for _, src := range texts {
			s.Reset(src)
			for t := s.Next(); t.Kind != fagen.EOF; t = s.Next() {
				sum += int(t.Kind) + t.Offset + len(t.Text)
			}
		}
		return sum
	}
	return row{
		name: name, floor: 0.5, input: compiled, subject: loop(sum), against: "generated", baselines: []side{loop(s.Sum)},
		check: func(src string) error {
			var ours []found
			for t := range lexer.NewScanner(src).All() {
				ours = append(ours, found{offset: t.Offset, text: t.Text}) // option kind numbers the kinds otherwise
			}
			return same(ours, kindless(tokens(s, src)))
		},
	}
}
