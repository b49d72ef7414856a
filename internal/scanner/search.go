package scanner

// A fagenSearch is the outcome of a search for the longest match.
type fagenSearch struct {
	code   fagenCode // None if no rule matches
	length int

	read  int        // how many bytes the automaton took before it stopped
	state fagenState // the state it stopped in

	tooLong, failed bool // it stopped at the size limit, or at a reader's error
}

// search is the textbook loop: it notes each accepting state that it passes.
// Reading may move the buffer, so it counts bytes from the end of latest.
func (s *fagenScanner) search() (m fagenSearch) {
	t := &s.spec.Table
	s.has(0)
	m.code, m.state = s.spec.None, s.startState(s.latest.end)
	for {
		if s.latest.end+m.read == len(s.src) {
			if s.buffer != nil && m.read > 0 && !t.canGrow(m.state) {
				break
			}
			if !s.has(m.read) {
				m.failed = s.hasFailed()
				s.accept(&m, t.atEnd[m.state])
				break
			}
		}
		next := t.step(m.state, s.src[s.latest.end+m.read])
		if next.fresh() && (m.read > 0 || next < s.spec.FirstLive) {
			break
		}
		if s.buffer != nil && s.latest.end+m.read-s.latest.start >= s.buffer.stream.limit {
			m.tooLong = true
			return m
		}
		m.state = next
		m.read++
		s.accept(&m, t.accepts[next])
		if s.spec.Unbounded && s.memo != nil && s.recall(&m) {
			return m
		}
	}
	if s.spec.Unbounded {
		s.remember(&m, fagenSpot{offset: s.base + s.latest.end + m.read, state: m.state})
	}
	return m
}

// accept notes that what m has read so far has this code.
func (s *fagenScanner) accept(m *fagenSearch, code fagenCode) {
	if s.spec.HasActions && code > s.spec.None {
		code = s.resolve(code, m.read)
	}
	if code != s.spec.None {
		m.code, m.length = code, m.read
	}
}
