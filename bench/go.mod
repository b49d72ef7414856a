module github.com/fagen/fagen/bench

go 1.25

require (
	github.com/alecthomas/chroma/v2 v2.27.0
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/klauspost/compress v1.18.0
	github.com/fagen/fagen v0.0.0
	github.com/tdewolff/parse/v2 v2.25.0
	github.com/vektah/gqlparser/v2 v2.5.66
	go.yaml.in/yaml/v3 v3.0.6
)

require (
	github.com/dave/jennifer v1.7.1 // indirect
	github.com/dlclark/regexp2/v2 v2.2.1 // indirect
)

replace github.com/fagen/fagen => ../
