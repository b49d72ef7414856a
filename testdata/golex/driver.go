// This program runs the scanner that golex made on each input: a length on a
// line, and then that many bytes. It prints the kind, offset and length of each
// token that is not empty, and ends each input with a blank line.
//
// A scanner of golex cannot carry on where it is stuck, so an Invalid token is the last.
package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
)

var (
	input             []byte
	start, at, marked int
	state, idle       int
)

func current() byte {
	if at >= len(input) {
		return 0
	}
	return input[at]
}

func next() byte {
	at++
	return current()
}

// begin starts a match. It returns the last kind if there can be no more.
func begin() (last string) {
	if idle++; at > start {
		idle = 0
	}
	start, marked = at, -1
	switch {
	case at >= len(input):
		return "EOF"
	case idle > 100: // empty matches go round in a circle
		return "Invalid"
	}
	return ""
}

func main() {
	in, out := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for {
		var size int
		if _, err := fmt.Fscanln(in, &size); err != nil {
			return
		}
		input = make([]byte, size)
		if _, err := io.ReadFull(in, input); err != nil {
			panic(err)
		}
		start, at, state, idle = 0, 0, 0, 0
		for kind := lex(); kind != "EOF"; kind = lex() {
			if kind == "Invalid" {
				fmt.Fprintln(out, kind, start, 1)
				break
			}
			if at > start {
				fmt.Fprintln(out, kind, start, at-start)
			}
		}
		fmt.Fprintln(out)
	}
}
