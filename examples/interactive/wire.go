package interactive

// A Session is an io.WriteCloser that takes the bytes of a connection as they come.
type Session struct {
	scanner *wireScanner
	words   []string // of the command so far
	handle  func(command []string)
}

// NewSession returns a session that calls handle with each command.
func NewSession(handle func(command []string)) *Session {
	s := newWireFeeder()
	s.SetMaxTokenSize(1024)
	return &Session{scanner: s, handle: handle}
}

func (c *Session) Write(chunk []byte) (int, error) {
	c.scanner.Feed(chunk)
	return len(chunk), c.drain()
}

// Close ends the input.
func (c *Session) Close() error {
	c.scanner.End()
	return c.drain()
}

func (c *Session) drain() error {
	for {
		switch t, ok := c.scanner.TryNext(); {
		case !ok || t.Kind == wireEOF:
			return nil
		case t.Kind == wireInvalid:
			return c.scanner.Err()
		case t.Kind == wireLineEnd:
			c.handle(c.words)
			c.words = nil
		default:
			c.words = append(c.words, t.Text)
		}
	}
}
