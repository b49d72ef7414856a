package lsp

import (
	"net/url"
	"path"
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
)

// An encoding is the unit in which the client counts columns.
type encoding string

const (
	inBytes encoding = "utf-8"
	inUTF16 encoding = "utf-16"
	inRunes encoding = "utf-32"
)

func (e encoding) width(text string) int {
	if e == inBytes {
		return len(text)
	}
	n := 0
	for _, r := range text {
		if n++; e == inUTF16 && utf16.RuneLen(r) == 2 {
			n++
		}
	}
	return n
}

// A document is one version of a file, from the editor or from disk. It never changes.
type document struct {
	*source.File // as the front end sees it; its name is a path with slashes

	uri      string
	version  *int   // nil if it is from disk
	raw      string // with the editor's line ends and byte-order mark
	encoding encoding
}

// margin returns the width of what the front end drops from the start of a line.
func (d *document) margin(line uint32) int {
	if line > 0 {
		return 0
	}
	return d.encoding.width(strings.TrimSuffix(d.raw, strings.TrimLeft(d.raw, "\uFEFF")))
}

func (d *document) lineStart(offset source.Pos) source.Pos {
	return source.Pos(strings.LastIndexByte(d.Text[:offset], '\n') + 1)
}

func (d *document) position(offset source.Pos) position {
	line := uint32(d.Line(offset) - 1)
	return position{line, uint32(d.margin(line) + d.encoding.width(d.Text[d.lineStart(offset):offset]))}
}

func (d *document) span(from, to source.Pos) span { return span{d.position(from), d.position(to)} }

// offset is the inverse of position. It takes a position past the end of a line,
// or of the text, for that end.
func (d *document) offset(p position) source.Pos {
	rest := d.Text
	for line := uint32(0); line < p.Line && rest != ""; line++ {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	for column := d.margin(p.Line); uint32(column) < p.Character && rest != "" && rest[0] != '\n'; {
		_, size := utf8.DecodeRuneInString(rest)
		column, rest = column+d.encoding.width(rest[:size]), rest[size:]
	}
	return source.Pos(len(d.Text) - len(rest))
}

// pathOf returns the path of a file, with slashes. A buffer that has no file goes by its URI.
func pathOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" {
		return uri
	}
	name := path.Clean(u.Path)
	if u.Host != "" && u.Host != "localhost" {
		return "//" + u.Host + name
	}
	if filepath.VolumeName(name[1:]) != "" { // as in /C:/spec.fagen
		return name[1:]
	}
	return name
}

func uriOf(name string) string {
	u := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(name, "/")}
	if share, ok := strings.CutPrefix(name, "//"); ok {
		u.Host, u.Path, _ = strings.Cut(share, "/")
	}
	return u.String()
}
