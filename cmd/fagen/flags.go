package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/spelling"
)

// parseFlags parses args. It also takes a long flag with one dash, as Go's own
// tools spell them, where pflag would read -output=x.go as -o utput=x.go.
func parseFlags(flags *pflag.FlagSet, args []string) error {
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		word, _, hasValue := strings.Cut(args[i], "=")
		name := strings.TrimPrefix(strings.TrimPrefix(word, "-"), "-")
		if name == word || name == "" {
			continue // an operand
		}
		flag, isShort := flags.Lookup(name), word == "-"+name
		switch {
		case flag != nil || name == "help":
			args[i] = "--" + name + args[i][len(word):]
		case isShort && len(name) == 1:
			flag = flags.ShorthandLookup(name)
		case isShort && flags.ShorthandLookup(name[:1]) != nil && (!hasValue || meantFlag(flags, name) == ""):
			// a short flag with its value, as in -ofile
		case meantFlag(flags, name) != "":
			return misuse("unknown flag: %s; did you mean --%s?", word, meantFlag(flags, name))
		}
		if flag != nil && !hasValue && flag.NoOptDefVal == "" {
			i++ // its value, which may look like a flag
		}
	}
	return flags.Parse(args)
}

// meantFlag returns the long flag that name abbreviates or misspells, or "".
func meantFlag(flags *pflag.FlagSet, name string) string {
	var names []string
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	if i := slices.IndexFunc(names, func(long string) bool { return strings.HasPrefix(long, name) }); i >= 0 {
		return names[i]
	}
	return spelling.Suggest(name, names)
}
