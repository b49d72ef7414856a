package main

import (
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/js"

	"github.com/fagen/fagen/examples/javascript"
)

// The two lexers give the same tokens, with these differences:
//
//   - tdewolff/parse gives white space, which the spec skips. Its side drops it.
//   - It leaves the choice between a regular expression and a division to its
//     parser. Its side chooses by the previous token, as the spec does.
//   - It also leaves a first line with #! to its parser. The inputs have none.
//   - It has kinds for some words that are not reserved, such as async, and takes
//     a reserved word after a dot for a keyword. To the standard both are names.
//   - It gives a number a kind for its base, where the spec tells only BigInt apart.
//   - It refuses numbers such as 017, and takes the HTML-like comments of Annex B.
//     No input has either.

var (
	jsFiles = input(sync.OnceValues(npmSource)).then(withoutHashbangs)
	jsLines = jsFiles.then(jsStatements).then(shortLines).then(distinct).then(shuffled)
)

// npmSource returns the JavaScript of npm and of the packages that come with it.
func npmSource() (files []string, err error) {
	command, err := exec.LookPath("npm")
	if err == nil {
		command, err = filepath.EvalSymlinks(command) // to bin/npm-cli.js
	}
	if err != nil {
		return nil, fmt.Errorf("finding npm: %w", err)
	}
	for _, ext := range []string{".js", ".cjs", ".mjs"} {
		some, readErr := allFiles(filepath.Dir(filepath.Dir(command)), ext)
		files, err = append(files, some...), errors.Join(err, readErr)
	}
	return files, err
}

func withoutHashbangs(files []string) (all []string) {
	for _, src := range files {
		if strings.HasPrefix(src, "#!") {
			_, src, _ = strings.Cut(src, "\n")
		}
		all = append(all, src)
	}
	return all
}

// jsStatements returns the lines of files that hold whole tokens and templates only.
func jsStatements(files []string) (lines []string) {
	for _, src := range files {
		s, from := javascript.NewScanner(src), 0
		for t := range s.All() {
			if t.Kind != javascript.Newline || s.Mode() != javascript.ModeMain {
				continue
			}
			// A line that continues a division would start a regular expression.
			if line := src[from:t.Offset]; !strings.Contains(line, "\n") && !strings.HasPrefix(strings.TrimSpace(line), "/ ") {
				lines = append(lines, line)
			}
			from = t.Offset + len(t.Text)
		}
	}
	return lines
}

func ourJS(texts []string) (sum int) {
	for _, src := range texts {
		s := onHeap(javascript.NewScanner(src))
		for t := s.Next(); t.Kind != javascript.EOF; t = s.Next() {
			sum += int(t.Kind) + len(t.Text)
		}
	}
	return sum
}

func tdewolffJS(texts []string) func() int {
	copies := asBytes(texts)
	return func() (sum int) {
		for _, src := range copies {
			l := onHeap(js.NewLexer(parse.NewInputBytes(src)))
			previous := js.ErrorToken
			for kind, text := l.Next(); kind != js.ErrorToken; kind, text = l.Next() {
				if kind == js.WhitespaceToken {
					continue
				}
				if startsRegExp(previous, kind) {
					kind, text = l.RegExp()
				}
				if !isJSTrivia(kind) {
					previous = kind
				}
				sum += int(kind) + len(text)
			}
		}
		return sum
	}
}

func isJSTrivia(kind js.TokenType) bool {
	return kind == js.LineTerminatorToken || kind == js.CommentToken || kind == js.CommentLineTerminatorToken
}

func startsRegExp(previous, kind js.TokenType) bool {
	return (kind == js.DivToken || kind == js.DivEqToken) && !endsOperand(previous)
}

func endsOperand(kind js.TokenType) bool {
	switch kind {
	case js.PrivateIdentifierToken, js.ThisToken, js.SuperToken, js.NullToken, js.TrueToken, js.FalseToken,
		js.StringToken, js.RegExpToken, js.TemplateToken, js.TemplateEndToken,
		js.CloseParenToken, js.CloseBracketToken, js.IncrToken, js.DecrToken:
		return true
	}
	return js.IsIdentifier(kind) || js.IsNumeric(kind)
}

// A jsToken has tdewolff's name for its kind. That of a keyword or a punctuator is its text.
type jsToken struct{ kind, text string }

var jsKinds = map[javascript.Kind]js.TokenType{
	javascript.Newline: js.LineTerminatorToken, javascript.Comment: js.CommentToken,
	javascript.MultilineComment: js.CommentLineTerminatorToken,
	javascript.Identifier:       js.IdentifierToken, javascript.PrivateIdentifier: js.PrivateIdentifierToken,
	javascript.Number: js.DecimalToken, javascript.BigInt: js.DecimalToken,
	javascript.String: js.StringToken, javascript.RegExp: js.RegExpToken,
	javascript.Template: js.TemplateToken, javascript.TemplateHead: js.TemplateStartToken,
	javascript.TemplateMiddle: js.TemplateMiddleToken, javascript.TemplateTail: js.TemplateEndToken,
}

func tdewolffJSTokens(src string) (all []jsToken, err error) {
	l, previous := js.NewLexer(parse.NewInputString(src)), js.ErrorToken
	for kind, text := l.Next(); kind != js.ErrorToken; kind, text = l.Next() {
		switch isProperty := previous == js.DotToken || previous == js.OptChainToken; {
		case kind == js.WhitespaceToken:
			continue
		case startsRegExp(previous, kind):
			kind, text = l.RegExp()
		case js.IsIdentifier(kind), js.IsReservedWord(kind) && isProperty:
			kind = js.IdentifierToken
		case js.IsNumeric(kind):
			kind = js.DecimalToken
		}
		if !isJSTrivia(kind) {
			previous = kind
		}
		all = append(all, jsToken{kind.String(), string(text)})
	}
	if err := l.Err(); !errors.Is(err, io.EOF) {
		return nil, err
	}
	return all, nil
}

func sameJS(src string) error {
	var ours []jsToken
	for t := range javascript.NewScanner(src).All() {
		name := javascript.Literal(t.Kind)
		if kind, ok := jsKinds[t.Kind]; ok {
			name = kind.String()
		}
		ours = append(ours, jsToken{name, t.Text})
	}
	theirs, err := tdewolffJSTokens(src)
	return errors.Join(err, same(ours, theirs))
}
