// Fagenplay serves a playground for fagen specs to a browser on this machine.
// Run fagenplay --help for its usage.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/source"
)

const usage = `Try a spec on an input, in a browser.

Usage:
  fagenplay [SPEC [INPUT]] [flags]

Without a SPEC, the page opens with an example. With one, it follows changes on disk.

Flags:
`

// A usageError is a mistake in the command line.
type usageError struct{ error }

func main() {
	var err error
	if os.Getenv(workerVariable) != "" {
		err = work(os.Stdin, os.Stdout)
	} else {
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		err = run(ctx, os.Args[1:], os.Stdout)
		stop()
	}
	if err == nil {
		return
	}
	fmt.Fprintln(os.Stderr, "fagenplay:", source.Visible(err.Error()))
	if errors.As(err, new(usageError)) {
		fmt.Fprintln(os.Stderr, "Run 'fagenplay --help' for usage.")
		os.Exit(2)
	}
	os.Exit(1)
}

// run serves the playground until ctx ends.
func run(ctx context.Context, args []string, out io.Writer) error {
	flags := pflag.NewFlagSet("fagenplay", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	port := flags.Uint16("port", 0, "listen on port `N` of 127.0.0.1 (default: a free one)")
	maxStates := flags.Int("max-states", dfa.DefaultMaxStates, "give up after `N` DFA states")
	timeout := flags.Duration("timeout", 10*time.Second, "give up on an answer after this `TIME`")
	switch err := flags.Parse(args); {
	case errors.Is(err, pflag.ErrHelp):
		fmt.Fprint(out, usage, flags.FlagUsages())
		return nil
	case err != nil:
		return usageError{err}
	case flags.NArg() > 2:
		return usageError{fmt.Errorf("unexpected argument %q; usage: fagenplay [SPEC [INPUT]]", flags.Arg(2))}
	case *maxStates < 1 || *timeout <= 0:
		return usageError{errors.New("--max-states and --timeout must be more than 0")}
	}

	s := newServer(&files{spec: flags.Arg(0), input: flags.Arg(1)}, *maxStates, *timeout)
	if _, err := s.files.read(); err != nil {
		return err
	}
	listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", *port))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or leave it out", err)
	}
	fmt.Fprintf(out, "The playground is at http://%s/\nPress Ctrl-C to stop it.\n", listener.Addr())

	web := &http.Server{Handler: s, ReadTimeout: time.Minute, BaseContext: func(net.Listener) context.Context { return ctx }}
	defer context.AfterFunc(ctx, func() { web.Close() })()
	if err := web.Serve(listener); ctx.Err() == nil {
		return err
	}
	s.workers.drain() // so that no process outlives this one
	s.drawers.drain()
	return nil
}
