package scanner

// A fagenPartCache has the offsets of all the parts of the token that was cut last.
type fagenPartCache struct {
	of fagenFound // with the absolute offsets of its own match
	in int        // where that match starts within the token
	at fagenCutOffsets
}

// ownMatch returns what the latest token's rule has matched, counted from the token's start.
func (s *fagenScanner) ownMatch() fagenRange {
	if s.altered {
		return s.own
	}
	return fagenRange{0, s.latest.end - s.latest.start}
}

// cutLatest returns the latest token through the end of its own match, and the offsets of its parts.
func (s *fagenScanner) cutLatest() (fagenText, *fagenCutOffsets) {
	if s.spec.HasReader && s.spec.BOM {
		s.begin()
	}
	t, c, own := &s.latest, &s.parts, s.ownMatch()
	text := s.src[t.start:][:own.to]
	if of := (fagenFound{s.base + t.start + own.from, s.base + t.start + own.to, t.code}); of != c.of || own.from != c.in {
		*c = fagenPartCache{of: of, in: own.from}
		if t.code >= s.spec.FirstWithParts && own.from < own.to {
			s.spec.CutText(s.spec.PartCuts[t.code-s.spec.FirstWithParts], text, own.from, false, &c.at)
		}
	}
	return text, &c.at
}

// part returns the part with this number, counted from 1.
func (s *fagenScanner) part(number int) Token {
	var from, to int
	if _, at := s.cutLatest(); number >= 1 && number <= s.spec.PartCount {
		from, to = at.get(2*number), at.get(2*number+1)
	}
	t := &s.latest
	return Token{s.spec.Kinds[t.code], s.base + t.start + from, s.src[t.start+from : t.start+to]}
}
