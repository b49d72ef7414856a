package scantest

import (
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/model"
)

// counted has long tokens, kept text, skipped text, and a token that backs up.
const counted = `
_      = [ \n]+
_      = "//" [^\n]*
Word   = [a-zé]+
Number = "#" [0-9]+ ("." [0-9]+)?
Dot    = "."
_      = "'" -> push quoted, more
mode quoted {
	_      = [^'] -> more
	Quoted = "'" -> pop
}`

func limitSubjects() []subject {
	return []subject{
		{name: "counted", spec: quoteClasses(counted), api: scannerAPI, edit: countWork},
		{name: "short streams", spec: quoteClasses(counted), api: []string{"Next", "All", "Err", "Position", "NewReader", "Feed"},
			edit: func(src string) (string, error) { return constant("MaxInput").ReplaceAllString(src, "$1 10_000"), nil }},
	}
}

// quoteClasses puts the classes of a spec in backquotes, which a raw string cannot hold.
func quoteClasses(spec string) string {
	return strings.NewReplacer(" [", " `[", "]", "]`").Replace(spec)
}

// liveBytes returns the size of the heap without its garbage.
func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// A watched reader notes the most memory that is in use, once for each MiB that it gives.
type watched struct {
	io.Reader
	given, most int
}

func (r *watched) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.given += n; r.given >= 1<<20 {
		r.given, r.most = 0, max(r.most, liveBytes())
	}
	return n, err
}

func TestPeekHoldsLimitedSkippedText(t *testing.T) {
	const line = "// a comment of thirty-two bytes"
	for _, c := range []struct {
		limit, skipped int
		held           bool
	}{{4096, 1<<20 - 4096, true}, {4 << 20, 3 << 20, true}, {4096, 24 << 20, false}, {2 << 20, 24 << 20, false}} {
		comments := &endless{text: strings.Repeat(line[:31]+"\n", 1024), left: c.skipped}
		r, before := &watched{Reader: io.MultiReader(strings.NewReader("a\n"), comments, strings.NewReader("b"))}, liveBytes()
		s, want := built["counted"].fromReader(r), token{"Word", 2 + c.skipped, "b"}
		s.SetMaxTokenSize(c.limit)
		s.Next()
		assert.Equal(t, want, s.Peek())
		assert.Less(t, r.most-before, 2*max(c.limit, 1<<20)+1<<20, "%+v", c)
		assert.Equal(t, c.held, s.Position(0).Line == 1, "%+v", c)
		assert.Equal(t, want, s.Next())
		assert.Equal(t, position{want.Offset, 2 + c.skipped/len(line), 1}, s.Position(want.Offset))
	}
}

// Only a 32-bit program can reach the real limit.
func TestStreamLengthLimit(t *testing.T) {
	with := built["short streams"]
	for size, wantErr := range map[int]bool{10_000: false, 10_001: true, 50_000: true} {
		input := strings.Repeat("abc\n", 20_000)[:size]
		feeder := with.feeder()
		feeder.Feed([]byte(input))
		feeder.End()
		for _, s := range []scanner{with.fromReader(strings.NewReader(input)), with.fromReader(iotest.OneByteReader(strings.NewReader(input))), feeder} {
			count := map[string]int{}
			for token := range s.All {
				count[token.Kind]++
			}
			assert.Equal(t, 2500, count["Word"])
			assert.Equal(t, token{model.EOF, 10_000, ""}, s.Next())
			if wantErr {
				assert.Equal(t, 1, count[model.Invalid])
				assert.ErrorContains(t, s.Err(), "read failed: the input is longer than 10000 bytes")
			} else {
				assert.NoError(t, s.Err())
			}
		}
	}
}

func TestSizeLimitOutlastsGoingBack(t *testing.T) {
	for name, save := range map[string]func(scanner) func(){"copy": scanner.save, "mark": scanner.mark} {
		for _, passed := range []int{1, 10, 100, 1000} { // so that the queue is filled by a walk, and from a block
			s := golang().fromReader(strings.NewReader(strings.Repeat("abcde ", 2000)))
			for range passed {
				s.Next()
			}
			goBack := save(s)
			s.SetMaxTokenSize(3)
			goBack()
			assert.Equal(t, token{model.Invalid, 6 * passed, "abc"}, s.Next(), name)
			assert.Equal(t, token{"Ident", 6*passed + 3, "de"}, s.Next(), name)
		}
	}
}

func TestRewindToAnotherInputSaysSo(t *testing.T) {
	const want = "Rewind: the mark was taken on another input, or before Reset"
	overString := func(src string) scanner { return golang().fromString(src) }
	overReader := func(src string) scanner { return golang().fromReader(strings.NewReader(src)) }
	for _, open := range []func(string) scanner{overString, overReader} {
		s := open("a long input")
		rewind := s.mark()
		s.Next()
		s.Next()
		for _, other := range []scanner{overString("a"), overReader("a"), overString("a much longer input")} {
			assert.PanicsWithValue(t, want, func() { s.rewindOn(other) })
			assert.Equal(t, "a", other.Next().Text)
		}
		assert.NotPanics(t, func() { s.rewindOn(s.fork()) })
		s.Reset("b")
		assert.PanicsWithValue(t, want, rewind)
	}
}
