package replace

// targets reads the start of an assignment, such as "k v =" in {{k v = pairs m}}.
// A call, such as {{print k v}}, starts alike. Then it reads nothing, and returns nil.
func (l lexer) targets() (names []string) {
	start := l.Mark()
	for l.Peek().Kind == itemIdentifier {
		names = append(names, l.Next().Text)
	}
	if len(names) > 0 && l.Next().Kind == itemAssign {
		return names
	}
	l.Rewind(start)
	return nil
}
