package main

import (
	"runtime"
	"runtime/debug"

	"github.com/spf13/pflag"
)

var versionCommand = command{
	name:    "version",
	summary: "Print the version of fagen",
	example: "fagen version",
	setup: func(c *console, _ *pflag.FlagSet) func([]string) error {
		return func([]string) error {
			version := "(devel)"
			if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
				version = info.Main.Version
			}
			c.printf("fagen %s %s\n", version, runtime.Version())
			return nil
		}
	},
}
