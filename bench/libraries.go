package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"io"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// The scanners in this file return tokens of their own types, and those of the
// standard library do more than to find them. Each function counts the tokens.

func goScanner(src string) func() (int, error) {
	data := []byte(src)
	return func() (count int, _ error) {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(data)), data, nil, scanner.ScanComments)
		for _, kind, _ := s.Scan(); kind != token.EOF; _, kind, _ = s.Scan() {
			count++
		}
		return count, nil
	}
}

func jsonDecoder(src string) func() (int, error) {
	return func() (count int, err error) {
		d := json.NewDecoder(strings.NewReader(src))
		d.UseNumber()
		for _, err = d.Token(); err == nil; _, err = d.Token() {
			count++
		}
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return count, err
	}
}

func participle(src string) func() (int, error) {
	rules := lexer.MustSimple([]lexer.SimpleRule{
		{Name: "space", Pattern: `[ \t\r\n]+`},
		{Name: "Punct", Pattern: `[{}\[\]:,]`},
		{Name: "String", Pattern: `"(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*"`},
		{Name: "Number", Pattern: `-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?`},
		{Name: "Word", Pattern: `true|false|null`},
	})
	return func() (count int, _ error) {
		l, err := rules.LexString("", src)
		for ; err == nil; count++ {
			var t lexer.Token
			if t, err = l.Next(); t.EOF() {
				break
			}
		}
		return count, err
	}
}

// counting makes run fail unless it finds want tokens.
func counting(want int, run func() (int, error)) func() (int, error) {
	return func() (int, error) {
		count, err := run()
		if err == nil && count != want {
			err = fmt.Errorf("it finds %d tokens, not %d", count, want)
		}
		return count, err
	}
}
