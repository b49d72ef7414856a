package main

import (
	"go/scanner"
	"go/token"
	"regexp"
	"strings"

	"github.com/fagen/fagen/bench/_generated/sqlwords"
	"github.com/fagen/fagen/examples/keywords"
)

// keywordRows set Lookup against what one would write by hand.
var keywordRows = []row{
	{
		name: "lookup/go", floor: 1, input: goLong.then(identifiers), subject: loop(lookupGo),
		against: "switch or map", baselines: []side{loop(switchGo), loop(mapGo)}, check: sameSum(loop(lookupGo), loop(switchGo)),
	},
	{
		name: "lookup/nocase", floor: 1.5, input: goLong.then(asciiWords), subject: loop(lookupSQL),
		against: "ToLower and map", baselines: []side{loop(mapSQL)}, check: sameSum(loop(lookupSQL), loop(mapSQL)),
	},
}

// identifiers returns those of Go source, with the keywords among them, in order.
func identifiers(texts []string) (all []string) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(texts[0]))
	s.Init(file, []byte(texts[0]), nil, 0)
	for pos, kind, name := s.Scan(); kind != token.EOF; pos, kind, name = s.Scan() {
		if kind == token.IDENT || kind.IsKeyword() {
			all = append(all, texts[0][file.Offset(pos):][:len(name)])
		}
	}
	return all
}

// asciiWords includes those of comments, where many keywords of SQL occur in English.
func asciiWords(texts []string) []string {
	return regexp.MustCompile(`[A-Za-z_]\w*`).FindAllString(texts[0], -1)
}

func lookupGo(texts []string) (sum int) {
	for _, text := range texts {
		sum += int(keywords.Lookup(text))
	}
	return sum
}

func lookupSQL(texts []string) (sum int) {
	for _, text := range texts {
		sum += int(sqlwords.Lookup(text) - sqlwords.Invalid)
	}
	return sum
}

// byLiteral returns a map from the text of each keyword to its kind, counted from Invalid.
func byLiteral[K ~int](invalid K, literal func(K) string) map[string]int {
	kinds := map[string]int{}
	for k := invalid + 1; literal(k) != ""; k++ {
		kinds[literal(k)] = int(k - invalid)
	}
	return kinds
}

var goKinds, sqlKinds = byLiteral(keywords.Invalid, keywords.Literal), byLiteral(sqlwords.Invalid, sqlwords.Literal)

func mapGo(texts []string) (sum int) {
	for _, text := range texts {
		sum += goKinds[text]
	}
	return sum
}

func mapSQL(texts []string) (sum int) {
	for _, text := range texts {
		sum += sqlKinds[strings.ToLower(text)]
	}
	return sum
}

func switchGo(texts []string) (sum int) {
	for _, text := range texts {
		sum += int(goKeyword(text))
	}
	return sum
}

func goKeyword(text string) keywords.Kind {
	switch text {
	case "break":
		return keywords.Break
	case "case":
		return keywords.Case
	case "chan":
		return keywords.Chan
	case "const":
		return keywords.Const
	case "continue":
		return keywords.Continue
	case "default":
		return keywords.Default
	case "defer":
		return keywords.Defer
	case "else":
		return keywords.Else
	case "fallthrough":
		return keywords.Fallthrough
	case "for":
		return keywords.For
	case "func":
		return keywords.Func
	case "go":
		return keywords.Go
	case "goto":
		return keywords.Goto
	case "if":
		return keywords.If
	case "import":
		return keywords.Import
	case "interface":
		return keywords.Interface
	case "map":
		return keywords.Map
	case "package":
		return keywords.Package
	case "range":
		return keywords.Range
	case "return":
		return keywords.Return
	case "select":
		return keywords.Select
	case "struct":
		return keywords.Struct
	case "switch":
		return keywords.Switch
	case "type":
		return keywords.Type
	case "var":
		return keywords.Var
	}
	return keywords.Invalid
}
