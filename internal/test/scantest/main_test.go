package scantest

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"testing"
)

func TestMain(m *testing.M) {
	flag.Parse()
	if len(built) > 0 {
		os.Exit(m.Run())
	}
	err := rebuildAndRun()
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) {
		os.Exit(exit.ExitCode())
	} else if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func rebuildAndRun() error {
	dir, err := os.MkdirTemp("", "scantest")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	overlay, err := writeScanners(dir)
	if err != nil {
		return err
	}

	binary := filepath.Join(dir, "scantest.exe")
	build := []string{"test", "-c", "-vet=off", "-overlay", overlay, "-o", binary}
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		build = append(build, "-race")
	}
	if fuzz := flag.Lookup("test.fuzz").Value.String(); fuzz != "" {
		build = append(build, "-fuzz", fuzz)
	}
	if output, err := exec.Command("go", build...).CombinedOutput(); err != nil {
		return fmt.Errorf("the generated scanners do not build (%s):\n%s", err.Error(), output)
	}
	cmd := exec.Command(binary, os.Args[1:]...)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}

// writeScanners generates every subject into dir, and returns the path of an
// overlay that adds them to this package, and shrinks package scanner.
func writeScanners(dir string) (string, error) {
	files := map[string]string{}
	for i, s := range subjects() {
		prefix := fmt.Sprintf("S%d_", i)
		src, lexer, err := s.generate(prefix)
		if err != nil {
			return "", fmt.Errorf("%s: %w", s.name, err)
		}
		files[prefix+"scanner_test.go"] = src
		files[prefix+"adapter_test.go"] = adapterFor(s.name, prefix, lexer)
	}
	runtimeFiles, _ := filepath.Glob("../../scanner/*.go")
	for _, path := range runtimeFiles {
		files[path], _ = shrink(readFile("internal/scanner/" + filepath.Base(path)))
	}

	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, text := range files {
		overlay.Replace[name] = filepath.Join(dir, filepath.Base(name))
		if err := os.WriteFile(overlay.Replace[name], []byte(text), 0o644); err != nil {
			return "", err
		}
	}
	data, err := json.Marshal(overlay)
	path := filepath.Join(dir, "overlay.json")
	return path, errors.Join(err, os.WriteFile(path, data, 0o644))
}

func needLong(t *testing.T) {
	t.Helper()
	if !long {
		t.Skip("set FAGEN_LONG=1")
	}
}
