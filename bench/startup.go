package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// A startup measures what a spec costs a new process.
type startup struct {
	name         string
	spec         func() ([]byte, error)
	maxTime      time.Duration
	maxMegabytes float64
}

var startups = []startup{
	{"startup/javascript", func() ([]byte, error) { return os.ReadFile("../examples/javascript/javascript.fagen") }, 375 * time.Microsecond, 20},
	{"startup/10000-keywords", func() ([]byte, error) { return []byte(keywordSpec(10000)), nil }, 10 * time.Millisecond, 20},
}

// probe prints the nanoseconds that its first token takes, and then the
// kilobytes that the process holds in memory.
const probe = `package main

import (
	"fmt"
	"os"
	"strings"
	"time"
)

func main() {
	start := time.Now()
	NewScanner("first token").Next()
	took := time.Since(start)
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		panic(err)
	}
	_, resident, _ := strings.Cut(string(status), "VmRSS:")
	fmt.Println(took.Nanoseconds(), strings.Fields(resident)[0])
}
`

func (s startup) run(fagen, dir string) error {
	const runs = 21
	spec, err := s.spec()
	if err != nil {
		return err
	}
	dir = filepath.Join(dir, "startup")
	if err := writeModule(dir, map[string]string{"x.fagen": string(spec), "main.go": probe}); err != nil {
		return err
	}
	_, genErr := timeCommand(dir, 1, fagen, "x.fagen")
	_, buildErr := timeCommand(dir, 1, "go", "build", "-o", "probe")
	if err := errors.Join(genErr, buildErr); err != nil {
		return err
	}

	nanoseconds, kilobytes := make([]float64, runs), make([]float64, runs)
	for i := range runs {
		output, err := exec.Command(filepath.Join(dir, "probe")).CombinedOutput()
		if err != nil {
			return fmt.Errorf("%w\n%s", err, output)
		}
		if _, err := fmt.Sscan(string(output), &nanoseconds[i], &kilobytes[i]); err != nil {
			return err
		}
	}
	took, megabytes := time.Duration(median(nanoseconds)), median(kilobytes)*1024/1e6
	fmt.Printf("%-30s first token in %v (limit %v), %.1f MB resident (limit %.0f)",
		s.name, took.Round(time.Microsecond), s.maxTime, megabytes, s.maxMegabytes)
	if took > s.maxTime || megabytes > s.maxMegabytes {
		fmt.Print("  OVER")
	}
	fmt.Println()
	return nil
}
