package scantest

import (
	"math/rand/v2"

	"github.com/fagen/fagen/model"
)

// A fed is a scanner from NewFeeder that is fed whenever a call needs more, and so behaves as one over a reader.
type fed struct {
	scanner
	*supply
}

// A supply is the input of a feeder and its copies.
type supply struct {
	text   string
	at     int
	most   int
	random *rand.Rand
	ended  bool
}

// more feeds a piece, which may be empty, or ends the input. It reports false if that has ended before.
func (f fed) more() bool {
	if f.ended {
		return false
	}
	if f.ended = f.at == len(f.text); f.ended {
		f.End()
		return true
	}
	piece := []byte(f.text[f.at:min(f.at+f.random.IntN(f.most+1), len(f.text))])
	f.Feed(piece)
	f.at += len(piece)
	clear(piece) // The scanner must have made a copy.
	return true
}

// through feeds the input beyond an offset.
func (f fed) through(offset int) {
	for f.at <= offset+3 && f.more() {
		continue
	}
}

func (f fed) Next() token {
	for {
		if t, ok := f.TryNext(); ok {
			return t
		}
		if !f.more() {
			panic("TryNext is in doubt after End")
		}
	}
}

func (f fed) Peek() token {
	for f.scanner.Peek().Kind == model.EOF && !f.ended {
		f.through(f.at + f.at/8) // Unlike TryNext, Peek starts again each time.
	}
	return f.scanner.Peek()
}

func (f fed) Rest() string {
	for f.scanner.Rest() == "" && f.more() {
		continue
	}
	return f.scanner.Rest()
}

func (f fed) ReadThrough(end string) (token, bool) {
	for f.through(0); ; f.through(f.at + f.at/8) {
		if t, ok := f.scanner.ReadThrough(end); ok || f.ended {
			return t, ok
		}
	}
}

func (f fed) Advance(n int)                { f.through(f.at + n); f.scanner.Advance(n) }
func (f fed) Position(offset int) position { f.through(offset); return f.scanner.Position(offset) }
func (f fed) CharOffset(offset int) int    { f.through(offset); return f.scanner.CharOffset(offset) }
func (f fed) Line(offset int) string       { f.through(len(f.text)); return f.scanner.Line(offset) }
func (f fed) Part(p int) token             { f.through(0); return f.scanner.Part(p) }
func (f fed) fork() scanner                { return fed{f.scanner.fork(), f.supply} }

func (f fed) resumed(src string) (scanner, bool) {
	f.through(f.at)
	return f.scanner.resumed(src)
}
