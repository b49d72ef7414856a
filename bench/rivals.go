package main

import "slices"

// rivalRows set the examples against hand-written lexers. Both sides deliver the
// same things, and each text gets a new scanner.
var rivalRows = slices.Concat(
	rival{"graphql", "gqlparser", loop(ourGraphQL), gqlparser, sameGraphQL}.rows(graphqlShort, 1.5, graphqlLong, 2),
	rival{"css", "tdewolff/parse", ourCSS, tdewolff, sameCSS}.rows(cssShort, 1, cssShort.then(joined), 2),
	rival{"css-next", "tdewolff/parse", ourCSSByNext, tdewolff, sameCSS}.rows(cssShort, 1, cssShort.then(joined), 1.6),
	rival{"go", "text/scanner", loop(ourGo), loop(textScanner), sameGo}.rows(goStatements, 1.5, goLong, 2),
	rival{"javascript", "tdewolff/parse", loop(ourJS), tdewolffJS, sameJS}.rows(jsLines, 1.2, jsFiles, 2),
)

type rival struct {
	language, name string
	ours, theirs   side
	check          func(src string) error
}

func (r rival) rows(short input, shortFloor float64, long input, longFloor float64) []row {
	return []row{
		{"rival/" + r.language + "-short", shortFloor, short, r.ours, r.name, []side{r.theirs}, r.check},
		{"rival/" + r.language + "-long", longFloor, long, r.ours, r.name, []side{r.theirs}, r.check},
	}
}
