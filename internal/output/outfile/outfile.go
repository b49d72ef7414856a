// Package outfile writes files so that a failure leaves the old one whole.
package outfile

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// generated matches the mark that Go's tools agree on, before any code.
var generated = regexp.MustCompile(`\A\x{FEFF}?(?:\s|//.*\n|/\*(?:[^*]|\*+[^*/])*\*+/)*` +
	`(?m:^|\x{FEFF})// Code generated .* DO NOT EDIT\.\r?(?m:$)`)

// IsGenerated reports whether src is Go source that a tool wrote.
func IsGenerated(src []byte) bool { return generated.Match(src) }

// Current reports whether the file at path holds data. Line ends do not count,
// since a checkout may have changed them.
func Current(path string, data []byte) (bool, error) {
	old, _, err := read(path)
	return same(old, data), err
}

func same(old, data []byte) bool {
	return bytes.Equal(bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n")), data)
}

// ErrProtected is returned by Write for a file that it may not replace.
var ErrProtected = errors.New("the file exists and may not be replaced")

// Write makes the file at path hold data, in one step. A file that already does
// is not touched, and another is replaced only if mayReplace accepts its content.
// A symbolic link stays, and the file that it leads to is written.
func Write(path string, data []byte, mayReplace func(old []byte) bool) error {
	old, info, err := read(path)
	switch {
	case err != nil:
		return err
	case info == nil:
	case same(old, data):
		return nil
	case !mayReplace(old):
		return ErrProtected
	}
	if err := replace(follow(path), data, info); err != nil {
		if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
			err = cause.Err // without the name of the temporary file
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// follow returns where the symbolic links at path lead, whether or not a file is
// there. It cleans no path, since link/.. need not be the folder that holds link.
func follow(path string) string {
	const most = 255 // more than any system follows; read has refused a loop
	for range most {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = dir + target
		}
		path = target
	}
	return path
}

// read returns nothing, and no error, for a file that does not exist.
func read(path string) ([]byte, fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil, nil
	case err != nil:
		return nil, nil, err
	case !info.Mode().IsRegular():
		return nil, nil, fmt.Errorf("%s is not a regular file; name a file, or - for standard output", path)
	}
	data, err := os.ReadFile(path)
	return data, info, err
}

// replace puts a new file at path. It has the permissions of the old one, or if
// that is nil, those that the umask leaves.
func replace(path string, data []byte, old fs.FileInfo) error {
	// The go command ignores a file whose name starts with a dot.
	dir, _ := filepath.Split(path)
	temp, err := os.OpenFile(dir+".fagen-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		err = temp.Chmod(old.Mode().Perm())
	}
	if err == nil {
		_, err = temp.Write(data)
	}
	if err = errors.Join(err, temp.Sync(), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	return nil
}
