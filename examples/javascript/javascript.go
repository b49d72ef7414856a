// Package javascript scans ECMAScript 2025, without the HTML-like comments of its Annex B.
//
// The spec tells a regular expression from a division by the previous token,
// which is nearly always enough. A parser that knows better calls [Scanner.Overrule].
package javascript

//go:generate go tool fagen javascript.fagen

// Overrule takes back t, the latest token, which must start with a slash and be
// no comment. It returns the other reading: a regular expression for a division,
// and a division for anything else.
func (s *Scanner) Overrule(t Token) Token {
	s.Advance(-len(t.Text))
	if t.Kind == Divide || t.Kind == DivideAssign {
		s.Push(ModeRegexp)
	} else {
		s.Push(ModeDivision)
	}
	return s.Next()
}
