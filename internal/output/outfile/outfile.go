// Package outfile writes files so that a failure leaves the old one whole. It
// renames a finished file over the old one, which is atomic except on Windows.
package outfile

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"time"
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
	return replace(path, data, info)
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
	var data []byte
	err = retry(runtime.GOOS, time.Sleep, func() (err error) {
		data, err = os.ReadFile(path)
		return err
	})
	return data, info, err
}

// replace puts a new file where path leads. It has the permissions of the old one,
// or if that is nil, those that the umask leaves.
func replace(path string, data []byte, old fs.FileInfo) error {
	target := follow(path)
	dir, _ := filepath.Split(target)
	temp := dir + ".fagen-" + rand.Text() // the go command ignores a name that starts with a dot
	err := create(temp, data, old)
	if err == nil {
		err = retry(runtime.GOOS, time.Sleep, func() error { return os.Rename(temp, target) })
	}
	if err != nil {
		_ = os.Remove(temp) // it may not exist, and the first error says more
		// The errors of package os name the temporary file, and wrap their cause.
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}

func create(path string, data []byte, like fs.FileInfo) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if like != nil {
		err = file.Chmod(like.Mode().Perm())
	}
	if err == nil {
		_, err = file.Write(data)
	}
	return cmp.Or(err, file.Sync(), file.Close())
}
