package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	"github.com/fagen/fagen/bench/re2c"
	"github.com/fagen/fagen/bench/words"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// keywordSpec returns a spec with n keywords.
func keywordSpec(n int) string {
	return "_ = `\\s+`\n" + words.Block(n) + "Ident = `[A-Za-z_][A-Za-z0-9_]*`\n"
}

// withFagen builds the command in a temporary folder, and calls use with both.
func withFagen(use func(fagen, dir string) error) error {
	dir, err := os.MkdirTemp("", "fagen-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	fagen := filepath.Join(dir, "fagen")
	if _, err := timeCommand("..", 1, "go", "build", "-o", fagen, "./cmd/fagen"); err != nil {
		return err
	}
	return use(fagen, dir)
}

// writeModule makes the folder dir, with a Go module of these files in it.
func writeModule(dir string, files map[string]string) error {
	files["go.mod"] = "module x\ngo 1.23\n"
	err := os.Mkdir(dir, 0o755)
	for name, content := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))
	}
	return err
}

func timeGenerators(fagen, dir string) error {
	golang, err := os.ReadFile(goSpec)
	if err != nil {
		return err
	}
	fmt.Printf("%-24s %26s %26s %8s\n", "", "fagen", "re2go", "go build")
	for i, c := range []struct{ name, spec string }{
		{"1,000 keywords", keywordSpec(1000)},
		{"10,000 keywords", keywordSpec(10000)},
		{"Go", string(golang)},
		{"Unicode identifier", "Ident = `[\\pL_][\\pL\\pN_]*`"},
		{`\pL{1,10}`, "T = `\\pL{1,10}`"},
		{"[xy]{0,14}x[xy]{0,14}", "T = `[xy]{0,14}x[xy]{0,14}`"},
	} {
		row, err := timeSpec(fagen, filepath.Join(dir, fmt.Sprint("p", i)), c.spec)
		if err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		fmt.Printf("%-24s %s\n", c.name, row)
	}
	return nil
}

// timeSpec generates a spec with both tools in dir, and builds fagen's scanner.
func timeSpec(fagen, dir, text string) (string, error) {
	parsed := spec.Parse(&source.Report{File: source.New("x.fagen", text)})
	rules, err := re2c.Source(parsed, "type Kind int", func(name string) string { return name })
	if err != nil {
		return "", err
	}
	if err := writeModule(dir, map[string]string{"x.fagen": text, "x.re": rules}); err != nil {
		return "", err
	}

	ours, err := timeCommand(dir, 5, fagen, "x.fagen")
	if err != nil {
		return "", err
	}
	build, err := timeCommand(dir, 1, "go", "build") // the folder is new, so nothing is cached
	if err != nil {
		return "", err
	}
	theirs := "refused"
	if peer, err := timeCommand(dir, 3, "re2go", "-i", "-o", "x.out", "x.re"); err == nil {
		theirs = peer.with(filepath.Join(dir, "x.out"))
	} else if errors.Is(err, exec.ErrNotFound) {
		return "", err
	}
	return fmt.Sprintf("%26s %26s %6.2f s", ours.with(filepath.Join(dir, "x_fagen.go")), theirs, build.time.Seconds()), nil
}

type cost struct {
	time   time.Duration
	memory int64 // in KiB, on Linux
}

// with formats c, and the size of the file that was written.
func (c cost) with(output string) string {
	var size int64
	if info, err := os.Stat(output); err == nil {
		size = info.Size()
	}
	// Linux starts a child's peak memory at its parent's, so a small figure is only a bound.
	memory := fmt.Sprint(c.memory >> 10)
	var own syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &own) != nil || c.memory <= own.Maxrss {
		memory = fmt.Sprint("<", c.memory>>10+1)
	}
	return fmt.Sprintf("%.3f s %4s MB %5d KB", c.time.Seconds(), memory, size/1000)
}

// timeCommand returns the cost of the fastest of some runs.
func timeCommand(dir string, runs int, name string, args ...string) (best cost, err error) {
	for range runs {
		cmd := exec.Command(name, args...)
		cmd.Dir = dir
		start := time.Now()
		if output, err := cmd.CombinedOutput(); err != nil {
			return best, fmt.Errorf("%s: %w\n%s", name, err, output)
		}
		if took := time.Since(start); best.time == 0 || took < best.time {
			best.time = took
			if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
				best.memory = usage.Maxrss
			}
		}
	}
	return best, nil
}
