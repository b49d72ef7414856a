module github.com/fagen/fagen

go 1.24.0

require (
	github.com/dave/jennifer v1.7.1
	github.com/spf13/pflag v1.1.0
)

tool github.com/fagen/fagen/cmd/fagen
