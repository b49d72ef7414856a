package scanner

import (
	"fmt"
	"unicode/utf8"
)

// A fagenFault is what Err needs to explain an Invalid token, which it does only when asked.
type fagenFault struct {
	explained   *ScanError
	start, stop int       // the absolute offsets of the token, and of where it broke off
	from        int       // where in the token the match of its rule starts
	code        fagenCode // what was being read; fagenEOF if there is no fault
}

// raise makes f the fault of the latest token.
func (s *fagenScanner) raise(f fagenFault) {
	if s.spec.HasParts {
		f.from = s.own.from
	}
	if s.spec.HasIndentation {
		s.undo.fault = s.fault
	}
	s.fault, s.fault.start = f, s.base+s.latest.start
}

// invalid adds length bytes to the latest token, and makes it Invalid. It returns true, as that completes the token.
func (s *fagenScanner) invalid(length int, message string) bool {
	s.finish(fagenInvalid, length)
	if s.spec.HasErr {
		s.raise(fagenFault{explained: &ScanError{s.position(s.base + s.latest.start), message, nil}})
	}
	return true
}

// noMatch deals with a search that found nothing, and reports whether that completes a token.
func (s *fagenScanner) noMatch(m fagenSearch) bool {
	t := &s.latest
	if s.spec.HasEnd && t.end == len(s.src) && !s.control.ended {
		if code := s.spec.Forms[s.control.form].End; code != 0 {
			return s.takeEnd(code)
		}
		s.control.ended = true
	}
	if t.start == len(s.src) {
		return s.finish(fagenEOF, 0)
	}
	if s.spec.HasElse && t.end < len(s.src) && s.takeElse() {
		return false
	}
	if !s.spec.HasErr {
		return s.finish(fagenInvalid, len(s.char(t.end)))
	}
	if s.spec.UTF8 {
		m.read = fagenBoundary(s.src[t.end:][:m.read])
	}
	f := fagenFault{code: s.spec.Table.reading(m.state), stop: s.base + t.end + m.read}
	if s.spec.HasMembers {
		f.code = s.inForm(f.code)
	}
	s.finish(fagenInvalid, len(s.char(t.end)))
	s.raise(f)
	return true
}

// char returns the character at offset i, or nothing at the end of src.
func (s *fagenScanner) char(i int) fagenText {
	if s.spec.UTF8 {
		_, size := utf8.DecodeRuneInString(s.src[i:])
		return s.src[i : i+size]
	}
	return s.src[i:fagenMin(i+1, len(s.src))]
}

// explain makes the error for the fault, unless there is no fault or it has its error already.
func (s *fagenScanner) explain() {
	f := &s.fault
	if f.explained != nil || f.code == fagenEOF {
		return
	}
	if s.spec.HasErrors && f.code > s.spec.None {
		s.explainRule(s.action(f.code))
		return
	}
	e, found := &ScanError{s.position(f.start), "", nil}, s.char(f.stop-s.base)
	switch r, _ := utf8.DecodeRuneInString(found); {
	case s.spec.UTF8 && ((!s.spec.BOM && !s.spec.HasReader || s.base == 0) && fagenIsUTF16(s.src) || s.spec.HasReader && s.buffer != nil && s.buffer.stream.utf16):
		e.Message, f.stop = "the input is UTF-16; convert it to UTF-8", f.start
	case len(found) == 0:
		e.Message = "unexpected end of input"
	case r == '\n':
		e.Message = "unexpected newline"
	case r != utf8.RuneError || len(found) > 1:
		e.Message = fmt.Sprintf("unexpected character %q", r)
	default:
		e.Message = fmt.Sprintf(s.spec.BadByte, found)
	}
	if f.explained = e; f.stop > f.start {
		name, stop := "token", s.ahead(f.stop)
		if f.code != s.spec.None {
			name = s.spec.Names[f.code]
		}
		e.Message = fmt.Sprintf("incomplete %s: %s at %d:%d", name, e.Message, stop.Line, stop.Column)
	}
}

// explainRule makes the error for the fault that a rule has raised.
func (s *fagenScanner) explainRule(a *fagenAction) {
	f := &s.fault
	message, at := a.Message, s.position(f.start)
	if s.spec.HasFormats && a.Args != nil {
		args := make([]interface{}, len(a.Args))
		for i, number := range a.Args {
			r := s.piece(a, number)
			piece := s.src[f.start-s.base:][r.from:r.to]
			args[i] = string(piece)
			if s.spec.HasRunes && i < len(a.Runes) && a.Runes[i] {
				args[i], _ = utf8.DecodeRuneInString(piece)
				if !s.spec.UTF8 && len(piece) > 0 {
					args[i] = piece[0]
				}
			}
		}
		message = fmt.Sprintf(a.Message, args...)
	}
	if s.spec.HasAt && a.At != 0 {
		at = s.ahead(f.start + s.piece(a, a.At).from)
	}
	f.explained = &ScanError{at, message, nil}
	if s.spec.HasIs && a.Is != 0 {
		f.explained.Err = s.spec.Errors[a.Is-1]
	}
}

// piece returns where a piece lies in the faulty token. Piece 0 is all of it, and -1 its end.
func (s *fagenScanner) piece(a *fagenAction, number int) fagenRange {
	f := &s.fault
	if s.spec.HasParts && number > 0 {
		var at fagenCutOffsets
		s.spec.CutText(s.spec.PartCuts[a.Code-s.spec.FirstWithParts], s.src[f.start-s.base:f.stop-s.base], f.from, false, &at)
		return fagenRange{at.get(2 * number), at.get(2*number + 1)}
	}
	if number < 0 {
		return fagenRange{f.stop - f.start, f.stop - f.start}
	}
	return fagenRange{0, f.stop - f.start}
}
