package scanner

import "io"

// A fagenFeed is the reader of a scanner that is fed. It is read only if it is not empty, or has ended.
type fagenFeed struct {
	memory []byte
	taken  int // how much of memory has been read
	ended  bool
}

// A fagenDoubt is the state of a scanner that has run out of input in the middle of a token.
type fagenDoubt struct {
	search  fagenSearch // as far as it has come, so that no byte is read twice
	undo    fagenUndo
	waiting bool
}

func (s *fagenScanner) feed() *fagenFeed {
	if s.buffer == nil || s.buffer.stream.feed == nil {
		panic("Feed and End need a scanner from NewFeeder")
	}
	return s.buffer.stream.feed
}

func (f *fagenFeed) add(b []byte) {
	if f.ended {
		panic("Feed after End")
	}
	if f.taken >= len(f.memory)/2 {
		f.memory, f.taken = append(f.memory[:0], f.memory[f.taken:]...), 0
	}
	f.memory = append(f.memory, b...)
}

// Read makes a feed an io.Reader.
func (f *fagenFeed) Read(p []byte) (int, error) {
	if f.taken == len(f.memory) {
		return 0, io.EOF
	}
	n := fagenMin(len(p), len(f.memory)-f.taken)
	copy(p, f.memory[f.taken:][:n])
	f.taken += n
	return n, nil
}

// starves reports whether a read would have to wait for Feed, and notes it if so.
func (s *fagenScanner) starves() bool {
	r := s.buffer.stream
	if r.feed == nil || r.feed.ended {
		return false
	}
	unread := r.feed.memory[r.feed.taken:]
	if len(unread) == 0 || s.spec.UTF8 && r.last.end() == 0 && len(unread) < len(fagenByteOrderMark) && fagenMayBeBOM(fagenText(unread)) {
		r.halt = fagenStarved
		return true
	}
	return false
}

// isStarved reports whether the search under way has run out of input.
func (s *fagenScanner) isStarved() bool {
	return s.buffer != nil && s.buffer.stream.halt == fagenStarved
}

// wait saves a search, for the next call to go on with.
func (s *fagenScanner) wait(m fagenSearch) {
	s.doubt.search, s.doubt.waiting = m, true
	if s.spec.HasIndentation && s.spec.HasControl {
		s.doubt.undo = s.undo
	}
}

func (s *fagenScanner) stopWaiting() {
	s.doubt.waiting = false
	if s.spec.HasIndentation && s.spec.HasControl {
		s.undo = s.doubt.undo
	}
}
