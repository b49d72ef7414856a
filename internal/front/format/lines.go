package format

import (
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/ucd"
)

// A lineReader follows the statements and brackets of a spec, line by line. It
// relies on the parser having accepted the text.
type lineReader struct {
	lines   []*line
	placed  int // the lines from here on are blank or comments, and wait for the next token to indent them
	current *statement
	open    []bracket
	long    []*statement // those that take several lines
}

// A bracket is a ( or a { that has not been closed yet.
type bracket struct {
	kind   bracketKind
	indent int        // of its line
	owner  *statement // the statement that it is part of
}

type bracketKind int

const (
	noBracket bracketKind = iota
	parenthesis
	count     // as in {2,3}
	automaton // the block of an automaton
	block     // any other block
)

// readLines returns the lines of the standard layout, not yet aligned.
func readLines(text string) []*line {
	r := &lineReader{current: new(statement)}
	var trailing margin // of the comment after the tokens of the line above, if any
	for text := range strings.SplitSeq(strings.TrimRight(text, spaces+"\n"), "\n") {
		text = strings.TrimRight(text, spaces)
		tokens, comment := spec.SplitLine(text)
		at := marginOf(comment, text)
		switch {
		case len(tokens) > 0:
			r.addTokens(tokens).cells[columnComment] = newCell(comment)
			trailing = at
		case at == trailing && at != (margin{}):
			above := r.lines[len(r.lines)-1]
			above.below = append(above.below, comment)
		default:
			r.addComment(comment)
			trailing = margin{}
		}
	}
	for _, s := range r.long {
		s.hangAlternatives()
	}
	return r.lines
}

const spaces = " \t\f\v"

// A margin is how far into its line of input a comment starts.
type margin struct{ tabs, width int }

// marginOf returns the margin of the comment that ends text, or else the zero margin.
func marginOf(comment, text string) margin {
	if comment == "" {
		return margin{}
	}
	rest := strings.TrimLeft(text, "\t")
	return margin{len(text) - len(rest), source.Width(strings.TrimSuffix(rest, comment))}
}

// addComment adds a line without tokens. Blank lines only separate others, one at a time.
func (r *lineReader) addComment(comment string) {
	if n := len(r.lines); comment != "" || n > 0 && r.lines[n-1].cells[columnFirst].used {
		r.lines = append(r.lines, &line{cells: [columns]cell{columnFirst: newCell(comment)}})
	}
}

// addTokens adds a line that has tokens, and returns it.
func (r *lineReader) addTokens(tokens []string) *line {
	l := r.startLine(tokens)

	// Only the statement that starts the line is aligned with its neighbours:
	// not one in a block on the line, nor what follows a closing bracket.
	aligned := r.current
	if closes(tokens[0]) {
		aligned = nil
	}
	var texts [columns]strings.Builder
	c := columnFirst
	for i, token := range tokens {
		opened := r.opens(tokens[i:])
		switch next := r.columnOf(token); {
		case i == 0:
		case next > c && r.current == aligned:
			c = next
		case r.spaceBetween(tokens[i-1], token) && opened != count:
			texts[c].WriteByte(' ')
		}
		texts[c].WriteString(token)
		r.take(token, opened, l.indent)
	}
	for c := range columns {
		l.cells[c] = newCell(texts[c].String())
	}
	return l
}

// startLine adds a line for these tokens, and indents it together with the
// comments above it.
func (r *lineReader) startLine(tokens []string) *line {
	l, first := new(line), tokens[0]
	r.lines = append(r.lines, l)
	fresh := r.lines[r.placed:]
	r.placed = len(r.lines)

	inner, indent := r.innermost(), 0
	if inner.kind != noBracket {
		indent = inner.indent + 1
	}
	switch s := r.current; {
	case inner.kind == parenthesis:
		s.irregular = true
	case first == "{": // the block of the line above
	case first == "|" || s.goesOnWith(tokens):
		indent++
		if s.irregular = s.irregular || first != "|"; s.rest == nil {
			r.long = append(r.long, s)
		}
		s.rest = append(s.rest, fresh...)
	default:
		if inner.kind != noBracket {
			inner.owner.irregular = true
		}
		r.current = &statement{first: l}
	}
	for _, l := range fresh {
		l.indent = indent
	}
	if closes(first) {
		l.indent = inner.indent
	}
	return l
}

func closes(token string) bool { return token == ")" || token == "}" }

func (r *lineReader) innermost() bracket {
	if len(r.open) == 0 {
		return bracket{}
	}
	return r.open[len(r.open)-1]
}

// opens returns the kind of bracket that the first of tokens is.
func (r *lineReader) opens(tokens []string) bracketKind {
	switch {
	case tokens[0] == "(":
		return parenthesis
	case tokens[0] != "{":
		return noBracket
	case !r.current.inExpression:
		return block
	case len(tokens) > 1 && isNumber(tokens[1]):
		return count
	}
	return automaton
}

func isNumber(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return ucd.IsDigit(first)
}

// take passes over a token, which may open a bracket on a line with this indent.
func (r *lineReader) take(token string, opened bracketKind, indent int) {
	if closes(token) {
		r.current, r.open = r.innermost().owner, r.open[:len(r.open)-1]
	}
	r.current.take(token)
	if opened != noBracket {
		r.open = append(r.open, bracket{opened, indent, r.current})
	}
	if opened == block || opened == automaton {
		r.current = new(statement)
	}
}

// columnOf returns the column that the next token starts, or else columnFirst.
func (r *lineReader) columnOf(token string) column {
	switch n := r.current.tokens; {
	case token == "=" && n == 1:
		return columnEquals
	case token == "->":
		return columnArrow
	case token == "on" && n == 3 && r.current.hasArrow && r.innermost().kind == automaton: // from -> to on
		return columnOn
	}
	return columnFirst
}

// spaceBetween reports whether a space separates the latest token from the next.
func (r *lineReader) spaceBetween(latest, next string) bool {
	switch latest {
	case "(", "~", "!", ":", ".":
		return false
	}
	switch next {
	case ")", "*", "+", "?", ",", ":", ".":
		return false
	}
	switch {
	case r.innermost().kind == count, latest == "{" && next == "}":
		return false
	case r.current.isTest() && r.current.hasArrow:
		return latest == "->" || latest == "error" || next[0] != '"' && next[0] != '`' // a kind touches its text
	}
	return true
}
