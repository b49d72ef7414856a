// Fagen generates fast Go scanners from token rules, and answers questions
// about them. Run fagen --help for its commands.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/spelling"
)

func main() { os.Exit(run(os.Args[1:])) }

// The exit statuses.
const (
	exitOK     = 0
	exitFault  = 1 // in the spec or the input; also a stale file or a difference
	exitMisuse = 2
)

// A command is a subcommand of fagen.
type command struct {
	name, operands   string
	summary, example string
	minArgs, maxArgs int

	// setup declares the flags, and returns the function that uses them.
	setup func(c *console, flags *pflag.FlagSet) func(args []string) error
}

// The first command is also the one that runs when none is named.
var commands = []command{
	genCommand, scanCommand, checkCommand, fmtCommand, explainCommand, graphCommand,
	diffCommand, samplesCommand, importCommand, versionCommand,
}

// A usageError is a mistake in the command line.
type usageError struct{ error }

func misuse(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errReported makes a command fail after it has said why.
var errReported = errors.New("reported")

func run(args []string) int {
	c := &console{out: bufio.NewWriter(os.Stdout)}
	cmd, err := dispatch(c, args)
	if flushErr := c.out.Flush(); err == nil {
		err = flushErr
	}
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errReported):
		return exitFault
	}
	fmt.Fprintln(os.Stderr, "fagen:", source.Visible(err.Error()))
	if errors.As(err, new(usageError)) || errors.As(err, new(*subject.NotFoundError)) {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", strings.TrimSpace("fagen "+cmd))
		return exitMisuse
	}
	return exitFault
}

// dispatch runs the command that args ask for, and returns the name they gave it.
func dispatch(c *console, args []string) (string, error) {
	if len(args) == 0 {
		printOverview(os.Stderr)
		return "", misuse("no spec given")
	}
	switch first := args[0]; {
	case first == "help" && len(args) > 1:
		return dispatch(c, []string{args[1], "--help"})
	case first == "help", first == "--help", first == "-help", first == "-h":
		printOverview(c.out)
		return "", nil
	case first == "--version", first == "-version":
		return "", versionCommand.run(c, args[1:])
	}
	if i := slices.IndexFunc(commands, func(cmd command) bool { return cmd.name == args[0] }); i >= 0 {
		return args[0], commands[i].run(c, args[1:])
	}
	if _, err := os.Stat(args[0]); err != nil && !strings.ContainsAny(args[0], `./\-`) {
		var names []string
		for _, cmd := range commands {
			names = append(names, cmd.name)
		}
		if meant := spelling.Suggest(args[0], names); meant != "" {
			return "", misuse("unknown command %q; did you mean %s?", args[0], meant)
		}
		return "", misuse("%q is neither a command nor a file", args[0])
	}
	return "", commands[0].run(c, args)
}

func (cmd command) flags(c *console) (*pflag.FlagSet, func([]string) error) {
	flags := pflag.NewFlagSet(cmd.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags, cmd.setup(c, flags)
}

func (cmd command) run(c *console, args []string) error {
	flags, do := cmd.flags(c)
	switch err := parseFlags(flags, args, cmd.maxArgs); {
	case errors.Is(err, pflag.ErrHelp):
		fmt.Fprintf(c.out, "%s.\n\nUsage:\n  fagen %s\n\n", cmd.summary, strings.TrimSpace(cmd.name+" "+cmd.operands))
		cmd.printDetails(c.out)
		return nil
	case err != nil:
		return usageError{err}
	case flags.NArg() < cmd.minArgs:
		return misuse("too few arguments; usage: fagen %s %s", cmd.name, cmd.operands)
	case flags.NArg() > cmd.maxArgs:
		return misuse("unexpected argument %q; usage: fagen %s %s", flags.Arg(cmd.maxArgs), cmd.name, cmd.operands)
	}
	return do(flags.Args())
}

func (cmd command) printDetails(w io.Writer) {
	const optionalBool = "[=true|false]" // which pflag 1.1 puts after every switch
	if flags, _ := cmd.flags(new(console)); flags.HasFlags() {
		fmt.Fprintf(w, "Flags of %s:\n%s\n", cmd.name, strings.ReplaceAll(flags.FlagUsages(), optionalBool, strings.Repeat(" ", len(optionalBool))))
	}
	fmt.Fprintf(w, "Example:\n  %s\n", strings.NewReplacer("\n\n", "\n\n  ", "\n", "\n  ").Replace(cmd.example))
}

func printOverview(w io.Writer) {
	fmt.Fprint(w, "fagen generates fast Go scanners from token rules.\n\n",
		"Usage:\n  fagen [gen] SPEC [flags]\n  fagen COMMAND [--help] ...\n\nCommands:\n")
	for _, cmd := range commands {
		fmt.Fprintf(w, "  %-8s %s\n", cmd.name, cmd.summary)
	}
	fmt.Fprintln(w)
	commands[0].printDetails(w)
}
