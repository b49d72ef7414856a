package scanner

import (
	"fmt"
	"unicode/utf8"
)

// A fagenFault is what Err needs to explain an Invalid token. The wording and the
// positions wait until they are asked for, or until the text is about to be dropped.
type fagenFault struct {
	explained *ScanError

	// Unless it is explained, code is fagenEOF if there is no fault. If it is an
	// action, that gave the token from start to stop. Otherwise it is the token
	// that broke off at stop, or None. Both offsets are absolute.
	start, stop int
	match       fagenRange // of the action's rule
	code        fagenCode

	readFailed bool // the reader's error has been reported, by this fault or an earlier one
}

// raise makes f the fault of the latest token.
func (s *fagenScanner) raise(f fagenFault) {
	if s.spec.LoneCR && s.latest.end == len(s.src) {
		s.seeAfterCR() // so that explaining never reads
	}
	if s.spec.HasParts {
		f.match = s.own
	}
	if s.spec.HasIndentation {
		s.undo.fault = s.fault
	}
	f.start, f.readFailed = s.base+s.latest.start, s.fault.readFailed
	s.fault = f
}

// invalid makes an Invalid token of latest and length bytes more. It returns true, as finish does.
func (s *fagenScanner) invalid(length int, message string, err error) bool {
	s.finish(fagenInvalid, length)
	p, _ := s.locate(s.base + s.latest.start)
	s.raise(fagenFault{explained: &ScanError{p, message, err}})
	return true
}

func (s *fagenScanner) tooDeep(what string) string {
	return fmt.Sprintf("%s nest more than %d deep", what, s.spec.MaxDepth)
}

// tooLong makes an Invalid token of what fits within the size limit. It takes
// whole characters only, and at least one.
func (s *fagenScanner) tooLong(length int) bool {
	if s.spec.UTF8 {
		length = fagenBoundary(s.src[s.latest.end:][:length])
	}
	if length == 0 && s.latest.start == s.latest.end {
		length = len(s.char(0))
	}
	return s.invalid(length, fmt.Sprintf("token longer than %d bytes", s.buffer.stream.limit), nil)
}

// failure makes an Invalid token of the text that the reader's error left undecided. EOF follows it.
func (s *fagenScanner) failure() bool {
	err := s.buffer.stream.err
	s.invalid(len(s.src)-s.latest.end, "read failed: "+err.Error(), err)
	s.fault.readFailed = true
	return true
}

// noMatch deals with a search that found nothing, and reports whether that gives a token.
func (s *fagenScanner) noMatch(m *fagenSearch) bool {
	switch {
	case m.failed:
		return s.failure()
	case m.tooLong:
		return s.tooLong(m.read)
	case s.latest.start == len(s.src):
		return s.finish(fagenEOF, 0)
	case s.spec.HasElse && s.latest.end < len(s.src) && s.takeElse():
		return false
	}
	first := len(s.char(0))
	if s.spec.UTF8 {
		if s.hasFailed() && !utf8.FullRuneInString(s.src[s.latest.end:]) {
			return s.failure()
		}
		if s.buffer != nil && s.buffer.stream.utf16 || s.base == 0 && fagenIsUTF16(s.src) {
			return s.invalid(first, "the input is UTF-16; convert it to UTF-8", nil)
		}
		m.read = fagenBoundary(s.src[s.latest.end:][:m.read])
	}
	s.char(m.read) // so that explaining never reads
	f := fagenFault{code: s.spec.Table.reading[m.state], stop: s.base + s.latest.end + m.read}
	if s.spec.HasMembers {
		f.code = s.inMode(f.code)
	}
	s.finish(fagenInvalid, first)
	s.raise(f)
	return true
}

// char returns the character after n unread bytes, or nothing at the end of the input.
func (s *fagenScanner) char(n int) fagenText {
	s.has(n)
	if s.spec.UTF8 {
		for more := true; more && !utf8.FullRuneInString(s.src[s.latest.end+n:]); {
			more = s.read()
		}
	}
	return s.charAt(s.latest.end + n)
}

func (s *fagenScanner) charAt(i int) fagenText {
	size := fagenMin(1, len(s.src)-i)
	if s.spec.UTF8 {
		_, size = utf8.DecodeRuneInString(s.src[i:])
	}
	return s.src[i : i+size]
}

func (s *fagenScanner) err() error {
	if s.explainFault(); s.fault.explained == nil {
		return nil
	}
	e := *s.fault.explained // which marks share
	return &e
}

func (s *fagenScanner) explainFault() {
	f := &s.fault
	switch {
	case f.explained != nil || f.code == fagenEOF:
	case s.spec.HasErrors && f.code > s.spec.None:
		f.explained = s.explainRule(s.action(f.code))
	default:
		f.explained = s.explainNoMatch()
	}
}

func (s *fagenScanner) explainNoMatch() *ScanError {
	f := &s.fault
	found := s.charAt(f.stop - s.base)
	var message string
	switch r, _ := utf8.DecodeRuneInString(found); {
	case len(found) == 0:
		message = "unexpected end of input"
	case r == '\n':
		message = "unexpected newline"
	case r != utf8.RuneError || len(found) > 1:
		message = fmt.Sprintf("unexpected character %q", r)
	default:
		message = fmt.Sprintf(s.spec.BadByte, found)
	}
	start, _ := s.locate(f.start)
	if f.stop > f.start {
		name := "token"
		if f.code != s.spec.None {
			name = s.spec.Names[f.code]
		}
		stop, _ := s.locate(f.stop)
		message = fmt.Sprintf("incomplete %s: %s at %d:%d", name, message, stop.Line, stop.Column)
	}
	return &ScanError{start, message, nil}
}

func (s *fagenScanner) explainRule(a *fagenAction) *ScanError {
	f := &s.fault
	message, at := a.Message, f.start
	if s.spec.HasFormats {
		token := s.src[f.start-s.base : f.stop-s.base]
		part := func(number int) (from, to int) {
			if s.spec.HasParts && number > 0 {
				r := s.findPart(a.Code, token, f.match, number)
				return r.from, r.to
			}
			if number < 0 {
				return len(token), len(token)
			}
			return 0, len(token)
		}
		var args []interface{}
		for _, number := range a.Args {
			from, to := part(number)
			args = append(args, string(token[from:to]))
		}
		if args != nil {
			message = fmt.Sprintf(a.Message, args...)
		}
		from, _ := part(a.At)
		at += from
	}
	p, _ := s.locate(at)
	return &ScanError{p, message, nil}
}
