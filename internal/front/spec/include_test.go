package spec

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/source"
)

// parseFiles reads the spec dir/main among files.
func parseFiles(files map[string]string) (*Spec, *source.Report) {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	report := &source.Report{File: source.New("dir/main", files["dir/main"])}
	return ParseIncluding(report, fsys.Open), report
}

func TestIncludeStandsForStatementsInPlace(t *testing.T) {
	spec, report := parseFiles(map[string]string{
		"dir/main":      "A = digit\ninclude \"sub/rules\"\nD = \"d\"\nmode m { include \"../space\" }\ninclude \"sub/digit\"",
		"dir/sub/rules": "\uFEFFB = \"b\"\r\ninclude \"digit\"\r\nC = \"c\"",
		"dir/sub/digit": "digit = \"1\"\noption bytes",
		"space":         "_ = \" \"",
	})
	require.Empty(t, report.String())
	assert.Equal(t, "A B C D", namesIn(spec.Modes[0]))
	assert.Equal(t, "_", namesIn(spec.Modes[1]))
	assert.Len(t, spec.Fragments, 1)
	assert.True(t, spec.Bytes)
}

func TestFaultsOfIncludes(t *testing.T) {
	doubling := map[string]string{"dir/main": `include "0"`, "dir/30": ""}
	for i := range 30 {
		doubling[fmt.Sprint("dir/", i)] = strings.Repeat(fmt.Sprintf("include \"%d\"\n", i+1), 2)
	}
	with := func(other string) map[string]string {
		return map[string]string{"dir/main": "A = a\ninclude \"b\"\na = \"a\"", "dir/b": other}
	}
	for want, files := range map[string]map[string]string{
		"dir/b:2:5: unknown name cc\n\tC = cc\n\t    ^\n":                                  with("\nC = cc"),
		"dir/b:1:4: expected an expression, found the end of the file":                     with("C ="),
		"dir/b:1:5: a pattern between slashes\n\tC = /c/\n\t    ^\n\tuse backquotes: `c`":  with("C = /c/"),
		"dir/b:1:8: this { is never closed":                                                with("mode m {"),
		"dir/b:2:1: this is a flex file":                                                   with("\n%%"),
		"dir/main:3:1: fragment a is already defined, at dir/b:1":                          with(`a = "b"`),
		`dir/b:1:9: cannot include "c": open dir/c: file does not exist`:                   with(`include "c"`),
		`dir/b:1:9: cannot include ".": read dir`:                                          with(`include "."`),
		"the files include each other: dir/main -> dir/b -> dir/main":                      with(`include "../dir/main"`),
		"the files are too large together: they have at least 4194329 bytes; the limit is": with(strings.Repeat("\n", source.MaxSize)),
		"dir/b:100000:1: the spec has 100001 rules":                                        with(strings.Repeat("B = byte\n", maxRules)),
		"the spec includes at least 1001 files; the limit is 1000":                         doubling,
		"dir/b:1:1: option inside mode m":                                                  {"dir/main": `mode m { include "b" }`, "dir/b": "option bytes"},
	} {
		_, report := parseFiles(files)
		assert.Len(t, report.Diagnostics(), 1, want)
		assert.Contains(t, report.String(), want)
	}
}

func TestIncludeCycleThroughALink(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a"), []byte(`include "link/a"`), 0o600))
	if err := os.Symlink(".", filepath.Join(dir, "link")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	file, err := source.Read(filepath.Join(dir, "a"))
	require.NoError(t, err)
	report := &source.Report{File: file}
	ParseIncluding(report, source.OpenOnDisk)
	assert.Regexp(t, `include each other: \S*a -> \S*link/a\n`, report.String())
}
