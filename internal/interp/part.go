package interp

import "github.com/fagen/fagen/model"

// A winner is a rule with the text that it matched itself: without what more
// has kept, and without its context.
type winner struct {
	rule       *model.Rule // nil if no rule gave the token
	start, end int
}

// Part returns a named part of the latest token. If the token has no such part,
// it is empty and at the token's start.
func (s *Scanner) Part(name string) Token {
	part := Token{Kind: s.kind, Offset: s.latest}
	if s.winner.rule == nil {
		return part
	}
	text := s.src[s.winner.start:s.winner.end]
	if start, end, ok := FindPart(*s.winner.rule, text, name); ok {
		part.Offset, part.Text = s.winner.start+start, text[start:end]
	}
	return part
}

// FindPart returns where a named part lies in a text that rule has taken, if it has that part.
func FindPart(rule model.Rule, text, name string) (start, end int, found bool) {
	return findPart(rule.Parts, text, 0, name)
}

// findPart divides the text from offset on by the first of the alternatives that matches it.
func findPart(alternatives [][]model.Item, text string, offset int, name string) (start, end int, found bool) {
alternatives:
	for _, items := range alternatives {
		for _, item := range items {
			length, ok := cut(item.Text, item.Rest, text[offset:], false)
			switch {
			case !ok:
				continue alternatives // only the first item can fail
			case item.Part == name:
				return offset, offset + length, true
			case item.Group != nil:
				if start, end, found = findPart(item.Group.Alternatives, text[:offset+length], offset, name); found {
					return start, end, true
				}
			}
			offset += length
		}
		break
	}
	return 0, 0, false
}
