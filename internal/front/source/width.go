package source

import (
	"unicode"

	"github.com/fagen/fagen/internal/ucd"
)

// wide holds the blocks whose characters take two columns of a terminal or an
// editor: the East Asian scripts with their punctuation, and the emoji.
var wide = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x1100, Hi: 0x115F, Stride: 1}, // Hangul leading consonants
		{Lo: 0x2E80, Hi: 0x303E, Stride: 1}, // CJK radicals and punctuation
		{Lo: 0x3041, Hi: 0xA4CF, Stride: 1}, // kana, Han and Yi
		{Lo: 0xAC00, Hi: 0xD7A3, Stride: 1}, // Hangul syllables
		{Lo: 0xF900, Hi: 0xFAFF, Stride: 1}, // compatibility ideographs
		{Lo: 0xFE30, Hi: 0xFE6F, Stride: 1}, // vertical and small forms
		{Lo: 0xFF01, Hi: 0xFF60, Stride: 1}, // fullwidth forms
		{Lo: 0xFFE0, Hi: 0xFFE6, Stride: 1}, // fullwidth signs
	},
	R32: []unicode.Range32{
		{Lo: 0x1F300, Hi: 0x1FAFF, Stride: 1}, // emoji
		{Lo: 0x20000, Hi: 0x3FFFD, Stride: 1}, // more Han
	},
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
		case unicode.Is(wide, r):
			n += 2
		default:
			n++
		}
	}
	return n
}
