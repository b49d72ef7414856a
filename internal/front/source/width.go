package source

import (
	"slices"
	"unicode"

	"github.com/fagen/fagen/internal/ucd"
)

// wide holds the blocks whose characters take two columns of a terminal or an
// editor: the East Asian scripts with their punctuation, and the emoji.
var wide = []ucd.Range{
	{Lo: 0x1100, Hi: 0x115F},   // Hangul leading consonants
	{Lo: 0x2E80, Hi: 0x303E},   // CJK radicals and punctuation
	{Lo: 0x3041, Hi: 0xA4CF},   // kana, Han and Yi
	{Lo: 0xAC00, Hi: 0xD7A3},   // Hangul syllables
	{Lo: 0xF900, Hi: 0xFAFF},   // compatibility ideographs
	{Lo: 0xFE30, Hi: 0xFE6F},   // vertical and small forms
	{Lo: 0xFF01, Hi: 0xFF60},   // fullwidth forms
	{Lo: 0xFFE0, Hi: 0xFFE6},   // fullwidth signs
	{Lo: 0x1F300, Hi: 0x1FAFF}, // emoji
	{Lo: 0x20000, Hi: 0x3FFFD}, // more Han
}

var hasNoWidth = ucd.In("Mn", "Me", "Cf")

// Width estimates how many columns text takes in a fixed-width font. A tab counts as one.
func Width(text string) int {
	n := 0
	for _, r := range text {
		switch {
		case r <= unicode.MaxASCII:
			n++
		case hasNoWidth(r):
		case slices.ContainsFunc(wide, func(block ucd.Range) bool { return block.Lo <= r && r <= block.Hi }):
			n += 2
		default:
			n++
		}
	}
	return n
}
