package scantest

import (
	"io"
	"runtime"
	"strings"
	"testing"
	"unsafe"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

// An endless reader repeats its text, left bytes in all.
type endless struct {
	text     string
	at, left int
}

func (r *endless) Read(p []byte) (int, error) {
	if r.left == 0 {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), r.left)], r.text[r.at:])
	r.at, r.left = (r.at+n)%len(r.text), r.left-n
	return n, nil
}

// Each token has a mark, which the next one drops.
func TestMemoryFollowsTheMark(t *testing.T) {
	size := 1 << 30
	if !long {
		size = 1 << 26
	}
	const lineSize = 256
	line := "é /*" + strings.Repeat("-", lineSize-8) + "*/\n"
	s := golang().fromReader(&endless{text: strings.Repeat(line, 1024), left: size})

	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	before, most, count := stats.HeapAlloc, stats.HeapAlloc, 0
	for rewind := s.mark(); s.Next().Kind != model.EOF; rewind = s.mark() {
		rewind()
		token := s.Next()
		want := position{count/2*lineSize + count%2*3, count/2 + 1, 1 + count%2*2}
		if got := s.Position(token.Offset); got != want {
			require.Equal(t, want, got)
		}
		if count++; count%10_000 == 0 {
			runtime.ReadMemStats(&stats)
			most = max(most, stats.HeapAlloc)
		}
	}
	t.Logf("the heap grew by %.1f MiB", float64(most-before)/(1<<20))
	assert.Equal(t, 2*size/lineSize, count)
	assert.Less(t, most-before, uint64(32<<20))
}

func TestALiveMarkKeepsTheText(t *testing.T) {
	s := golang().fromReader(&endless{text: strings.Repeat("abc ", 1<<10), left: 1 << 22})
	rewind := s.mark()
	for range 2 {
		count := 0
		for range s.All {
			count++
		}
		assert.Equal(t, 1<<20, count)
		runtime.GC()
		rewind()
	}
}

func TestResetLetsGo(t *testing.T) {
	input := strings.Repeat("f(x) \"s\" 1px\n  \"", 1000)
	old := weak.Make(unsafe.StringData(input))
	s := built["modern strings"].fromString(input)
	for token := range s.All {
		s.Peek()
		s.Position(token.Offset / 2)
	}
	require.Error(t, s.Err())
	s.Reset("")
	runtime.GC()
	assert.Nil(t, old.Value())
	runtime.KeepAlive(s)
}

func TestAllocations(t *testing.T) {
	for name, line := range map[string]string{
		"examples/golang/golang":    "x := f(1.5, \"s\") @ // c\n",
		"testdata/specs/everything": "if f (\"a${b}\") /* c */ 0x1 --\n",
		"modern strings":            "a\n  f(1.5; g(\"s\")) @T-U 2px\n",
	} {
		s := built[name].fromString("")
		for _, input := range []string{line, strings.Repeat(line, 5000)} {
			// Some memory comes from pools, which may be emptied now and then.
			assert.LessOrEqual(t, testing.AllocsPerRun(10, func() {
				for s.Reset(input); s.Peek().Kind != model.EOF; {
					s.Position(s.nextTwice().Offset)
					if name == "modern strings" {
						s.Part(1)
					}
				}
			}), float64(len(input)/1000), name)
		}
		assert.Zero(t, testing.AllocsPerRun(20, func() { s.scanAnew(line) }), "%s: a new scanner that does not escape", name)
	}
}
