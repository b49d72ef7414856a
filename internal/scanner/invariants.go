package scanner

import "errors"

// Check returns an error if s breaks an invariant that the comments on its types
// state. The property tests call it between any two calls. It is not copied.
func (s *Scanner) Check() error {
	f := &s.fagen
	return errors.Join(f.checkProgress(), f.checkQueue(), f.checkCursor())
}

func (s *fagenScanner) checkProgress() error {
	switch t, st := s.latest, s.control.stack; {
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
	other := *s
	q, entries := &other.queue, other.queue.near[:]
	if q.far != nil {
		entries = q.far.entries
	}
	switch {
	case s.front() == nil:
		return nil
	case q.last == 0 && q.open != 0:
		return errors.New("next may take from an empty queue")
	case q.last == 0:
		return nil
	case q.head < 1 || q.head > uint(q.last):
		return errors.New("the head of the queue is out of range")
	case entries[q.last].code != s.spec.None || q.origin+int(q.size) > len(s.src):
		return errors.New("the queue does not end with an unfinished match within src")
	}
	// The table follows else by itself, so only a form without one has the state that the queue has.
	if q.open != 0 && s.latest.end < len(s.src) && s.spec.Forms[s.control.form].Else == nil && (!other.resync() || q.head != s.queue.head) {
		return errors.New("next may take an entry that the scanner is not in step with")
	}
	return nil
}

func (s *fagenScanner) checkCursor() error {
	if s.span == 0 {
		return nil
	}
	other := *s
	if other.aim(s.cursor, int(s.plain)); other.plain != s.plain || other.span != s.span {
		return errors.New("the text after the cursor is not as plain as it says")
	}
	return nil
}
