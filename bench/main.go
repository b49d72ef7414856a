// Bench compares fagen with its peers. Start it through the script run, which
// first generates the scanners.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strings"
	"time"
)

var (
	only       = flag.String("only", "", "run the workloads whose names match this `regexp`")
	rounds     = flag.Int("rounds", 15, "keep the best of this many runs")
	raw        = flag.Bool("raw", false, "print every run, in the format that benchstat reads")
	profile    = flag.String("cpuprofile", "", "write a profile to `file`")
	generation = flag.Bool("generation", false, "time the generators, not the scanners")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	run := timeScanners
	if *generation {
		run = timeGenerators
	}
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func timeScanners() error {
	wanted, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	all, err := workloads()
	if err != nil {
		return err
	}
	if *profile != "" {
		file, err := os.Create(*profile)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	for _, w := range all {
		if !wanted.MatchString(w.name) {
			continue
		}
		if err := w.check(); err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		if err := w.measure(); err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
	}
	return nil
}

// measure runs the contenders in turn, so that noise falls on all alike.
func (w workload) measure() error {
	const enough = 2 * time.Second // for a slow contender
	size := float64(len(strings.Join(w.inputs, ""))) / 1e6
	best, spent := make([]float64, len(w.contenders)), make([]time.Duration, len(w.contenders))
	for range *rounds {
		for i, c := range w.contenders {
			if spent[i] > enough {
				continue
			}
			runtime.GC()
			start := time.Now()
			if _, err := c.run(); err != nil {
				return fmt.Errorf("%s: %w", c.name, err)
			}
			took := time.Since(start)
			best[i], spent[i] = max(best[i], size/took.Seconds()), spent[i]+took
			if *raw {
				fmt.Printf("Benchmark%s 1 %d ns/op\n", strings.ReplaceAll(w.name+"/"+c.name, " ", "_"), took)
			}
		}
	}
	fmt.Printf("%-32s %8s   fagen is\n", fmt.Sprintf("%s, %.1f MB", w.name, size), "MB/s")
	for i, c := range w.contenders {
		fmt.Printf("  %-30s %8.0f %8.2f x\n", c.name, best[i], best[0]/best[i])
	}
	return nil
}
