package replace

import (
	"fmt"
	"strings"
)

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
)

var keywords = map[string]itemType{"if": itemIf, "end": itemEnd}

// An oldLexer is the hand-written lexer.
type oldLexer struct {
	input      string
	start, pos int
	inAction   bool
}

func (l *oldLexer) nextItem() item {
	if l.inAction {
		return l.action()
	}
	return l.text()
}

func (l *oldLexer) text() item {
	l.start = l.pos
	switch text, _, found := strings.Cut(l.input[l.pos:], "{{"); {
	case text != "":
		l.pos += len(text)
		return l.emit(itemText)
	case found:
		l.pos, l.inAction = l.pos+len("{{"), true
		return l.emit(itemLeftDelim)
	}
	return l.emit(itemEOF)
}

func (l *oldLexer) action() item {
	l.acceptRun(" \t\r\n")
	l.start = l.pos
	switch {
	case l.pos == len(l.input):
		return item{itemError, l.start, "unclosed action"}
	case strings.HasPrefix(l.input[l.pos:], "}}"):
		l.pos, l.inAction = l.pos+len("}}"), false
		return l.emit(itemRightDelim)
	case l.accept("|"):
		return l.emit(itemPipe)
	case l.accept("="):
		return l.emit(itemAssign)
	case l.accept(`"`):
		return l.quote()
	case l.acceptRun(digits):
		return l.number()
	case l.acceptRun(letters + digits):
		if typ, ok := keywords[l.input[l.start:l.pos]]; ok {
			return l.emit(typ)
		}
		return l.emit(itemIdentifier)
	}
	return item{itemError, l.start, fmt.Sprintf("unexpected %q in action", l.input[l.pos:l.pos+1])}
}

func (l *oldLexer) quote() item {
	for ; l.pos < len(l.input) && l.input[l.pos] != '\n'; l.pos++ {
		if l.accept(`"`) {
			return l.emit(itemString)
		}
	}
	return item{itemError, l.start, "unterminated quoted string"}
}

func (l *oldLexer) number() item {
	// The planted bug: a sign passes for a whole exponent, as in 1e+.
	if l.accept("eE") {
		if signed := l.accept("+-"); !l.acceptRun(digits) && !signed {
			return item{itemError, l.start, "exponent has no digits"}
		}
	}
	return l.emit(itemNumber)
}

func (l *oldLexer) accept(valid string) bool {
	ok := l.pos < len(l.input) && strings.IndexByte(valid, l.input[l.pos]) >= 0
	if ok {
		l.pos++
	}
	return ok
}

func (l *oldLexer) acceptRun(valid string) bool {
	from := l.pos
	l.pos = len(l.input) - len(strings.TrimLeft(l.input[from:], valid))
	return l.pos > from
}

func (l *oldLexer) emit(typ itemType) item { return item{typ, l.start, l.input[l.start:l.pos]} }
