package interp

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fagen/fagen/model"
)

const (
	misaligned = "no open block has this indentation"
	ambiguous  = "this indentation depends on the width of a tab"
)

var tooManyBlocks = fmt.Sprintf("blocks nest more than %d deep", model.MaxModeDepth)

// A width is that of a line's indentation.
type width struct {
	columns int
	blanks  int // the same if a tab were one column wide, for strict
}

// A layout is the state that option indent adds to a scanner.
type layout struct {
	widths   []width // of the open blocks, outermost first; the top level's 0 is left out
	brackets int     // how many are open
	inLine   bool    // the line has had a token that is not ignored
	joinFrom int     // the end of the latest token that is a newline or holds a line end, for joined
	pending  []Token // empty tokens that come before the next one of the rules
}

func (l layout) clone() layout {
	l.widths, l.pending = slices.Clone(l.widths), slices.Clone(l.pending)
	return l
}

// width returns that of the innermost block.
func (l *layout) width() width {
	if len(l.widths) == 0 {
		return width{}
	}
	return l.widths[len(l.widths)-1]
}

// scanIndented is scan under option indent. A newline that is dropped comes back as skipped text.
func (s *Scanner) scanIndented() Token {
	l, option := &s.layout, s.lexer.Indentation
	if len(l.pending) == 0 && !l.inLine && s.counts(s.nextKind()) {
		l.inLine = true
		l.startLine(s.indentation(), option.Strict)
	}
	if len(l.pending) > 0 {
		return s.nextPending()
	}

	t := s.scan()
	if option.Joined && t.Kind != "" && (t.Kind == option.Newline || s.lineStart(s.pos, t.Offset) > t.Offset) {
		l.joinFrom = s.pos
	}
	switch {
	case t.Kind == model.EOF:
		if l.endInput(option.Newline); len(l.pending) > 0 {
			return s.nextPending()
		}
	case t.Kind == option.Newline && (l.brackets > 0 || !l.inLine):
		return s.token("")
	case t.Kind == option.Newline:
		l.inLine = false
	case slices.Contains(option.Open, t.Kind):
		l.brackets++
	case slices.Contains(option.Close, t.Kind):
		l.brackets = max(l.brackets-1, 0)
	}
	return t
}

func (s *Scanner) nextPending() Token {
	next := s.layout.pending[0]
	s.layout.pending = s.layout.pending[1:]
	if s.startToken(); next.Kind == model.Invalid {
		return s.invalid(next.Problem)
	}
	return s.token(next.Kind)
}

// nextKind returns the kind of what scan would return.
func (s *Scanner) nextKind() string {
	ahead := *s
	ahead.Stack, ahead.Observe, ahead.Terse = slices.Clone(s.Stack), nil, true
	kind := ahead.scan().Kind
	s.searches, s.modes = ahead.searches, ahead.modes
	return kind
}

// counts reports whether a token of this kind can open and close blocks.
func (s *Scanner) counts(kind string) bool {
	option := s.lexer.Indentation
	return kind != "" && kind != model.EOF && kind != option.Newline && !slices.Contains(option.Ignore, kind)
}

// lineStart returns where the line of offset starts, or least if that comes later.
func (s *Scanner) lineStart(offset, least int) int {
	for offset > least && !s.StartsLine(offset) {
		offset--
	}
	return offset
}

// indentation measures the line whose first token starts at the current offset:
// the blanks that open the line of the input on which that token starts.
//
// Under joined it first looks at the earlier lines from that of joinFrom on, whose
// line ends have all been skipped. The first of them that is indented and not blank
// decides. As in Python 3.11, a tab on such a line has its full width even for strict.
func (s *Scanner) indentation() width {
	from, option := s.pos, s.lexer.Indentation
	if option.Joined {
		from = min(from, s.layout.joinFrom)
	}
	var (
		line   width
		past   bool // the line's opening blanks have ended
		joined int  // the columns of the deciding line, if there has been one
		held   int  // those that this line has if it is not the last
	)
	for i := s.lineStart(max(from, s.begin), s.begin); i < s.pos; i++ {
		switch b := s.src[i]; {
		case past:
		case b == ' ':
			line = width{line.columns + 1, line.blanks + 1}
		case b == '\t':
			line = width{line.columns + option.Tab - line.columns%option.Tab, line.blanks + 1}
		case b == '\f':
			line = width{}
		case b == '\r' || b == '\n':
			past = true
		default:
			past, held = true, line.columns
		}
		if s.StartsLine(i + 1) {
			line, past, joined, held = width{}, false, cmp.Or(joined, held), 0
		}
	}
	if joined > 0 {
		return width{joined, joined}
	}
	return line
}

// startLine opens or closes blocks for a line of this width. Under strict, the
// line must compare with its block in the same way by both measures.
func (l *layout) startLine(line width, strict bool) {
	l.closeBlocks(line.columns)
	problem := ""
	switch block, closed := l.width(), len(l.pending) > 0; {
	case line.columns > block.columns && closed:
		problem = misaligned
	case line.columns > block.columns && len(l.widths) == model.MaxModeDepth:
		problem = tooManyBlocks
	default:
		if line.columns > block.columns {
			l.widths, l.pending = append(l.widths, line), append(l.pending, Token{Kind: model.Indent})
		}
		if strict && cmp.Compare(line.columns, block.columns) != cmp.Compare(line.blanks, block.blanks) {
			problem = ambiguous
		}
	}
	if problem != "" {
		l.pending = append(l.pending, Token{Kind: model.Invalid, Problem: problem})
	}
}

// closeBlocks closes those that are indented by more columns.
func (l *layout) closeBlocks(columns int) {
	for l.width().columns > columns {
		l.widths, l.pending = l.widths[:len(l.widths)-1], append(l.pending, Token{Kind: model.Dedent})
	}
}

// endInput ends the last line and all blocks.
func (l *layout) endInput(newline string) {
	if l.inLine {
		l.inLine, l.pending = false, append(l.pending, Token{Kind: newline})
	}
	l.closeBlocks(0)
}
