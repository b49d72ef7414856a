package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"time"
	"unicode/utf16"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/ucd"
)

// A console is where a command prints. Write errors surface when run flushes out.
type console struct {
	out *bufio.Writer
}

func (c *console) printf(format string, args ...any) { fmt.Fprintf(c.out, format, args...) }

// warn prints a warning that is about no place in a file, below the output so far.
func (c *console) warn(text string) {
	c.out.Flush()
	fmt.Fprintln(os.Stderr, "fagen: warning:", source.Visible(text))
}

// printJSON prints v on a line of its own. It escapes all that would not show on
// a terminal or would control it, which is more than JSON asks for.
func printJSON[T any](c *console, v T) error {
	var line strings.Builder
	e := json.NewEncoder(&line)
	e.SetEscapeHTML(false)
	if err := e.Encode(v); err != nil {
		return err
	}
	for _, r := range line.String() {
		if r == '\n' || ucd.IsGraphic(r) {
			_, _ = c.out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			c.printf(`\u%04x`, unit)
		}
	}
	return nil
}

// legible returns a name as it is if all of it shows on a terminal, and otherwise quoted.
func legible(name string) string {
	if source.Visible(name) == name {
		return name
	}
	return ucd.Quote(name)
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

// A style is the parameter of a terminal's escape sequence for text.
type style string

const bold, red, green style = "1", "31", "32"

var severityStyles = map[source.Severity]style{source.Error: "1;31", source.Warning: "1;33", source.Note: "1;36"}

// paint styles text for f: only on a terminal, and not under NO_COLOR.
func paint(f *os.File, s style, text string) string {
	if os.Getenv("NO_COLOR") != "" || !isTerminal(f) {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func (c *console) paint(s style, text string) string { return paint(os.Stdout, s, text) }

// render formats a diagnostic for f.
func render(f *os.File, l source.Listing) string {
	first, rest, _ := strings.Cut(l.String(), "\n")
	return paint(f, severityStyles[l.Severity], first) + "\n" + rest
}

// printReport prints the diagnostics on standard error, and fails if one is an error.
func printReport(report *source.Report) error {
	w := bufio.NewWriter(os.Stderr)
	for _, d := range report.Diagnostics() {
		fmt.Fprint(w, render(os.Stderr, report.File.List(d)))
	}
	if err := w.Flush(); err != nil || report.Errors() == 0 {
		return err
	}
	return errReported
}

// withProgress runs work. On a terminal, once that has taken two seconds, it
// shows the latest step that work has announced.
func withProgress(work func(announce func(step string))) {
	if !isTerminal(os.Stderr) {
		work(func(string) {})
		return
	}
	var latest atomic.Pointer[string]
	latest.Store(new(string))
	done := make(chan struct{})
	go func() {
		defer close(done)
		work(func(step string) { latest.Store(&step) })
	}()

	const clearLine = "\r\x1b[K"
	start, erase := time.Now(), ""
	for wait := 2 * time.Second; ; wait = time.Second / 4 {
		select {
		case <-done:
			fmt.Fprint(os.Stderr, erase)
			return
		case <-time.After(wait):
			fmt.Fprintf(os.Stderr, "%sfagen: %.60s (%.0f s)", clearLine, source.Visible(*latest.Load()), time.Since(start).Seconds())
			erase = clearLine
		}
	}
}
