package main

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/lexer"
	"go.yaml.in/yaml/v3"

	"github.com/fagen/fagen/examples/graphql"
)

// The inputs are in gqlparser's own module. The short ones are the queries of
// its tests. The long one has its schemas too.
var (
	graphqlShort = wellFormed(graphqlQueries).then(shuffled)
	graphqlLong  = wellFormed(graphqlDocuments).then(shuffled).then(joined)
)

func wellFormed(in input) input {
	return in.then(distinct).where(func(src string) bool {
		all, err := gqlparserTokens(src)
		return err == nil && len(all) > 0
	})
}

func gqlparserFiles(ext string) ([]string, error) {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/vektah/gqlparser/v2").Output()
	if err != nil {
		return nil, fmt.Errorf("finding gqlparser's module: %w", err)
	}
	return allFiles(strings.TrimSpace(string(dir)), ext)
}

func graphqlQueries() (queries []string, err error) {
	var collect func(n *yaml.Node)
	collect = func(n *yaml.Node) {
		for i, child := range n.Content {
			if n.Kind == yaml.MappingNode && i%2 == 1 && n.Content[i-1].Value == "query" {
				queries = append(queries, child.Value)
			}
			collect(child)
		}
	}
	files, err := gqlparserFiles(".yml")
	for _, file := range files {
		var root yaml.Node
		err = errors.Join(err, yaml.Unmarshal([]byte(file), &root))
		collect(&root)
	}
	return queries, err
}

func graphqlDocuments() ([]string, error) {
	queries, queryErr := graphqlQueries()
	files, err := gqlparserFiles(".graphql")
	return append(queries, files...), errors.Join(queryErr, err)
}

func ourGraphQL(texts []string) (sum int) {
	for _, src := range texts {
		s := onHeap(graphql.NewScanner(src))
		var l graphql.Lexeme
		for s.Read(&l) == nil && l.Kind != graphql.EOF {
			sum += int(l.Kind) + len(l.Value) + l.Start + l.End + l.Line + l.Column
		}
	}
	return sum
}

func gqlparser(texts []string) func() int {
	sources := make([]ast.Source, len(texts))
	for i, src := range texts {
		sources[i].Input = src
	}
	return func() (sum int) {
		for i := range sources {
			l := lexer.New(&sources[i])
			onHeap(&l)
			for t, err := l.ReadToken(); err == nil && t.Kind != lexer.EOF; t, err = l.ReadToken() {
				sum += int(t.Kind) + len(t.Value) + t.Pos.Start + t.Pos.End + t.Pos.Line + t.Pos.Column
			}
		}
		return sum
	}
}

var graphqlKinds = map[lexer.Type]graphql.Kind{
	lexer.Bang: graphql.Bang, lexer.Dollar: graphql.Dollar, lexer.Amp: graphql.Amp, lexer.Spread: graphql.Spread,
	lexer.Colon: graphql.Colon, lexer.Equals: graphql.Equals, lexer.At: graphql.At, lexer.Pipe: graphql.Pipe,
	lexer.ParenL: graphql.LParen, lexer.BracketL: graphql.LBracket, lexer.BraceL: graphql.LBrace,
	lexer.ParenR: graphql.RParen, lexer.BracketR: graphql.RBracket, lexer.BraceR: graphql.RBrace,
	lexer.Name: graphql.Name, lexer.Int: graphql.Int, lexer.Float: graphql.Float,
	lexer.String: graphql.String, lexer.BlockString: graphql.BlockString, lexer.Comment: graphql.Comment,
}

// agreed clears the fields of l that the two lexers define differently.
func agreed(l graphql.Lexeme) graphql.Lexeme {
	switch l.Kind {
	case graphql.Name, graphql.Int, graphql.Float, graphql.Comment:
	case graphql.String: // gqlparser gives the column after the quote
		l.Column = 0
	case graphql.BlockString: // and here the last line
		l.Line, l.Column = 0, 0
	default: // and no text for punctuation
		l.Value = ""
	}
	return l
}

func gqlparserTokens(src string) (all []graphql.Lexeme, err error) {
	for l := lexer.New(&ast.Source{Input: src}); ; {
		t, err := l.ReadToken()
		if err != nil || t.Kind == lexer.EOF {
			return all, err
		}
		all = append(all, agreed(graphql.Lexeme{
			Kind: graphqlKinds[t.Kind], Value: t.Value,
			Start: t.Pos.Start, End: t.Pos.End, Line: t.Pos.Line, Column: t.Pos.Column,
		}))
	}
}

func sameGraphQL(src string) error {
	var ours []graphql.Lexeme
	s := graphql.NewScanner(src)
	var l graphql.Lexeme
	for err := s.Read(&l); l.Kind != graphql.EOF; err = s.Read(&l) {
		if err != nil {
			return err
		}
		ours = append(ours, agreed(l))
	}
	theirs, err := gqlparserTokens(src)
	return errors.Join(err, same(ours, theirs))
}
