package main

import (
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/klauspost/compress/zstd"
)

// An input returns the texts that a row scans. Files are read only once a row needs them.
type input func() ([]string, error)

func fixed(texts ...string) input { return func() ([]string, error) { return texts, nil } }

// then returns the input that convert makes of in.
func (in input) then(convert func(texts []string) []string) input {
	return sync.OnceValues(func() ([]string, error) {
		texts, err := in()
		if err != nil {
			return nil, err
		}
		if texts = convert(texts); len(texts) == 0 {
			return nil, errors.New("this machine has no input for the row")
		}
		return texts, nil
	})
}

// where returns the texts of in that ok accepts.
func (in input) where(ok func(src string) bool) input {
	return in.then(func(texts []string) []string {
		return slices.DeleteFunc(slices.Clone(texts), func(src string) bool { return !ok(src) })
	})
}

var (
	goFiles     input = sync.OnceValues(func() ([]string, error) { return sourceFiles(filepath.Join(build.Default.GOROOT, "src"), ".go") })
	cFiles      input = sync.OnceValues(func() ([]string, error) { return sourceFiles("/usr/include", ".h") })
	pythonFiles input = sync.OnceValues(pythonLibrary)
	jsonFiles   input = sync.OnceValues(jsonDocuments)

	goLong, cLong, jsonLong = goFiles.then(joined), cFiles.then(joined), jsonFiles.then(joined)

	goLines = goFiles.then(shortLines)
)

// On a small input that repeats, the processor predicts every branch, which favours direct code.
const minSize, fullSize = 5e6, 12e6

// findFiles returns the paths and the total size of the files under root with this
// extension, outside the folders named in skip.
func findFiles(root, ext string, skip ...string) (paths []string, total int64, err error) {
	err = filepath.WalkDir(root+string(filepath.Separator), func(path string, d fs.DirEntry, err error) error {
		switch {
		case errors.Is(err, fs.ErrPermission), err == nil && slices.Contains(skip, d.Name()):
			return filepath.SkipDir
		case err != nil || !d.Type().IsRegular() || filepath.Ext(path) != ext:
			return err
		}
		info, err := d.Info()
		if err == nil {
			paths, total = append(paths, path), total+info.Size()
		}
		return err
	})
	return paths, total, err
}

// readFiles returns the text of one file in every step. It leaves out those
// that re2go's scanners cannot take: they end at a NUL, and know no byte-order mark.
func readFiles(paths []string, step int) (files []string, err error) {
	for i := 0; i < len(paths); i += step {
		data, err := os.ReadFile(paths[i])
		if err != nil {
			return nil, err
		}
		if text := string(data); utf8.ValidString(text) && !strings.ContainsAny(text, "\x00\uFEFF") {
			files = append(files, text)
		}
	}
	return files, nil
}

// allFiles returns the text of every file under root with this extension.
func allFiles(root, ext string) ([]string, error) {
	paths, _, err := findFiles(root, ext)
	if err != nil {
		return nil, err
	}
	return readFiles(paths, 1)
}

// sourceFiles returns about fullSize bytes of the files under root with this
// extension, taken evenly from the whole tree.
func sourceFiles(root, ext string) ([]string, error) {
	paths, total, err := findFiles(root, ext, "testdata", "site-packages")
	if err != nil {
		return nil, err
	}
	if total < minSize {
		return nil, fmt.Errorf("%s has only %d bytes of %s files", root, total, ext)
	}
	return readFiles(paths, max(1, int(total/fullSize)))
}

func pythonLibrary() ([]string, error) {
	root, err := exec.Command("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'), end='')").Output()
	if err != nil {
		return nil, fmt.Errorf("finding Python's standard library: %w", err)
	}
	return sourceFiles(string(root), ".py")
}

// jsonDocuments returns the documents that Go's own JSON benchmarks use.
func jsonDocuments() ([]string, error) {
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

// distinct returns texts without repeats.
func distinct(texts []string) []string { return slices.Compact(slices.Sorted(slices.Values(texts))) }

// shuffled returns copies of texts that add up to minSize, each time in another
// order. It is for languages of which a machine holds too little.
func shuffled(texts []string) (all []string) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := 0; size < minSize && len(texts) > 0; {
		for _, i := range random.Perm(len(texts)) {
			all, size = append(all, texts[i]), size+len(texts[i])
		}
	}
	return all
}
