package scanner

// A fagenItem is one operand in the sequence that makes up an alternative of a rule.
type fagenItem struct {
	Part int // its number, from 1, or 0 if it has no name
	Cut  fagenCut
}

// A fagenRange is a stretch of a token, counted from the token's start.
type fagenRange struct{ from, to int }

// ownMatch returns what the latest token's rule matched: not what more kept before
// it, nor what the parser has added or given back since.
func (s *fagenScanner) ownMatch() fagenRange {
	if s.latest.altered {
		return s.own
	}
	return fagenRange{0, s.latest.end - s.latest.start}
}

func (s *fagenScanner) part(number int) Token {
	t := &s.latest
	s.begin()
	r := s.findPart(t.code, s.src[t.start:], s.ownMatch(), number)
	return Token{s.spec.Kinds[t.code], s.base + t.start + r.from, s.src[t.start+r.from : t.start+r.to]}
}

// findPart cuts the items off a token's own match, from the left, until it has the part.
func (s *fagenScanner) findPart(code fagenCode, token fagenText, own fagenRange, number int) fagenRange {
	if code < s.spec.FirstWithParts || own.from == own.to || number < 1 {
		return fagenRange{}
	}
alternatives:
	for _, items := range s.spec.Parts[code-s.spec.FirstWithParts] {
		from := own.from
		for i := range items {
			length := s.spec.Table.cut(&items[i].Cut, token[from:own.to], false)
			if length < 0 {
				continue alternatives // only the first item can fail
			}
			if items[i].Part == number {
				return fagenRange{from, from + length}
			}
			from += length
		}
		break
	}
	return fagenRange{}
}
