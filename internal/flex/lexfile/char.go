package lexfile

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
)

// quoted parses a text in double quotes.
func (p *parser) quoted() *Expr {
	open := p.pos()
	p.accept(`"`)
	var text []byte
	for !p.accept(`"`) && p.fault == nil {
		if p.rest() == "" || p.at("\n") {
			p.fail(open, `close it on the same line; to match a quote, write \"`, "this string has no closing quote")
		}
		if p.reader.Golex && !p.at(`\"`) && p.accept(`\`) {
			text = append(text, '\\') // golex has no other escape within quotes
		} else {
			text = append(text, p.char())
		}
		p.spend(open, 1)
	}
	return literal(string(text), p.flags.fold)
}

var (
	codeEscape = regexp.MustCompile(`^(?:[0-7]{1,3}|x[[:xdigit:]]{1,2})`)
	runeEscape = regexp.MustCompile(`^(?:u[[:xdigit:]]{4}|U[[:xdigit:]]{8})`)
)

// char reads one byte, which may be written as an escape.
func (p *parser) char() byte {
	pos := p.pos()
	escaped := p.accept(`\`)
	rest := p.rest()
	if rest == "" || rest[0] == '\n' {
		p.fail(pos, `to match a backslash, write \\`, "a backslash ends the line")
		return 0
	}
	if !escaped {
		p.checkEncoding(pos)
	} else if code := codeEscape.FindString(rest); code != "" {
		p.skip(len(code))
		value, _ := strconv.ParseUint("0"+code, 0, 16) // 0x41 or 0101
		return byte(value)
	} else if code := runeEscape.FindString(rest); code != "" && p.reader.Golex {
		p.skip(len(code))
		value, err := strconv.ParseUint(code[1:], 16, 8)
		if err != nil {
			p.fail(pos, "put a byte in its place for now; in the spec, remove option bytes and write the character", `\%s is more than a byte`, code)
		}
		return byte(value)
	} else if i := strings.IndexByte("abfnrtv", rest[0]); i >= 0 {
		p.skip(1)
		return "\a\b\f\n\r\t\v"[i]
	}
	p.skip(1)
	return rest[0]
}

// checkEncoding warns if the byte at pos is part of no UTF-8 character.
func (p *parser) checkEncoding(pos source.Pos) {
	text := p.reader.Text
	start := int(pos)
	for start > 0 && int(pos)-start < utf8.UTFMax && !utf8.RuneStart(text[start]) {
		start--
	}
	if _, size := utf8.DecodeRuneInString(text[start:]); text[pos] >= utf8.RuneSelf && (size == 1 || start+size <= int(pos)) {
		p.reader.warnOnce(pos, fmt.Sprintf("byte %#x is not UTF-8; the file may be in Latin-1 or Windows-1252", text[pos]),
			"the spec matches this very byte, as flex does; to match UTF-8 input, save the file as UTF-8")
	}
}
