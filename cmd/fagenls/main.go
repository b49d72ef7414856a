// Fagenls is a language server for fagen's specs. An editor starts it, and speaks
// the Language Server Protocol with it over standard input and output.
//
// Usage:
//
//	fagenls [--max-states N]
//
// The manual's page docs/editors.md says how to set an editor up.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/lsp"
)

func main() {
	flags := pflag.NewFlagSet("fagenls", pflag.ContinueOnError)
	maxStates := flags.Int("max-states", lsp.DefaultMaxStates, "give up on a spec after `N` DFA states")
	flags.Bool("stdio", false, "has no effect; some editors pass it")
	flags.Usage = func() {
		fmt.Print("fagenls is a language server for .fagen files. An editor starts it, and speaks\n",
			"with it over standard input and output.\n\nUsage: fagenls [flags]\n\n", flags.FlagUsages())
	}
	switch err := flags.Parse(os.Args[1:]); {
	case errors.Is(err, pflag.ErrHelp):
		return
	case err != nil:
		exit(2, err)
	case flags.NArg() > 0:
		exit(2, errors.New("an editor sends the files; to check one by hand, run fagen check SPEC"))
	case *maxStates < 1:
		exit(2, errors.New("--max-states must be 1 or more"))
	}
	if err := lsp.Serve(os.Stdin, os.Stdout, *maxStates); err != nil {
		exit(1, err)
	}
}

func exit(status int, err error) {
	fmt.Fprintln(os.Stderr, "fagenls:", err)
	os.Exit(status)
}
