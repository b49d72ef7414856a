package main

import (
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	generated "github.com/fagen/fagen/bench/_generated"
)

// The scanners in this file return tokens of their own types, and those of the
// standard library do more than to find them. Each function counts the tokens.

func goScanner(texts []string) func() int {
	data := []byte(texts[0])
	return func() (count int) {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(data)), data, nil, scanner.ScanComments)
		for _, kind, _ := s.Scan(); kind != token.EOF; _, kind, _ = s.Scan() {
			count++
		}
		return count
	}
}

// againstJSONLibrary returns the row for a library that gives the tokens for which gives is true.
func againstJSONLibrary(name, against string, count func(src string) int, gives func(found) bool) row {
	return row{
		name: name, input: jsonLong, subject: loop(generated.JSON.Sum),
		against: against, baselines: []side{loop(func(texts []string) int { return count(texts[0]) })},
		check: func(src string) error {
			want := 0
			for _, t := range tokens(generated.JSON, src) {
				if gives(t) {
					want++
				}
			}
			if got := count(src); got != want {
				return fmt.Errorf("%s finds %d tokens, not %d", against, got, want)
			}
			return nil
		},
	}
}

func jsonDecoder(src string) (count int) {
	d := json.NewDecoder(strings.NewReader(src))
	d.UseNumber()
	for _, err := d.Token(); err == nil; _, err = d.Token() {
		count++
	}
	return count
}

var jsonRules = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "space", Pattern: `[ \t\r\n]+`},
	{Name: "Punct", Pattern: `[{}\[\]:,]`},
	{Name: "String", Pattern: `"(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*"`},
	{Name: "Number", Pattern: `-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?`},
	{Name: "Word", Pattern: `true|false|null`},
})

func participle(src string) (count int) {
	l, err := jsonRules.LexString("", src)
	if err != nil {
		return 0
	}
	for t, err := l.Next(); err == nil && !t.EOF(); t, err = l.Next() {
		count++
	}
	return count
}
