package source

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"sort"
	"strings"
)

// An Opener opens an included file by its slash-separated name. The Open method
// of an [fs.FS] is one.
type Opener func(name string) (fs.File, error)

// OpenOnDisk is the Opener for the files of the operating system.
func OpenOnDisk(name string) (fs.File, error) { return os.Open(filepath.FromSlash(name)) }

// An Inclusion is a file in its place among those that make up one text.
type Inclusion struct {
	File *File
	Base Pos // the position of its first byte

	by *Inclusion // the one that includes it, or nil
}

// Root returns f as the file that includes all others.
func (f *File) Root() *Inclusion { return &Inclusion{File: f} }

// ErrCycle is the cause of the error for a file that includes itself, directly or not.
var ErrCycle = errors.New("the files include each other")

// ErrTooLarge is the cause of the error for a file that takes the total past [MaxSize].
var ErrTooLarge = errors.New("the files are too large together")

// Include reads a file whose name is relative to that of by, and gives it the
// next positions of f.
func (f *File) Include(by *Inclusion, name string, open Opener) (*Inclusion, error) {
	name = path.Join(path.Dir(filepath.ToSlash(by.File.Name)), name)
	opened, err := open(name)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	file, err := read(name, opened)
	if err != nil {
		return nil, err
	}

	cycle := []string{name}
	for outer := by; outer != nil; outer = outer.by {
		if cycle = append(cycle, outer.File.Name); outer.File.is(file) {
			slices.Reverse(cycle)
			return nil, fmt.Errorf("%w: %s", ErrCycle, strings.Join(cycle, " -> "))
		}
	}
	in := &Inclusion{File: file, Base: f.end(), by: by}
	if size := int(in.Base) + len(file.Text) - len(f.included) - 1; size > MaxSize {
		return nil, fmt.Errorf("%w: they have at least %d bytes; the limit is %d", ErrTooLarge, size, MaxSize)
	}
	f.included = append(f.included, in)
	return in, nil
}

// is reports whether f and other were read from one file, by whatever names.
func (f *File) is(other *File) bool {
	return filepath.Clean(f.Name) == filepath.Clean(other.Name) || os.SameFile(f.info, other.info)
}

// end returns the first position that is not taken. The end of each file has one of its own.
func (f *File) end() Pos {
	last := f.Root()
	if n := len(f.included); n > 0 {
		last = f.included[n-1]
	}
	return last.Base + Pos(len(last.File.Text)) + 1
}

// Locate returns the file that holds pos, which is f or one that it includes,
// and the offset of pos in it.
func (f *File) Locate(pos Pos) (*File, Pos) {
	i := sort.Search(len(f.included), func(i int) bool { return f.included[i].Base > pos })
	if i == 0 {
		return f, pos
	}
	in := f.included[i-1]
	return in.File, pos - in.Base
}

// Same reports whether a and b are one place, in a file that may be included twice.
func (f *File) Same(a, b Pos) bool {
	fileA, a := f.Locate(a)
	fileB, b := f.Locate(b)
	return a == b && fileA.is(fileB)
}

// Cite says where pos is, in a message about the position from: "line 3" if the
// two are in one file, and otherwise "other.fagen:3".
func (f *File) Cite(pos, from Pos) string {
	file, _ := f.Locate(pos)
	if here, _ := f.Locate(from); here == file {
		return fmt.Sprintf("line %d", f.Line(pos))
	}
	return fmt.Sprintf("%s:%d", file.Name, f.Line(pos))
}
