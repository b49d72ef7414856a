// Package outfile writes files so that a failure leaves the old one whole.
package outfile

import (
	"bytes"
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
func Write(path string, data []byte, mayReplace func(old []byte) bool) error {
	old, info, err := read(path)
	switch {
	case err != nil:
		return err
	case info == nil:
		return replace(path, data, 0o644)
	case same(old, data):
		return nil
	case !mayReplace(old):
		return ErrProtected
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	return replace(target, data, info.Mode().Perm())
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

func replace(path string, data []byte, perm fs.FileMode) error {
	// The go command ignores a file whose name starts with a dot.
	temp, err := os.CreateTemp(filepath.Dir(path), ".fagen-*")
	if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
		return fmt.Errorf("cannot write %s: %w", path, cause.Err)
	} else if err != nil {
		return err
	}
	_, err = temp.Write(data)
	if err = errors.Join(err, temp.Chmod(perm), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), path)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write %s: %w", path, err), os.Remove(temp.Name()))
	}
	return nil
}
