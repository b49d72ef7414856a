package main

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/spelling"
)

// longName matches what could be the name of a long flag.
var longName = regexp.MustCompile(`^[a-z][a-z_-]+$`)

// parseFlags parses args, of which at most maxOperands should be operands. It
// also takes a long flag with one dash, as Go's own tools spell them, where pflag
// would read -output=x.go as -o utput=x.go.
func parseFlags(flags *pflag.FlagSet, args []string, maxOperands int) error {
	var doubt string // why there may be an operand too many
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
		case isShort && flags.ShorthandLookup(name[:1]) != nil:
			// A short flag with its value, as in -ofile, or a slip for a long one, as in -out.
			short := flags.ShorthandLookup(name[:1])
			if short.NoOptDefVal != "" || !longName.MatchString(name) {
				break
			}
			meant := cmp.Or(meantFlag(flags, name), short.Name)
			if hasValue && resembles(name, meant) {
				return misuse("unknown flag: %s; did you mean --%s?", word, meant)
			}
			doubt = word + " is read as " + word[:2] + " " + word[2:] + "; did you mean --" + meant + "?"
		case meantFlag(flags, name) != "":
			return misuse("unknown flag: %s; did you mean --%s?", word, meantFlag(flags, name))
		}
		if flag != nil && !hasValue && flag.NoOptDefVal == "" {
			i++ // its value, which may look like a flag
		}
	}
	err := flags.Parse(args)
	if err == nil && doubt != "" && flags.NArg() > maxOperands {
		return misuse("too many arguments: %s", doubt)
	}
	return err
}

// resembles reports whether name starts as the long flag does, misspells it, or
// abbreviates it by leaving letters out, as pkg does package.
func resembles(name, long string) bool {
	const stem = 3 // letters, as in -outfile
	abbreviation := regexp.MustCompile("^" + strings.Join(strings.Split(name, ""), ".*"))
	return name[0] == long[0] && (strings.HasPrefix(name, long[:min(stem, len(long))]) ||
		abbreviation.MatchString(long) || spelling.Suggest(name, []string{long}) != "")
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
