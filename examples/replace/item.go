// Package replace shows a hand-written lexer giving way to a generated one,
// with no change to the items that a parser sees. The language is a template:
// text, with actions between {{ and }}.
//
// The old lexer has a bug, on purpose, for the test to find with fagen samples.
// docs/replacing.md is the guide that goes with this package.
package replace

// An item is a token, as the parser knows it.
type item struct {
	typ itemType
	pos int
	val string // the text; for itemError, the message
}

type itemType int

const (
	itemError itemType = iota
	itemEOF
	itemText
	itemLeftDelim
	itemRightDelim
	itemIf
	itemEnd
	itemIdentifier
	itemNumber
	itemString
	itemPipe
	itemAssign
)
