package main

import (
	"go/token"
	"math/rand/v2"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
	"github.com/fagen/fagen/bench/_generated/golang"
	"github.com/fagen/fagen/bench/_generated/gopush"
)

// useRows show what it costs to use a scanner in other ways than by a bare loop
// over Next. Each loop is written out, because a shared one would call through
// a function value, and that costs as much as a token.
var useRows = []row{
	shareOfBare("use/all", 1, goLong, rangeAll),
	shareOfBare("use/advance", 0, goLong, advance),
	{
		name: "use/set-mode", input: goLong, subject: loop(setMode),
		against: "bare", baselines: []side{loop(generated.Golang.Sum)},
	},
	{
		name: "use/dropped", floor: 0.85, input: goLong.then(pieces), subject: dropped(-2),
		against: "read to EOF", baselines: []side{dropped(1)},
	},
	shareOfBare("position/start", 0.5, goLong, startPositions),
	shareOfBare("position/both-ends", 0.35, goLong, bothPositions),
	shareOfBare("position/short-lines", 0.65, goLines, startPositions),
	shareOfBare("position/one-long-line", 0.5, goOneLine, startPositions),
	{
		name: "position/random", floor: 0.5, input: goFiles, subject: atRandom(ourLines),
		against: "go/token", baselines: []side{atRandom(goTokenLines)},
		check: func(src string) error {
			offsets := randomOffsets(src)
			return same([]int{ourLines(src, offsets)}, []int{goTokenLines(src, offsets)})
		},
	},
}

func shareOfBare(name string, floor float64, in input, sum func(texts []string) int) row {
	return row{name: name, floor: floor, input: in, subject: loop(sum), against: "bare", baselines: []side{loop(generated.Golang.Sum)}}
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

func rangeAll(texts []string) (sum int) {
	for t := range golang.NewScanner(texts[0]).All() {
		sum += int(t.Kind) + t.Offset + len(t.Text)
	}
	return sum
}

func advance(texts []string) (sum int) {
	s := golang.NewScanner(texts[0])
	for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
		sum += int(t.Kind) + t.Offset + len(t.Text)
		s.Advance(-1)
		s.Advance(1)
	}
	return sum
}

func setMode(texts []string) (sum int) {
	s := gopush.NewScanner(texts[0])
	for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
		sum += int(t.Kind) + t.Offset + len(t.Text)
		s.SetMode(1 - s.Mode())
	}
	return sum
}

func startPositions(texts []string) (sum int) {
	s := new(golang.Scanner)
	for _, src := range texts {
		s.Reset(src)
		for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
			start := s.Position(t.Offset)
			sum += int(t.Kind) + len(t.Text) + start.Line + start.Column
		}
	}
	return sum
}

func bothPositions(texts []string) (sum int) {
	s := golang.NewScanner(texts[0])
	for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
		start, end := s.Position(t.Offset), s.Position(t.Offset+len(t.Text))
		sum += int(t.Kind) + start.Line + start.Column + end.Line + end.Column
	}
	return sum
}

// pieces cuts a text into whole lines of just over 600 bytes.
func pieces(texts []string) (all []string) {
	const size = 600
	for src := texts[0]; len(src) > size; {
		line, _, _ := strings.Cut(src[size:], "\n")
		end := size + len(line)
		all, src = append(all, src[:end]), src[end:]
	}
	return all
}

// dropped gives each text a new scanner, and calls Next as often as it has tokens, plus extra.
func dropped(extra int) side {
	return func(texts []string) func() int {
		calls := make([]int, len(texts))
		for i, src := range texts {
			calls[i] = len(tokens(generated.Golang, src)) + extra
		}
		return func() (sum int) {
			for i, src := range texts {
				s := onHeap(golang.NewScanner(src))
				for range calls[i] {
					t := s.Next()
					sum += int(t.Kind) + t.Offset + len(t.Text)
				}
			}
			return sum
		}
	}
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
