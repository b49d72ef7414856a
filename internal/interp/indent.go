package interp

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/model"
)

const misaligned = "no open block has this indentation"

var tooManyBlocks = fmt.Sprintf("blocks nest more than %d deep", model.MaxModeDepth)

// A layout is the state that option indent adds to a scanner.
type layout struct {
	widths   []int   // of the open blocks, outermost first; the top level's 0 is left out
	brackets int     // how many are open
	inLine   bool    // the line has had a token that is not ignored
	pending  []Token // empty tokens that come before the next one of the rules
}

func (l layout) clone() layout {
	l.widths, l.pending = slices.Clone(l.widths), slices.Clone(l.pending)
	return l
}

// width returns that of the innermost block.
func (l *layout) width() int {
	if len(l.widths) == 0 {
		return 0
	}
	return l.widths[len(l.widths)-1]
}

// scanIndented is scan under option indent. A newline that is dropped comes back as skipped text.
func (s *Scanner) scanIndented() Token {
	l, option := &s.layout, s.lexer.Indentation
	if len(l.pending) == 0 && !l.inLine && s.counts(s.nextKind()) {
		l.inLine = true
		l.startLine(s.indentation(s.pos))
	}
	if len(l.pending) == 0 && s.pos == len(s.src) {
		l.endInput(option.Newline)
	}
	if len(l.pending) > 0 {
		next := l.pending[0]
		l.pending = l.pending[1:]
		if s.startToken(); next.Kind == model.Invalid {
			return s.invalid(next.Problem)
		}
		return s.token(next.Kind)
	}

	t := s.scan()
	switch {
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

// nextKind returns the kind of what scan would return.
func (s *Scanner) nextKind() string {
	ahead := *s
	ahead.Stack, ahead.Observe, ahead.Terse = slices.Clone(s.Stack), nil, true
	return ahead.scan().Kind
}

// counts reports whether a token of this kind can open and close blocks.
func (s *Scanner) counts(kind string) bool {
	option := s.lexer.Indentation
	return kind != "" && kind != model.EOF && kind != option.Newline && !slices.Contains(option.Ignore, kind)
}

// indentation returns the width of the blanks that open the line of offset, as far as offset.
func (s *Scanner) indentation(offset int) (width int) {
	start, tab := offset, s.lexer.Indentation.Tab
	for !s.StartsLine(start) {
		start--
	}
	for _, b := range []byte(s.src[start:offset]) {
		switch b {
		case ' ':
			width++
		case '\t':
			width += tab - width%tab
		case '\f':
			width = 0
		default:
			return width
		}
	}
	return width
}

// startLine opens or closes blocks for a line of this width.
func (l *layout) startLine(width int) {
	switch {
	case width <= l.width():
		if l.closeBlocks(width); width != l.width() {
			l.pending = append(l.pending, Token{Kind: model.Invalid, Problem: misaligned})
		}
	case len(l.widths) == model.MaxModeDepth:
		l.pending = append(l.pending, Token{Kind: model.Invalid, Problem: tooManyBlocks})
	default:
		l.widths, l.pending = append(l.widths, width), append(l.pending, Token{Kind: model.Indent})
	}
}

// closeBlocks closes those that are deeper than width.
func (l *layout) closeBlocks(width int) {
	for l.width() > width {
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
