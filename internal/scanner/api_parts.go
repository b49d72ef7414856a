package scanner

// Part returns a named part of the latest token. Its text is empty if the
// token's rule has no such part.
func (s *Scanner) Part(p Part) Token { return s.fagen.part(int(p) + 1) }
