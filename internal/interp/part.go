package interp

import "github.com/fagen/fagen/gen"

// A winner is a rule with the text that it matched itself: without what more
// has kept, and without its context.
type winner struct {
	rule       *gen.Rule // nil if no rule gave the token
	start, end int
}

// Part returns a named part of the latest token. If the token has no such part,
// it is empty and at the token's start.
func (s *Scanner) Part(name string) Token {
	part := Token{Kind: s.kind, Offset: s.latest}
	if s.winner.rule == nil {
		return part
	}
alternatives:
	for _, items := range s.winner.rule.Parts {
		start := s.winner.start
		for _, item := range items {
			length, ok := cut(item.Text, item.Rest, s.src[start:s.winner.end], false)
			if !ok {
				continue alternatives // only the first item can fail
			}
			if item.Part == name {
				part.Offset, part.Text = start, s.src[start:start+length]
			}
			start += length
		}
		break
	}
	return part
}
