package scanner

// line returns the line that holds an absolute offset, as far as the scanner holds it.
func (s *fagenScanner) line(offset int) fagenText {
	if s.spec.HasReader && s.buffer != nil {
		if s.readLine(offset); offset < s.base && s.hasDropped() {
			return s.src[0:0]
		}
	}
	start := fagenMin(fagenMax(offset-s.base, 0), len(s.src))
	for start > 0 && !s.startsLine(start) {
		start--
	}
	end := start
	for end < len(s.src) && s.src[end] != '\n' && (!s.spec.LoneCR || s.src[end] != '\r') {
		end++
	}
	if !s.spec.LoneCR && end > start && end < len(s.src) && s.src[end-1] == '\r' {
		end--
	}
	return s.src[start:end]
}

// readLine reads to the end of the line that holds an absolute offset, within the limit on the size of a token.
func (s *fagenScanner) readLine(offset int) {
	for at := offset; at-offset < s.buffer.stream.limit && at-s.base-s.latest.end < s.room(); at++ {
		if at < s.base {
			continue
		}
		if !s.has(at-s.base-s.latest.end) || at >= s.base && (s.src[at-s.base] == '\n' || s.spec.LoneCR && s.src[at-s.base] == '\r') {
			return
		}
	}
}
