package main

import (
	"go/token"
	"math/rand/v2"
	"slices"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
	"github.com/fagen/fagen/bench/_generated/golang"
)

// positionRows show what it costs to ask where the tokens are.
var positionRows = slices.Concat(
	inOrder("position/", generated.Golang.SumStarts, generated.Golang.SumEnds),
	inOrder("position/cr-", generated.GoCR.SumStarts, generated.GoCR.SumEnds),
	inOrder("position/utf16-", generated.GoUTF16.SumStarts, generated.GoUTF16.SumEnds),
	inOrder("position/chars-", startChars, endChars),
	[]row{{
		name: "position/random", floor: 0.5, input: goFiles, subject: atRandom(ourLines),
		against: "go/token", baselines: []side{atRandom(goTokenLines)},
		check: sameSum(atRandom(ourLines), atRandom(goTokenLines)),
	}},
)

// inOrder returns the rows for loops that ask about the start of each token, and about both its ends.
func inOrder(prefix string, starts, ends func(texts []string) int) []row {
	return []row{
		shareOfBare(prefix+"start", 0.5, goLong, starts),
		shareOfBare(prefix+"both-ends", 0.35, goLong, ends),
		shareOfBare(prefix+"short-lines", 0.65, goLines, starts),
		shareOfBare(prefix+"one-long-line", 0.5, goOneLine, starts),
	}
}

// goOneLine is Go source without its comments, and with blanks for its line ends.
var goOneLine = goLong.then(func(texts []string) []string {
	code := without(texts[0], func(t golang.Token) bool { return t.Kind == token.COMMENT })
	return []string{strings.ReplaceAll(code, "\n", " ")}
})

// without returns Go source without some of its tokens.
func without(src string, unwanted func(golang.Token) bool) string {
	var kept strings.Builder
	from := 0
	for t := range golang.NewScanner(src).All() {
		if unwanted(t) {
			kept.WriteString(src[from:t.Offset])
			from = t.Offset + len(t.Text)
		}
	}
	return kept.String() + src[from:]
}

func startChars(texts []string) (sum int) {
	s := new(golang.Scanner)
	for _, src := range texts {
		s.Reset(src)
		for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
			sum += int(t.Kind) + len(t.Text) + s.CharOffset(t.Offset)
		}
	}
	return sum
}

func endChars(texts []string) (sum int) {
	s := golang.NewScanner(texts[0])
	for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
		sum += int(t.Kind) + s.CharOffset(t.Offset) + s.CharOffset(t.Offset+len(t.Text))
	}
	return sum
}

// randomOffsets returns about one offset for each line of src.
func randomOffsets(src string) []int {
	random, offsets := rand.New(rand.NewPCG(1, uint64(len(src)))), make([]int, len(src)/32)
	for i := range offsets {
		offsets[i] = random.IntN(len(src))
	}
	return offsets
}

// atRandom looks up random offsets in each text, starting from nothing but the text.
func atRandom(sumLines func(src string, offsets []int) int) side {
	return func(texts []string) func() int {
		offsets := make([][]int, len(texts))
		for i, src := range texts {
			offsets[i] = randomOffsets(src)
		}
		return func() (sum int) {
			for i, src := range texts {
				sum += sumLines(src, offsets[i])
			}
			return sum
		}
	}
}

func ourLines(src string, offsets []int) (sum int) {
	s := golang.NewScanner(src)
	for _, offset := range offsets {
		sum += s.Position(offset).Line
	}
	return sum
}

func goTokenLines(src string, offsets []int) (sum int) {
	file := token.NewFileSet().AddFile("", -1, len(src))
	file.SetLinesForContent([]byte(src))
	for _, offset := range offsets {
		sum += file.Position(file.Pos(offset)).Line
	}
	return sum
}
