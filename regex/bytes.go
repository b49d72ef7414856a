package regex

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"
)

// regexp/syntax knows only characters, and would fold the byte 0xE9 as if it
// were é. So while a pattern over bytes is parsed, each high byte b stands at
// highBase+b, in a private-use block where nothing folds.
const highBase = 0xE000

const errNotByte syntax.ErrorCode = "not a single byte"

// ParseBytes parses a pattern over bytes: every byte is a character, \xNN is
// that byte, and only ASCII letters have cases. Outside a class, a character
// beyond ASCII stands for its UTF-8 encoding. The error is a [*SyntaxError].
func ParseBytes(pattern string) (Expr, error) {
	// Report faults in the terms of the pattern as it was written.
	if _, err := Parse(pattern); err != nil {
		return nil, err
	}
	moved, err := moveHighBytes(pattern)
	if err != nil {
		return nil, err
	}
	e, err := parse(moved, byteSet)
	if bad := (*SyntaxError)(nil); errors.As(err, &bad) {
		return nil, &SyntaxError{Code: bad.Code}
	}
	return e, err
}

// byteSet moves high bytes back to their places and drops other characters.
func byteSet(ranges []Range) Expr {
	var class Bytes
	add := func(lo, hi rune) {
		switch last := len(class) - 1; {
		case lo > hi:
		case last >= 0 && class[last].Hi+1 == lo:
			class[last].Hi = hi
		default:
			class = append(class, Range{lo, hi})
		}
	}
	for _, r := range ranges {
		add(r.Lo, min(r.Hi, 0x7F))
		add(max(r.Lo-highBase, 0x80), min(r.Hi-highBase, 0xFF))
	}
	return byteClass(class)
}

// byteClass returns the expression for one byte of class.
func byteClass(class []Range) Expr {
	if len(class) == 1 && class[0].Lo == class[0].Hi {
		return Literal([]byte{byte(class[0].Lo)})
	}
	return Bytes(class)
}

const (
	oneChar = `\\x\{[[:xdigit:]]+\}|\\x..|\\[0-7]{1,3}|\\.|.`
	named   = `\\[pP](?:\{.*?\}|.)|\\[dDsSwW]`
)

// The next item of a valid pattern, outside and inside a class. The groups of
// classItem are a character and, in a range, the character that ends it.
var (
	patternItem = regexp.MustCompile(`(?s)^(?:\\Q.*?(?:\\E|$)|\[\^?|` + named + `|` + oneChar + `)`)
	classItem   = regexp.MustCompile(`(?s)^(?:\[:\^?[a-z]+:\]|` + named + `|(` + oneChar + `)(?:-(\\x\{[[:xdigit:]]+\}|\\x..|\\[0-7]{1,3}|\\.|[^\]]))?)`)
)

// moveHighBytes rewrites a valid pattern so that its high bytes stand at highBase.
func moveHighBytes(pattern string) (string, error) {
	var out strings.Builder
	inClass, classStart := false, 0
	for at := 0; at < len(pattern); {
		var item, moved string
		ok := true
		switch {
		case !inClass:
			item = patternItem.FindString(pattern[at:])
			inClass, classStart = item[0] == '[', at+len(item)
			moved, ok = moveItem(item)
		case pattern[at] == ']' && at > classStart:
			item, moved, inClass = "]", "]", false
		default:
			m := classItem.FindStringSubmatch(pattern[at:])
			item = m[0]
			moved, ok = moveClassItem(m[0], m[1], m[2])
		}
		if !ok {
			return "", &SyntaxError{errNotByte, item, at}
		}
		out.WriteString(moved)
		at += len(item)
	}
	return out.String(), nil
}

func moveItem(item string) (moved string, ok bool) {
	if quoted, found := strings.CutPrefix(item, `\Q`); found {
		for _, r := range strings.TrimSuffix(quoted, `\E`) {
			char, _ := moveItem(regexp.QuoteMeta(string(r)))
			moved += char
		}
		return moved, true
	}
	if item[0] >= utf8.RuneSelf {
		for _, b := range []byte(item) {
			moved += escapeByte(rune(b))
		}
		return "(?:" + moved + ")", true
	}
	if value := escapeValue(item); value >= 0x80 {
		return escapeByte(value), value <= 0xFF
	}
	return item, true
}

func moveClassItem(item, first, last string) (moved string, ok bool) {
	if first == "" {
		return item, true
	}
	if last == "" {
		last = first
	}
	lo, hi := escapeValue(first), escapeValue(last)
	switch {
	case last[0] >= utf8.RuneSelf || first[0] >= utf8.RuneSelf || hi > 0xFF:
		return "", false
	case hi < 0x80:
		return item, true
	case lo < 0x80:
		return first + `-\x7F` + escapeByte(0x80) + "-" + escapeByte(hi), true
	}
	return escapeByte(lo) + "-" + escapeByte(hi), true
}

// escapeValue returns the value of a hex or octal escape, and 0 for other items.
func escapeValue(item string) rune {
	var value uint64
	if digits, ok := strings.CutPrefix(item, `\x`); ok {
		value, _ = strconv.ParseUint(strings.Trim(digits, "{}"), 16, 31)
	} else if digits, ok := strings.CutPrefix(item, `\`); ok {
		value, _ = strconv.ParseUint(digits, 8, 31)
	}
	return rune(value)
}

func escapeByte(b rune) string { return fmt.Sprintf(`\x{%X}`, highBase+b) }
