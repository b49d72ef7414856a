module github.com/fagen/fagen/bench

go 1.24.0

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/klauspost/compress v1.18.0
	github.com/fagen/fagen v0.0.0
)

require github.com/dave/jennifer v1.7.1 // indirect

replace github.com/fagen/fagen => ../
