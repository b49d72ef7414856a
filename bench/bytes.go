package main

import (
	"go/token"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
	"github.com/fagen/fagen/bench/_generated/gobytes"
)

// bytesRows set a scanner whose texts are []byte against one whose texts are strings.
var bytesRows = []row{
	againstString("bytes/all", goLong, rangeBytes, generated.Golang.Sum),
	againstString("bytes/all-short-lines", goLines, rangeBytes, generated.Golang.Sum),
	againstString("bytes/next", goLong, sumBytes, generated.Golang.Sum),
	againstString("bytes/next-short-lines", goLines, sumBytes, generated.Golang.Sum),
	againstString("bytes/all-reader", goLong, loop(rangeBytesReader), generated.Golang.SumReader),
}

func againstString(name string, in input, ours side, sum func(texts []string) int) row {
	return row{
		name: name, floor: 1, input: in, subject: ours,
		against: "string", baselines: []side{loop(sum)}, check: sameSum(ours, loop(sum)),
	}
}

func sumBytes(texts []string) func() int {
	copies := asBytes(texts)
	return func() (sum int) {
		s := new(gobytes.Scanner)
		for _, src := range copies {
			s.Reset(src)
			for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
				sum += int(t.Kind) + t.Offset + len(t.Text)
			}
		}
		return sum
	}
}

func rangeBytes(texts []string) func() int {
	copies := asBytes(texts)
	return func() (sum int) {
		s := new(gobytes.Scanner)
		for _, src := range copies {
			s.Reset(src)
			for t := range s.All() {
				sum += int(t.Kind) + t.Offset + len(t.Text)
			}
		}
		return sum
	}
}

func rangeBytesReader(texts []string) (sum int) {
	for t := range gobytes.NewReader(strings.NewReader(texts[0])).All() {
		sum += int(t.Kind) + t.Offset + len(t.Text)
	}
	return sum
}
