package scanner

// A fagenLayout is the state of the indented blocks.
type fagenLayout struct {
	widths   fagenStack[fagenWidth] // of the blocks around the innermost one
	width    fagenWidth             // of the innermost block
	target   fagenWidth             // of the current line, until the blocks agree with it
	brackets int                    // how many are open
	due      bool                   // another Dedent or an Invalid must come before the line's first token
	inLine   bool                   // the line has had a token that is not ignored
	margin   fagenMargin

	// joinFrom is the absolute offset after the latest line end that was not skipped.
	joinFrom int
}

// A fagenUndo is the state from before the latest token. It is restored if that token
// must be put back, because an Indent or Dedent comes before it.
type fagenUndo struct {
	control fagenControl
	fault   fagenFault
}

// A fagenRole is what a token means for the blocks.
type fagenRole uint8

const (
	fagenOrdinary fagenRole = iota
	fagenFaulty             // Invalid, which counts as an ordinary token does
	fagenIgnored
	fagenEndsLine
)

// nest opens or closes a bracket, or does neither. A closing one with none open has no effect.
func (l *fagenLayout) nest(change int8) {
	if l.brackets += int(change); l.brackets < 0 {
		l.brackets = 0
	}
}

// scanIndented leaves out the newlines that do not count, and puts in the tokens for blocks.
func (s *fagenScanner) scanIndented() {
	l, t := &s.layout, &s.latest
	if s.spec.HasQueue && s.queue.last > 0 {
		s.queue.open, s.queue.held = s.queue.open|s.queue.held, 0
	}
	if s.spec.HasRefusals && s.control.refusal != 0 {
		s.match()
		return
	}
	if l.due {
		// This token becomes the previous one, so the queue may have followed the wrong rules.
		if s.spec.HasQueue && s.spec.HasAfter {
			s.queue.open = 0
		}
		s.restart(t.end)
		s.changeBlock()
		return
	}
	role := s.matchInLine()
	if s.spec.HasFeed && s.doubt.waiting {
		return
	}
	switch {
	case role == fagenEndsLine:
		l.inLine = false
	case t.code == fagenEOF && l.inLine:
		l.inLine = false
		s.finish(s.spec.Newline, 0)
	case t.code == fagenEOF && l.widths.depth > 0:
		l.target = fagenWidth{}
		s.changeBlock()
	case t.code != fagenEOF && !l.inLine && role != fagenIgnored && s.startLine():
		if s.spec.HasErr && role == fagenFaulty {
			s.fault = s.undo.fault
		}
		if s.spec.HasControl {
			s.control = s.undo.control
		}
		if s.spec.HasQueue {
			s.queue.open = 0
		}
		s.restart(t.start)
		s.changeBlock()
	default:
		l.nest(s.spec.Nesting[t.code])
	}
}

// matchInLine is match, but drops the newlines in brackets and those of empty lines. It returns the role of the token.
func (s *fagenScanner) matchInLine() fagenRole {
	l, t := &s.layout, &s.latest
	for {
		var group fagenMode
		if s.spec.HasAfter {
			group = s.control.form % s.spec.Groups
		}
		if s.spec.HasQueue && !s.spec.HasShortcuts {
			s.matchQuickly()
		} else {
			s.match()
		}
		if s.spec.HasFeed && s.doubt.waiting {
			return fagenIgnored
		}
		role := s.spec.Roles[t.code]
		if s.spec.Joined && (role == fagenEndsLine || role == fagenIgnored && s.lineStart(t.end, t.start) > t.start) {
			l.joinFrom = s.base + t.end
		}
		if role != fagenEndsLine || l.inLine && l.brackets == 0 {
			return role
		}
		if s.spec.HasAfter {
			s.follow(group)
		}
	}
}

// matchQuickly is match, with less work for a plain token or a newline at the head of the queue.
func (s *fagenScanner) matchQuickly() {
	q, e := &s.queue, s.front()
	if e == nil || q.open == 0 || e.code >= s.spec.Skip && e.code != s.spec.LineEnd {
		s.match()
		return
	}
	code := e.code
	if q.head++; code == s.spec.LineEnd {
		code = s.spec.Newline
	}
	s.restart(q.origin + int(e.start))
	s.finish(code, int(e.end-e.start))
}

// startLine measures the line of which the latest token is the first, and reports whether tokens must come before that.
func (s *fagenScanner) startLine() bool {
	l := &s.layout
	l.inLine, l.target = true, s.measure(s.latest.start)
	return l.target != l.width
}

// changeBlock makes the latest token the next Indent or Dedent that the line needs, or Invalid if none fits.
func (s *fagenScanner) changeBlock() {
	l := &s.layout
	closing := l.due
	switch l.due = false; {
	case l.target.columns < l.width.columns:
		l.width = l.widths.top()
		l.widths.pop()
		l.due = l.width != l.target
		s.finish(s.spec.Dedent, 0)
	case s.spec.Strict && l.target.columns == l.width.columns:
		s.invalid(0, "this indentation depends on the width of a tab")
	case closing:
		s.invalid(0, "no open block has this indentation")
	case l.widths.depth == s.spec.MaxDepth:
		s.invalid(0, s.spec.TooManyBlocks)
	default:
		if s.spec.Strict {
			l.due = l.target.blanks <= l.width.blanks
		}
		l.widths.push(l.width)
		l.width = l.target
		s.finish(s.spec.Indent, 0)
	}
}

// frozenLayout returns the layout for an input that starts with the unread one, but without its stack.
func (s *fagenScanner) frozenLayout() fagenLayout {
	saved := s.layout.margin
	s.measure(s.latest.end)
	l := s.layout
	s.layout.margin = saved
	l.widths, l.margin.offset = fagenStack[fagenWidth]{}, 0
	if !l.due {
		l.target = fagenWidth{}
	}
	if s.spec.Joined {
		if l.joinFrom -= s.base + s.latest.end; l.joinFrom < 0 {
			l.joinFrom = -1
		}
	}
	return l
}
