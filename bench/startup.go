package main

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"time"
)

const startupName = "startup/10000-keywords"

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

// timeStartup measures what a large spec costs a new process.
func timeStartup(fagen, dir string) error {
	const (
		runs         = 9
		maxTime      = 10 * time.Millisecond
		maxMegabytes = 20
	)
	dir = filepath.Join(dir, "startup")
	if err := writeModule(dir, map[string]string{"x.fagen": keywordSpec(10000), "main.go": probe}); err != nil {
		return err
	}
	_, genErr := timeCommand(dir, 1, fagen, "x.fagen")
	_, buildErr := timeCommand(dir, 1, "go", "build", "-o", "probe")
	if err := errors.Join(genErr, buildErr); err != nil {
		return err
	}

	best, megabytes := time.Duration(math.MaxInt64), 0.0
	for range runs {
		output, err := exec.Command(filepath.Join(dir, "probe")).CombinedOutput()
		if err != nil {
			return fmt.Errorf("%s: %w\n%s", startupName, err, output)
		}
		var took time.Duration
		var kilobytes float64
		if _, err := fmt.Sscan(string(output), &took, &kilobytes); err != nil {
			return err
		}
		best, megabytes = min(best, took), max(megabytes, kilobytes*1024/1e6)
	}
	fmt.Printf("%-30s first token in %v (limit %v), %.1f MB resident (limit %d)",
		startupName, best.Round(10*time.Microsecond), maxTime, megabytes, maxMegabytes)
	if best > maxTime || megabytes > maxMegabytes {
		fmt.Print("  OVER")
	}
	fmt.Println()
	return nil
}
