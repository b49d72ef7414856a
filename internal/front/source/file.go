// Package source reads the text files that users write, however their editors
// saved them, and reports problems at places in them.
package source

import (
	"encoding/binary"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxSize is the most bytes that a file may have, together with those that it
// includes. A spec with 10,000 keywords takes a fortieth of it.
const MaxSize = 4 << 20

// A Pos is an offset into the Text of a File. Past the end of that text, the
// positions go on through the files that it includes.
type Pos int

// A File is a named text.
type File struct {
	Name  string
	Text  string
	lines []Pos // where each line starts

	info     fs.FileInfo // of the file that it was read from, if known
	included []*Inclusion
}

// New returns a file that holds text as it is.
func New(name, text string) *File {
	f := &File{Name: name, Text: text, lines: []Pos{0}}
	for i := range len(text) {
		if text[i] == '\n' {
			f.lines = append(f.lines, Pos(i+1))
		}
	}
	return f
}

// Read reads and decodes the file at path.
func Read(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(path, file)
}

func read(path string, file fs.File) (*File, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		size := fmt.Sprintf("at least %d", len(data))
		if info.Size() > MaxSize {
			size = fmt.Sprint(info.Size())
		}
		return nil, fmt.Errorf("%s is too large: it has %s bytes; the limit is %d", path, size, MaxSize)
	}
	f := Decode(path, data)
	f.info = info
	return f, nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode returns a file that holds data without its byte-order mark, converted
// from UTF-16 if the mark says so, and with \n for every kind of line end.
func Decode(name string, data []byte) *File {
	text := string(data)
	switch {
	case strings.HasPrefix(text, "\xFF\xFE"):
		text = fromUTF16(data, binary.LittleEndian)
	case strings.HasPrefix(text, "\xFE\xFF"):
		text = fromUTF16(data, binary.BigEndian)
	}
	return New(name, lineEnds.Replace(strings.TrimLeft(text, "\uFEFF")))
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	// An odd byte is kept, so that a file cut short is reported, not accepted.
	return string(utf16.Decode(units)) + strings.Repeat("\xFF", len(data)%2)
}

// Line returns the number of the line that holds pos, from 1.
func (f *File) Line(pos Pos) int {
	f, pos = f.Locate(pos)
	return sort.Search(len(f.lines), func(i int) bool { return f.lines[i] > pos })
}

// Column returns the column of pos, in characters from 1.
func (f *File) Column(pos Pos) int {
	f, pos = f.Locate(pos)
	return 1 + utf8.RuneCountInString(f.Text[f.lines[f.Line(pos)-1]:pos])
}
