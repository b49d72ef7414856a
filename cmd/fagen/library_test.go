package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module, release = "github.com/fagen/fagen", "v0.9.9"

// The README tells a library to go run a version of fagen. Here the source tree
// plays that release, in a folder that serves as the module proxy.
func TestLibraryKeepsItsGoMod(t *testing.T) {
	if !long {
		t.Skip("builds fagen anew; set FAGEN_LONG=1")
	}
	const goMod = "module library\n\ngo 1.18\n"
	library := t.TempDir()
	require.NoError(t, os.CopyFS(library, fstest.MapFS{
		"go.mod":  {Data: []byte(goMod)},
		"a.fagen": {Data: []byte("Word = `\\w+`\n")},
		"a.go": {Data: []byte("package library\n\n//go:generate go run " + module + "/cmd/fagen@" + release + " a.fagen --prefix lex\n\n" +
			"var _ = newLexScanner\n")},
	}))
	cache, err := exec.Command("go", "env", "GOMODCACHE").Output()
	require.NoError(t, err)
	dependencies := filepath.Join(strings.TrimSpace(string(cache)), "cache", "download")
	env := append(os.Environ(), "GOPROXY="+fileURL(publish(t))+","+fileURL(dependencies),
		"GOMODCACHE="+t.TempDir(), "GOFLAGS=-modcacherw -trimpath", "GOSUMDB=off")
	for _, verb := range []string{"generate", "vet"} {
		cmd := exec.Command("go", verb)
		cmd.Dir, cmd.Env = library, env
		output, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", output)
	}

	after, err := os.ReadFile(filepath.Join(library, "go.mod"))
	require.NoError(t, err)
	assert.Equal(t, goMod, string(after))
	assert.NoFileExists(t, filepath.Join(library, "go.sum"))
}

func fileURL(dir string) string { return "file:///" + strings.TrimPrefix(filepath.ToSlash(dir), "/") }

// publish returns a folder that has the module, in the layout of a proxy.
func publish(t *testing.T) string {
	tree := os.DirFS("../..")
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	require.NoError(t, fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if _, err := fs.Stat(tree, path.Join(name, "go.mod")); entry.IsDir() && (err == nil || name == ".git" || entry.Name() == "node_modules") {
			return fs.SkipDir
		}
		if entry.Type().IsRegular() && name != ".git" {
			data, err := fs.ReadFile(tree, name)
			require.NoError(t, err)
			member, err := w.Create(module + "@" + release + "/" + name)
			require.NoError(t, err)
			_, err = member.Write(data)
			return err
		}
		return nil
	}))
	require.NoError(t, w.Close())
	goMod, err := fs.ReadFile(tree, "go.mod")
	require.NoError(t, err)

	dir, versions := t.TempDir(), module+"/@v/"
	require.NoError(t, os.CopyFS(dir, fstest.MapFS{
		versions + "list":            {Data: []byte(release + "\n")},
		versions + release + ".info": {Data: []byte(`{"Version":"` + release + `"}`)},
		versions + release + ".mod":  {Data: goMod},
		versions + release + ".zip":  {Data: archive.Bytes()},
	}))
	return dir
}
