// Bench compares fagen's scanners with their peers, with hand-written lexers,
// and with themselves when they do more than a bare loop over Next. Start it
// through the script run, which first generates the scanners.
package main

import (
	"flag"
	"fmt"
	"log"
	"regexp"
	"slices"
	"time"
)

var (
	only       = flag.String("only", "", "run the rows whose names match this `regexp`")
	list       = flag.Bool("list", false, "print the names of the rows, and run none")
	duration   = flag.Duration("time", 2*time.Second, "how long to measure each row")
	profile    = flag.String("cpuprofile", "", "write a profile of fagen's side of one row to `file`")
	raw        = flag.Bool("raw", false, "print every round, in the format that benchstat reads")
	generation = flag.Bool("generation", false, "time the generators, not the scanners")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	run := timeScanners
	if *generation {
		run = func() error { return withFagen(timeGenerators) }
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
	rows := slices.Concat(peerRows, shortRows, rivalRows, useRows, positionRows, bytesRows, specRows, runTimeRows, keywordRows, partRows, editorRows)
	rows = slices.DeleteFunc(rows, func(r row) bool { return !wanted.MatchString(r.name) })
	startups := slices.DeleteFunc(startups, func(s startup) bool { return !wanted.MatchString(s.name) })
	switch {
	case len(rows) == 0 && len(startups) == 0:
		return fmt.Errorf("no row matches %s; -list prints their names", wanted)
	case *profile != "" && len(rows) != 1:
		return fmt.Errorf("-cpuprofile takes one row, and -only selects %d", len(rows))
	case *list:
		for _, r := range rows {
			fmt.Println(r.name)
		}
		for _, s := range startups {
			fmt.Println(s.name)
		}
		return nil
	}

	if len(rows) > 0 {
		fmt.Println(heading)
	}
	for _, r := range rows {
		if err := r.run(); err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
	}
	for _, s := range startups {
		if err := withFagen(s.run); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}
