package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"
)

// A row compares the speed of fagen's side with that of a baseline, on one input.
// Its ratio is the median of those of its rounds.
type row struct {
	name      string
	floor     float64 // the least ratio that is good enough, or 0 if none is set
	input     input
	subject   side
	against   string                 // what the baseline is
	baselines []side                 // the fastest counts
	check     func(src string) error // that the sides find the same tokens, if they could differ
}

// A side prepares to scan some texts, and returns the part that is timed. That
// returns a sum of all it was given, so that the compiler can leave nothing out.
type side func(texts []string) (timed func() int)

// loop is the side that needs no preparation.
func loop(sum func(texts []string) int) side {
	return func(texts []string) func() int { return func() int { return sum(texts) } }
}

// on is s with texts of its own, made from those of the row.
func (s side) on(convert func(texts []string) []string) side {
	return func(texts []string) func() int { return s(convert(texts)) }
}

var heading = fmt.Sprintf("%-30s %7s %5s %7s  %-22s %7s %6s %10s  %6s", "", "texts", "MB", "MB/s", "against", "MB/s", "ratio", "quartiles", "floor")

func (r row) run() error {
	texts, err := r.input()
	if err != nil {
		return err
	}
	megabytes := 0.0
	for _, src := range texts {
		megabytes += float64(len(src)) / 1e6
		if r.check == nil {
			continue
		}
		if err := r.check(src); err != nil {
			return err
		}
	}

	sides := []func() int{r.subject(texts)}
	for _, baseline := range r.baselines {
		sides = append(sides, baseline(texts))
	}
	seconds := race(r.name, sides)
	ours := seconds[0]
	theirs := slices.MinFunc(seconds[1:], func(a, b []float64) int { return cmp.Compare(median(a), median(b)) })
	ratios := make([]float64, len(ours))
	for round := range ratios {
		ratios[round] = theirs[round] / ours[round]
	}
	fmt.Printf("%-30s %7d %5.1f %7.0f  %-22s %7.0f %6.2f %5.2f-%-5.2f%s\n",
		r.name, len(texts), megabytes, megabytes/median(ours), r.against, megabytes/median(theirs),
		median(ratios), quantile(ratios, 0.25), quantile(ratios, 0.75), verdict(median(ratios), r.floor))
	if *profile != "" {
		return writeProfile(*profile, sides[0])
	}
	return nil
}

func verdict(ratio, floor float64) string {
	switch {
	case floor == 0:
		return ""
	case ratio < floor:
		return fmt.Sprintf(" %6.2f  BELOW", floor)
	}
	return fmt.Sprintf(" %6.2f", floor)
}

// race returns the seconds that each side takes in each round. The sides take
// turns, so that noise falls on all alike.
func race(name string, sides []func() int) [][]float64 {
	const minRounds = 3
	for _, timed := range sides {
		timed() // This unpacks tables and fills caches.
	}
	runtime.GC()
	seconds := make([][]float64, len(sides))
	for began := time.Now(); len(seconds[0]) < minRounds || time.Since(began) < *duration; {
		for i, timed := range sides {
			start := time.Now()
			timed()
			took := time.Since(start)
			seconds[i] = append(seconds[i], took.Seconds())
			if *raw {
				fmt.Printf("BenchmarkRow/%s/side=%d 1 %d ns/op\n", name, i, took.Nanoseconds())
			}
		}
	}
	return seconds
}

// quantile returns the value below which lies the given share of values.
func quantile(values []float64, share float64) float64 {
	sorted, at := slices.Sorted(slices.Values(values)), share*float64(len(values)-1)
	below, above := sorted[int(at)], sorted[int(math.Ceil(at))]
	return below + (above-below)*(at-math.Floor(at))
}

func median(values []float64) float64 { return quantile(values, 0.5) }

func writeProfile(path string, timed func() int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		return errors.Join(err, file.Close())
	}
	for began := time.Now(); time.Since(began) < *duration; {
		timed()
	}
	pprof.StopCPUProfile()
	return file.Close()
}

// same reports the first difference between the tokens of two sides.
func same[T comparable](ours, theirs []T) error {
	for i := range min(len(ours), len(theirs)) {
		if ours[i] != theirs[i] {
			return fmt.Errorf("token %d is %+v, but the baseline has %+v", i, ours[i], theirs[i])
		}
	}
	if len(ours) != len(theirs) {
		return fmt.Errorf("there are %d tokens, but the baseline has %d", len(ours), len(theirs))
	}
	return nil
}

// sameSum checks two sides that add up the same fields of their tokens.
func sameSum(ours, theirs side) func(src string) error {
	return func(src string) error {
		if a, b := ours([]string{src})(), theirs([]string{src})(); a != b {
			return fmt.Errorf("the tokens add up to %d, but those of the baseline to %d", a, b)
		}
		return nil
	}
}

var escaped any //nolint:unused // storing a pointer here is what makes it escape

// onHeap puts what p points to on the heap, where a parser's constructor would leave it.
func onHeap[T any](p *T) *T {
	escaped = p
	return p
}
