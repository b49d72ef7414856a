package scanner

import "errors"

// Check returns an error if s breaks an invariant that the comments on its types
// state. The property tests call it between any two calls. It is not copied.
func (s *Scanner) Check() error {
	f := &s.fagen
	return errors.Join(f.checkProgress(), f.checkQueue(), f.checkCursor())
}

func (s *fagenScanner) checkProgress() error {
	switch t, st := s.latest, s.modes.stack; {
	case t.start < 0 || t.start > t.end || t.end > len(s.src):
		return errors.New("the latest token is not within src")
	case t.code >= s.spec.Skip:
		return errors.New("the latest token has the code of no token")
	case st.depth-st.floor > fagenShallow || st.depth > 0 && st.depth <= st.floor:
		return errors.New("the top of the mode stack is not in its ring")
	case s.buffer != nil && s.base+len(s.src) > s.buffer.end():
		return errors.New("src is not within the buffer")
	}
	return nil
}

func (s *fagenScanner) checkQueue() error {
	q := &s.queue
	switch {
	case q.block == 0 && q.stamp != fagenClosed:
		return errors.New("next may take from a queue that has no block")
	case q.block == 0, q.entries[0].tag() != q.block: // a copy of the scanner has refilled it
		return nil
	case s.until > 0:
		return errors.New("the serial loop may run while there is a block")
	case q.head < 1 || q.head > int(q.count):
		return errors.New("the head of the queue is out of range")
	case (q.entries[q.count-1].tag()-q.block)%s.spec.Codes != uint32(s.spec.None):
		return errors.New("the queue does not end with an unfinished match")
	}
	open := q.head < int(q.count) && q.entries[q.head].tag()-q.stamp < s.spec.Codes
	if other := *s; open && (!other.join() || other.queue.head != q.head || q.stamp != s.stamp()) {
		return errors.New("next may take an entry that does not hold")
	}
	return nil
}

func (s *fagenScanner) checkCursor() error {
	c := s.cursor
	if c.span == 0 {
		return nil
	}
	text := s.src[c.offset-s.base:][:c.plain]
	if c.findSpan(text); s.plainPrefix(text) != len(text) || c.span != s.cursor.span {
		return errors.New("the text after the cursor is not as plain as it says")
	}
	return nil
}
