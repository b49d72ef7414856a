package scanner

// Mode returns the mode in which the next token will be scanned.
func (s *Scanner) Mode() Mode { return Mode(s.fagen.modes.current) }

// SetMode changes the mode, as the action goto does.
func (s *Scanner) SetMode(m Mode) { s.fagen.steer(fagenGoto, int(m)) }

// Push changes the mode, and remembers the current one for Pop.
func (s *Scanner) Push(m Mode) { s.fagen.steer(fagenPush, int(m)) }

// Pop returns to the mode that was remembered last, if there is one.
func (s *Scanner) Pop() { s.fagen.steer(fagenPop, 0) }
