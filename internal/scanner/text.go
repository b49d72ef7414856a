package scanner

import (
	"strings"
	"unicode/utf8"
)

const fagenByteOrderMark = "\uFEFF"

const (
	fagenOnes    = 0x0101010101010101 // in each of eight bytes
	fagenTopBits = 0x80 * fagenOnes
)

func fagenIsUTF16(text fagenText) bool {
	return len(text) >= 2 && (string(text[:2]) == "\xFF\xFE" || string(text[:2]) == "\xFE\xFF")
}

// fagenMayBeBOM reports whether text is the start of a byte-order mark, and not all of one.
func fagenMayBeBOM(text fagenText) bool {
	return len(text) == 1 && text[0] >= 0xFE || len(text) < 3 && string(text) == fagenByteOrderMark[:len(text)]
}

// fagenWord returns the first eight bytes of text. It compiles to one load.
func fagenWord(text fagenText) uint64 {
	t := text[:8]
	return uint64(t[0]) | uint64(t[1])<<8 | uint64(t[2])<<16 | uint64(t[3])<<24 |
		uint64(t[4])<<32 | uint64(t[5])<<40 | uint64(t[6])<<48 | uint64(t[7])<<56
}

// fagenASCIIPrefix returns how many bytes at the start of text are ASCII.
func fagenASCIIPrefix(text fagenText) (n int) {
	if len(text) == 0 || text[0] >= utf8.RuneSelf {
		return 0
	}
	rest := text
	for len(rest) > 32 && (fagenWord(rest)|fagenWord(rest[8:])|fagenWord(rest[16:])|fagenWord(rest[24:]))&fagenTopBits == 0 {
		rest = rest[32:]
	}
	for len(rest) > 8 && fagenWord(rest)&fagenTopBits == 0 {
		rest = rest[8:]
	}
	if len(rest) <= 8 && len(text) >= 8 && fagenWord(text[len(text)-8:])&fagenTopBits == 0 {
		return len(text)
	}
	for n = len(text) - len(rest); n < len(text) && text[n] < utf8.RuneSelf; {
		n++
	}
	return n
}

// fagenBoundary returns the length of text, less any character that its end cuts short.
func fagenBoundary(text fagenText) int {
	for i := len(text) - 1; i >= 0 && i >= len(text)-3 && text[i] >= utf8.RuneSelf; i-- {
		if !utf8.FullRuneInString(text[i:]) {
			return i
		}
	}
	return len(text)
}

// fagenFirstLoneCR returns the index of the first \r that no \n follows in text, or its length.
func fagenFirstLoneCR(text fagenText) int {
	for at := 0; ; at++ {
		i := strings.IndexByte(text[at:], '\r')
		if i < 0 {
			return len(text)
		}
		if at += i; at+1 == len(text) || text[at+1] != '\n' {
			return at
		}
	}
}
