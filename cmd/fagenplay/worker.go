package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
)

// workerVariable, if it is set in the environment, makes this program a worker.
//
// A worker is a process that does one job. A goroutine would go on compiling a
// spec that explodes, but a process can be stopped when its time is up or a newer
// edit has come, and its memory goes with it.
const workerVariable = "FAGENPLAY_WORKER"

// work is all that a worker does.
func work(in io.Reader, out io.Writer) error {
	var j job
	if err := json.NewDecoder(in).Decode(&j); err != nil {
		return err
	}
	var a answer
	if err := j.do(&a); err != nil {
		a.Failure = err.Error()
	}
	return json.NewEncoder(out).Encode(a)
}

// delegate has a worker do j, and stops it if ctx ends first.
func (s *server) delegate(ctx context.Context, j job) (*answer, error) {
	self, selfErr := os.Executable()
	in, err := json.Marshal(j)
	if err := errors.Join(selfErr, err); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	var out, complaint bytes.Buffer
	worker := exec.CommandContext(ctx, self)
	worker.Env = append(os.Environ(), workerVariable+"=1")
	worker.Stdin, worker.Stdout, worker.Stderr = bytes.NewReader(in), &out, &complaint
	switch err := s.workers.pass(ctx, worker.Run); {
	case err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, fmt.Errorf("the answer takes longer than the limit of %v. Try a smaller spec or input, or raise --timeout", s.timeout)
	case err != nil:
		return nil, fmt.Errorf("the worker process has failed: %w\n%.2000s", err, &complaint)
	}
	a := new(answer)
	return a, json.Unmarshal(out.Bytes(), a)
}

// A gate lets as many calls run at once as it has capacity.
type gate chan struct{}

// pass calls f when there is room, unless ctx ends first.
func (g gate) pass(ctx context.Context, f func() error) error {
	select {
	case g <- struct{}{}:
		defer func() { <-g }()
		return f()
	case <-ctx.Done():
		return ctx.Err()
	}
}

// drain waits for the running calls, and lets no others start.
func (g gate) drain() {
	for range cap(g) {
		g <- struct{}{}
	}
}
