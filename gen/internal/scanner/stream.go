package scanner

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	fagenMinRead    = 4 << 10
	fagenMaxRead    = 64 << 10
	fagenEmptyReads = 1000    // in a row, before a reader is taken to be stuck
	fagenKeep       = 1 << 20 // how much of what Advance passes over can be given back
)

// A fagenStream is the state of a scanner over a reader.
type fagenStream struct {
	reader io.Reader
	err    error // what ended the reading, io.EOF included
	limit  int   // on the size of a token
	chunk  []byte
	begun  bool //fagen:only utf8

	// Text ends with the scanner's src. It is only ever appended to or
	// replaced, which is why tokens can share it and stay valid.
	text   strings.Builder
	origin fagenPlace // of the start of src

	// The latest token, if Advance has left it so far behind that start moved
	// on, to the offset released from the start of the input.
	token    Token
	tokenAt  fagenPlace
	released int
}

func (s *fagenScanner) open(r io.Reader) {
	s.stream = &fagenStream{reader: r, limit: 64 << 20, chunk: make([]byte, fagenMinRead), released: -1}
	s.closeWindow()
}

func (s *fagenScanner) setLimit(n int) {
	if s.stream != nil {
		s.stream.limit = max(n, 1)
		s.dropBlock()
		s.closeWindow()
	}
}

//fagen:if utf8

// begin reads just enough of a stream to tell whether it starts with a
// byte-order mark, and reports whether this call did so.
func (s *fagenScanner) begin() bool {
	if s.stream == nil || s.stream.begun {
		return false
	}
	s.stream.begun = true
	for more := true; more && slices.Contains([]string{"", "\xEF", "\xEF\xBB", "\xFE", "\xFF"}, s.src); {
		more = s.read()
	}
	s.passMark()
	return true
}

//fagen:end

// read adds to src, and reports whether there was anything to add.
func (s *fagenScanner) read() bool {
	r := s.stream
	if r == nil {
		return false
	}
	//fagen:if utf8
	if s.begin() && s.src != "" {
		return true
	}
	//fagen:end
	data := r.receive()
	if len(data) == 0 {
		return false
	}
	if r.text.Cap()-r.text.Len() < len(data) {
		s.slide()
	}
	s.credit++ // careful has counted an upset, but reading is none
	r.text.Write(data)
	s.src = r.text.String()[r.text.Len()-len(data)-len(s.src):]
	if len(data) == len(r.chunk) && len(data) < fagenMaxRead {
		r.chunk = make([]byte, 2*len(data))
	}
	return true
}

// receive returns the reader's next bytes, or none if it has ended.
func (r *fagenStream) receive() []byte {
	for tries := 0; r.err == nil; tries++ {
		var n int
		switch n, r.err = r.reader.Read(r.chunk); {
		case n < 0 || n > len(r.chunk):
			r.err = errors.New("the reader returned an impossible count")
		case n > 0:
			return r.chunk[:n]
		case r.err == nil && tries == fagenEmptyReads:
			r.err = io.ErrNoProgress
		}
	}
	return nil
}

// slide moves src to a new buffer, without what lies before the latest token.
func (s *fagenScanner) slide() {
	r := s.stream
	s.locateFault()
	s.seek(max(s.start-1, 0))
	cut := s.cursor.offset
	s.cursor.offset = 0
	r.origin = s.cursor
	s.src, s.base, s.start, s.pos = s.src[cut:], s.base+cut, s.start-cut, s.pos-cut
	s.memo.forget(s.base) //fagen:only memo
	s.dropBlock()
	s.closeWindow()

	r.text.Reset()
	r.text.Grow(2*len(s.src) + len(r.chunk))
	r.text.WriteString(s.src)
}

// release lets go of the input that Advance has left far behind.
func (s *fagenScanner) release() {
	r := s.stream
	if s.pos-s.start <= fagenKeep {
		return
	}
	if r.released != s.base+s.start {
		s.seek(s.start)
		r.token = Token{Offset: s.base + s.cursor.offset, Text: s.src[s.cursor.offset:s.pos]}
		r.tokenAt = s.cursor
	}
	s.start = s.pos - fagenKeep
	r.released = s.base + s.start
}

func (s *fagenScanner) hasFailed() bool {
	//nolint:errorlint // A reader that wraps io.EOF has failed, not ended.
	return s.stream != nil && s.stream.err != nil && s.stream.err != io.EOF
}

// failure returns the text that the reader's error left undecided. EOF follows it.
func (s *fagenScanner) failure() Token {
	err := s.stream.err
	s.stream.err = io.EOF
	return s.invalid(len(s.src)-s.pos, fagenFault{message: fmt.Sprint("read failed: ", err), err: err})
}
