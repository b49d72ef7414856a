package scanner

// A fagenFrozen is what a State holds. Scanners that would scan all input alike have equal ones.
type fagenFrozen struct {
	started bool       // some input has been passed
	before  fagenAfter // what precedes the unread input
	control fagenControl
	layout  fagenLayout

	// The stacks in control and layout are empty, and their items are in these.
	modes  interface{}
	widths interface{}
}

func (s *fagenScanner) freeze() (f fagenFrozen) {
	if s.spec.BOM || s.spec.Anchored {
		f.started = s.resumed || s.base+s.latest.end > 0
	}
	if s.spec.HasReader && s.spec.LoneCR && s.latest.end == len(s.src) {
		s.seeAfterCR()
	}
	if s.spec.Anchored && f.started {
		f.before = s.after()
	}
	if s.spec.HasVirtual {
		s.settle()
	}
	if s.spec.HasControl {
		f.control = s.control
	}
	if s.spec.HasModes {
		f.modes, f.control.stack = s.control.stack.list(), fagenStack[fagenMode]{}
	}
	if s.spec.HasIndentation {
		f.layout, f.widths = s.frozenLayout(), s.layout.widths.list()
	}
	return f
}

// thaw makes src the input of a new scanner, which is in the state f.
func (s *fagenScanner) thaw(src fagenText, f fagenFrozen) {
	if s.spec.BOM || s.spec.Anchored {
		s.resumed = f.started
	}
	if s.spec.Anchored {
		s.before = f.before
	}
	if s.spec.HasControl {
		s.control = f.control
	}
	if s.spec.HasEnd && len(src) > 0 {
		s.control.ended = false
	}
	if s.spec.HasModes {
		s.control.stack.pushAll(f.modes)
	}
	if s.spec.HasIndentation {
		s.layout = f.layout
		s.layout.widths.pushAll(f.widths)
	}
	s.open(src)
}

// noteEnd notes whether a search shows that the input ends in the middle of something.
func (s *fagenScanner) noteEnd(m fagenSearch) {
	t := &s.spec.Table
	if s.latest.end+m.read < len(s.src) || s.spec.HasReader && !s.endsAt(len(s.src)) {
		return
	}
	if m.read > 0 {
		s.incomplete = s.incomplete || m.length < m.read
		// A rule may call a text an error only because it is unfinished.
		if s.spec.HasErrors && m.code > s.spec.None && s.action(m.code).Message != "" {
			reading := t.reading(m.state)
			if s.spec.HasMembers {
				reading = s.inForm(reading)
			}
			s.incomplete = s.incomplete || reading != s.spec.None || s.spec.HasAtEnd && t.atEnd(m.state) != t.accepts(m.state)
		}
		return
	}
	if s.spec.HasMore && s.latest.start < s.latest.end {
		s.incomplete = true
	}
	if s.spec.HasIndentation && s.layout.brackets > 0 {
		s.incomplete = true
	}
	// A mode that else would leave does not count.
	if s.spec.HasElse {
		before := s.control
		for s.control.stack.depth > 0 && s.takeElse() {
			continue
		}
		s.incomplete, s.control = s.incomplete || s.control.stack.depth > 0, before
	} else if s.spec.HasModes && s.control.stack.depth > 0 {
		s.incomplete = true
	}
}
