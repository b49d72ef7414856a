package main

import (
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
)

// The branch predictor learns a small input by heart, which flatters direct code.
const minSize, fullSize = 5e6, 12e6

// sourceFiles returns about fullSize bytes of the files under root with this
// extension, taken evenly from the whole tree.
func sourceFiles(root, ext string) ([]string, error) {
	var paths []string
	var total int64
	err := filepath.WalkDir(root+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.Name() == "testdata":
			return filepath.SkipDir
		case !d.Type().IsRegular() || filepath.Ext(path) != ext:
			return nil
		}
		info, err := d.Info()
		if err == nil {
			paths, total = append(paths, path), total+info.Size()
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if total < minSize {
		return nil, fmt.Errorf("%s has only %d bytes of %s files", root, total, ext)
	}
	var files []string
	for i := 0; i < len(paths); i += max(1, int(total/fullSize)) {
		data, err := os.ReadFile(paths[i])
		if err != nil {
			return nil, err
		}
		// re2go's scanner ends at a NUL, and knows no byte-order mark.
		if text := string(data); utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\uFEFF") {
			files = append(files, text)
		}
	}
	return files, nil
}

func goFiles() ([]string, error) {
	return sourceFiles(filepath.Join(build.Default.GOROOT, "src"), ".go")
}

func cFiles() ([]string, error) { return sourceFiles("/usr/include", ".h") }

// jsonFiles returns the documents that Go's own JSON benchmarks use.
func jsonFiles() ([]string, error) {
	paths, err := filepath.Glob(filepath.Join(build.Default.GOROOT, "src/encoding/json/internal/jsontest/testdata/*.json.zst"))
	if err != nil || len(paths) == 0 {
		return nil, errors.Join(err, errors.New("no JSON documents under GOROOT; they come with Go 1.25 and later"))
	}
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	var files []string
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			data, err = decoder.DecodeAll(data, nil)
		}
		if err != nil {
			return nil, err
		}
		files = append(files, string(data))
	}
	return files, nil
}

func joined(files []string) []string { return []string{strings.Join(files, "\n")} }

// shortLines returns the lines of files that have 20 to 80 bytes.
func shortLines(files []string) (lines []string) {
	for line := range strings.SplitSeq(joined(files)[0], "\n") {
		if 20 <= len(line) && len(line) <= 80 {
			lines = append(lines, line)
		}
	}
	return lines
}

// terminated returns inputs with the NUL that re2go's scanners need after each.
func terminated(inputs []string) []string {
	all := strings.Join(inputs, "\x00") + "\x00"
	return strings.SplitAfter(all, "\x00")[:len(inputs)]
}
