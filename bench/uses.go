package main

import (
	"go/token"
	"slices"
	"strings"

	generated "github.com/fagen/fagen/bench/_generated"
	"github.com/fagen/fagen/bench/_generated/gofeed"
	"github.com/fagen/fagen/bench/_generated/golang"
	"github.com/fagen/fagen/bench/_generated/gopush"
	"github.com/fagen/fagen/bench/_generated/tags"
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
		name: "use/dropped", floor: 0.85, input: goLong.then(pieces(600)), subject: dropped(-2, slices.Clone),
		against: "read to EOF", baselines: []side{dropped(1, slices.Clone)},
	},
	{
		name: "use/dropped-half-way", floor: 0.85, input: goLong.then(pieces(2000)), subject: dropped(0, doubled),
		against: "that half to EOF", baselines: []side{dropped(1, slices.Clone)},
	},
	shareOfBare("use/peek", 0.7, goLong, peek),
	shareOfBare("use/peek-short-lines", 0.7, goLines, peek),
	shareOfBare("use/rewind", 0.3, goLong, rewind),
	shareOfBare("use/rewind-short-lines", 0.3, goLines, rewind),
	{
		name: "use/feed", floor: 0.7, input: goLong, subject: feed(4096),
		against: "NewReader", baselines: []side{loop(generated.Golang.SumReader)},
		check: sameSum(feed(4096), loop(generated.Golang.SumReader)),
	},
	againstIndex("use/read-through", 0.9, 4000),
	againstIndex("use/read-through-short", 0, 200),
}

func shareOfBare(name string, floor float64, in input, sum func(texts []string) int) row {
	return row{name: name, floor: floor, input: in, subject: loop(sum), against: "bare", baselines: []side{loop(generated.Golang.Sum)}}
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

func peek(texts []string) (sum int) {
	s := new(golang.Scanner)
	for _, src := range texts {
		for s.Reset(src); s.Peek().Kind != token.EOF; {
			t := s.Next()
			sum += int(t.Kind) + t.Offset + len(t.Text)
		}
	}
	return sum
}

// rewind takes every token twice.
func rewind(texts []string) (sum int) {
	s := new(golang.Scanner)
	for _, src := range texts {
		s.Reset(src)
		for m := s.Mark(); s.Next().Kind != token.EOF; m = s.Mark() {
			s.Rewind(m)
			t := s.Next()
			sum += int(t.Kind) + t.Offset + len(t.Text)
		}
	}
	return sum
}

// feed gives a scanner its text in chunks of one size, and takes what tokens it can after each.
func feed(size int) side {
	return func(texts []string) func() int {
		data := []byte(texts[0])
		return func() (sum int) {
			s := gofeed.NewFeeder()
			drain := func() (sum int) {
				for t, ok := s.TryNext(); ok && t.Kind != token.EOF; t, ok = s.TryNext() {
					sum += int(t.Kind) + t.Offset + len(t.Text)
				}
				return sum
			}
			for chunk := range slices.Chunk(data, size) {
				s.Feed(chunk)
				sum += drain()
			}
			s.End()
			return sum + drain()
		}
	}
}

// pieces cuts a text into whole lines of just over size bytes.
func pieces(size int) func(texts []string) []string {
	return func(texts []string) (all []string) {
		for src := texts[0]; len(src) > size; {
			line, _, _ := strings.Cut(src[size:], "\n")
			end := size + len(line)
			all, src = append(all, src[:end]), src[end:]
		}
		return all
	}
}

// doubled returns each text with the next one after it.
func doubled(texts []string) (all []string) {
	for i, src := range texts {
		all = append(all, src+texts[(i+1)%len(texts)])
	}
	return all
}

// dropped calls Next as often as each text has tokens, plus extra, on a new
// scanner over what extend makes of that text.
func dropped(extra int, extend func(texts []string) []string) side {
	return func(texts []string) func() int {
		calls := make([]int, len(texts))
		for i, src := range texts {
			calls[i] = len(tokens(generated.Golang, src)) + extra
		}
		texts = extend(texts)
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

// againstIndex looks for the ends of elements that each hold about size bytes of Go source.
func againstIndex(name string, floor float64, size int) row {
	const start, end = "<pre>", "</pre>"
	elements := func(bodies []string) []string {
		var out strings.Builder
		for _, body := range bodies {
			out.WriteString(start + strings.ReplaceAll(body, end, "") + end)
		}
		return []string{out.String()}
	}
	readThrough := func(texts []string) (sum int) {
		for s := tags.NewScanner(texts[0]); s.Next().Kind != tags.EOF; {
			t, _ := s.ReadThrough(end)
			sum += t.Offset + len(t.Text)
		}
		return sum
	}
	index := func(texts []string) (sum int) {
		for src, at := texts[0], 0; at < len(src); sum += at {
			at += len(start)
			at += strings.Index(src[at:], end) + len(end)
		}
		return sum
	}
	return row{
		name: name, floor: floor, input: goLong.then(pieces(size)).then(elements), subject: loop(readThrough),
		against: "strings.Index", baselines: []side{loop(index)}, check: sameSum(loop(readThrough), loop(index)),
	}
}
