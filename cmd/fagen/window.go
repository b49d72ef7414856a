package main

import (
	"bytes"
	"io"

	"github.com/fagen/fagen/internal/front/source"
)

// windowSize is how much of the input that has been read a window holds, at least.
const windowSize = 1 << 20

// A window is a reader that can show the line around a recent offset.
type window struct {
	from     io.Reader
	lineEnds string // the bytes that end a line

	held  []byte
	start int   // the offset of held
	given int   // how much of held Read has returned
	err   error // what ended the reading
}

func (w *window) Read(p []byte) (int, error) {
	if w.given > 2*windowSize {
		drop := w.given - windowSize
		w.held, w.start, w.given = w.held[:copy(w.held, w.held[drop:])], w.start+drop, windowSize
	}
	if w.given == len(w.held) && w.err == nil {
		w.fill()
	}
	if w.given == len(w.held) {
		return 0, w.err
	}
	n := copy(p, w.held[w.given:])
	w.given += n
	return n, nil
}

func (w *window) fill() {
	var chunk [32 << 10]byte
	var n int
	n, w.err = w.from.Read(chunk[:])
	w.held = append(w.held, chunk[:n]...)
}

// around returns as much of the line before and after offset as a listing shows,
// and reports whether it still holds that. It may read on to the end of the line.
func (w *window) around(offset int) (before, after string, ok bool) {
	const enough = source.Reach + 1 // to tell whether there is more
	at := offset - w.start
	if w.start > 0 && at < enough {
		return "", "", false
	}
	for w.err == nil && len(w.held)-at < enough && !bytes.ContainsAny(w.held[at:], w.lineEnds) {
		w.fill()
	}
	head, tail := w.held[max(at-enough, 0):at], w.held[at:min(at+enough, len(w.held))]
	if bytes.HasPrefix(tail, []byte("\n")) {
		head = bytes.TrimSuffix(head, []byte("\r")) // the two are one line end
	}
	if end := bytes.IndexAny(tail, w.lineEnds); end >= 0 {
		tail = tail[:end]
	}
	return string(head[bytes.LastIndexAny(head, w.lineEnds)+1:]), string(tail), true
}
