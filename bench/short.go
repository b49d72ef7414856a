package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
)

// shortRows give each of many different short texts a new scanner.
var shortRows = slices.Concat(
	bySize("short/go", 1.2, goFiles, lineEnds(generated.Golang), generated.Golang, goRe2go),
	bySize("short/c", 1.2, cFiles, lineEnds(generated.C), generated.C, cRe2go),
	bySize("short/json", 0.9, jsonFiles, commas, generated.JSON, jsonRe2go),
	[]row{
		driver(renewingOnHeap).againstRe2go("short/go-20-80-on-heap", 0, goSnippets, generated.Golang, goRe2go),
		driver(renewing).againstRe2go("small/go-20-80", 0.85, goSnippets, generated.GoSmall, goRe2go),
	},
)

var goSnippets = goFiles.then(snippets(20, 80, lineEnds(generated.Golang)))

func renewing(s generated.Scanner) side       { return loop(s.SumNew) }
func renewingOnHeap(s generated.Scanner) side { return loop(s.SumOnHeap) }

func bySize(name string, floor float64, files input, cuts cutter, ours generated.Scanner, forms []generated.Scanner) (rows []row) {
	for _, size := range [][2]int{{20, 80}, {80, 300}, {300, 1000}} {
		least, most := size[0], size[1]
		name := fmt.Sprintf("%s-%d-%d", name, least, most)
		rows = append(rows, driver(renewing).againstRe2go(name, floor, files.then(snippets(least, most, cuts)), ours, forms))
	}
	return rows
}

// A cutter returns the offsets, in order, at which a text can be cut without harm to a token.
type cutter func(src string) []int

// lineEnds cuts after each token that a line end follows.
func lineEnds(s generated.Scanner) cutter {
	return func(src string) (cuts []int) {
		s.Each(src, func(_, offset int, text string) {
			if end := offset + len(text); strings.HasPrefix(src[end:], "\n") {
				cuts = append(cuts, end)
			}
		})
		return cuts
	}
}

// commas cuts JSON, of which a whole document is often on one line.
func commas(src string) (cuts []int) {
	generated.JSON.Each(src, func(_, offset int, text string) {
		if text == "," {
			cuts = append(cuts, offset+1)
		}
	})
	return cuts
}

// snippets cuts files into texts of least to most bytes, no two alike, with
// sizes spread over that range. They stay in the order of the files.
func snippets(least, most int, cuts cutter) func(files []string) []string {
	return func(files []string) (all []string) {
		random, seen := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
		wanted := least
		for _, src := range files {
			from := 0
			for _, to := range cuts(src) {
				text := strings.TrimLeft(src[from:to], "\r\n")
				if len(text) < wanted {
					continue
				}
				if len(text) <= most && !seen[text] {
					all, seen[text] = append(all, text), true
				}
				from, wanted = to, least+random.IntN((most-least)*3/4)
			}
		}
		// Both sides read texts that lie one after another in memory.
		all = terminated(all)
		for i, text := range all {
			all[i] = text[:len(text)-1]
		}
		return all
	}
}
