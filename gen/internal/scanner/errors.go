package scanner

import (
	"fmt"
	"unicode/utf8"
)

// A fagenFault is what Err needs to explain an Invalid token. The wording and
// the positions wait until they are asked for.
type fagenFault struct {
	set, located bool
	byRule       bool       //fagen:only errors
	reading      fagenState // the code of the token that broke off, if known
	message      string     // if empty, found is the character at stop
	found        string
	err          error
	start, stop  Position
}

// invalid returns an Invalid token: the pending text, and length bytes more.
func (s *fagenScanner) invalid(length int, f fagenFault) Token {
	t := s.token(fagenInvalid, s.start, s.pos+length)
	f.set, f.start.Offset, f.stop.Offset = true, t.Offset, max(f.stop.Offset, t.Offset)
	//fagen:if errors
	if f.byRule {
		f.found = t.Text
	}
	//fagen:end
	s.fault = f
	return t
}

// noMatch returns the Invalid token for a place where no rule matches.
func (s *fagenScanner) noMatch(m fagenMatch) Token {
	first := s.char(0)
	//fagen:if utf8
	if s.hasFailed() && !utf8.FullRuneInString(s.src[s.pos:]) {
		return s.failure()
	}
	if s.utf16 {
		return s.invalid(len(first), fagenFault{message: "the input is UTF-16; convert it to UTF-8"})
	}
	m.read = fagenBoundary(s.src[s.pos : s.pos+m.read])
	//fagen:end
	f := fagenFault{found: s.char(m.read), reading: fagenTable.reading[m.state]}
	f.stop.Offset = s.base + s.pos + m.read
	return s.invalid(len(first), f)
}

// char returns the character n bytes after pos, or nothing at the end of the input.
func (s *fagenScanner) char(n int) string {
	size := min(1, len(s.src)-s.pos-n)
	//fagen:if utf8
	if size > 0 {
		for more := true; more && !utf8.FullRuneInString(s.src[s.pos+n:]); {
			more = s.read()
		}
		_, size = utf8.DecodeRuneInString(s.src[s.pos+n:])
	}
	//fagen:end
	return s.src[s.pos+n:][:size]
}

// locateFault works out the positions of the fault, while src still holds them.
func (s *fagenScanner) locateFault() {
	f := &s.fault
	if !f.set || f.located {
		return
	}
	f.start, f.located = s.position(f.start.Offset), true
	//fagen:if memo
	if s.memo != nil { // many tokens may have stopped at the same place, far ahead
		if known, ok := s.memo.places[f.stop.Offset]; ok {
			f.stop = known.position(f.stop.Offset)
			return
		}
	}
	//fagen:end
	stop := s.cursor.after(s.src[s.cursor.offset : f.stop.Offset-s.base])
	f.stop = stop.position(f.stop.Offset)
	//fagen:if memo
	if s.memo != nil && f.stop.Offset-f.start.Offset > fagenSpacing {
		s.memo.places[f.stop.Offset] = stop
	}
	//fagen:end
}

func (s *fagenScanner) err() error {
	if !s.fault.set {
		return nil
	}
	s.locateFault()
	return &ScanError{s.fault.start, s.fault.explain(), s.fault.err}
}

func (f *fagenFault) explain() string {
	var cause string
	switch r, _ := utf8.DecodeRuneInString(f.found); {
	case f.message != "":
		return f.message
	case f.byRule: //fagen:only errors
		return fmt.Sprintf("unexpected %.40q", f.found) //fagen:only errors
	case f.found == "":
		cause = "unexpected end of input"
	case f.found == "\n":
		cause = "unexpected newline"
	case utf8.ValidString(f.found):
		cause = fmt.Sprintf("unexpected character %q", r)
	default:
		cause = fmt.Sprintf(fagenBadByte, f.found)
	}
	if f.stop.Offset == f.start.Offset {
		return cause
	}
	name := "token"
	if f.reading != fagenNone {
		name = fagenNames[f.reading]
	}
	return fmt.Sprintf("incomplete %s: %s at %d:%d", name, cause, f.stop.Line, f.stop.Column)
}
