package main

import (
	"bytes"
	"errors"
	"go/build"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2"
	theircss "github.com/tdewolff/parse/v2/css"

	"github.com/fagen/fagen/examples/css"
)

// cssShort holds the rules of the installed style sheets, one to a text.
var cssShort = input(styleSheets).then(cssRules).then(distinct).where(onlyLevel3).then(shuffled)

func styleSheets() ([]string, error) {
	inGo, goErr := allFiles(build.Default.GOROOT, ".css")
	shared, err := allFiles("/usr/share", ".css")
	return slices.Concat(inGo, shared), errors.Join(goErr, err)
}

// cssRules cuts style sheets after each closing brace.
func cssRules(sheets []string) (rules []string) {
	for _, sheet := range sheets {
		rule := ""
		for _, t := range tdewolffTokens(sheet) {
			if rule += t.text; t.kind == theircss.RightBraceToken {
				rules, rule = append(rules, strings.TrimSpace(rule)), ""
			}
		}
	}
	return rules
}

// onlyLevel3 reports whether tdewolff/parse gives only tokens that the standard has.
// It also has some of an older draft, such as ~=, and takes url("a") as one token.
func onlyLevel3(src string) bool {
	return !slices.ContainsFunc(tdewolffTokens(src), func(t cssToken) bool {
		return !slices.Contains(tdewolffKinds[:], t.kind) || t.kind == theircss.URLToken && strings.ContainsAny(t.text, `"'`)
	})
}

func ourCSS(texts []string) func() int {
	copies := asBytes(texts)
	return func() (sum int) {
		for _, src := range copies {
			for t := range onHeap(css.NewScanner(src)).All() {
				sum += int(t.Kind) + len(t.Text)
			}
		}
		return sum
	}
}

func ourCSSByNext(texts []string) func() int {
	copies := asBytes(texts)
	return func() (sum int) {
		for _, src := range copies {
			s := onHeap(css.NewScanner(src))
			for t := s.Next(); t.Kind != css.EOF; t = s.Next() {
				sum += int(t.Kind) + len(t.Text)
			}
		}
		return sum
	}
}

// asBytes copies texts, and leaves room after each for the NUL that
// tdewolff/parse puts there. Without the room it would copy its input.
func asBytes(texts []string) [][]byte {
	all := []byte(strings.Join(terminated(texts), ""))
	copies := bytes.SplitAfter(all, []byte{0})[:len(texts)]
	for i, text := range copies {
		copies[i] = text[:len(text)-1]
	}
	return copies
}

func tdewolff(texts []string) func() int {
	copies := asBytes(texts)
	return func() (sum int) {
		for _, src := range copies {
			l := onHeap(theircss.NewLexer(parse.NewInputBytes(src)))
			for kind, text := l.Next(); kind != theircss.ErrorToken; kind, text = l.Next() {
				sum += int(kind) + len(text)
			}
		}
		return sum
	}
}

type cssToken struct {
	kind theircss.TokenType
	text string
}

var tdewolffKinds = [...]theircss.TokenType{
	css.Whitespace: theircss.WhitespaceToken, css.Comment: theircss.CommentToken,
	css.Ident: theircss.IdentToken, css.Function: theircss.FunctionToken,
	css.AtKeyword: theircss.AtKeywordToken, css.Hash: theircss.HashToken,
	css.String: theircss.StringToken, css.BadString: theircss.BadStringToken,
	css.URL: theircss.URLToken, css.BadURL: theircss.BadURLToken,
	css.Number: theircss.NumberToken, css.Percentage: theircss.PercentageToken, css.Dimension: theircss.DimensionToken,
	css.CDO: theircss.CDOToken, css.CDC: theircss.CDCToken, css.Delim: theircss.DelimToken,
	css.Colon: theircss.ColonToken, css.Semicolon: theircss.SemicolonToken, css.Comma: theircss.CommaToken,
	css.LBracket: theircss.LeftBracketToken, css.RBracket: theircss.RightBracketToken,
	css.LParen: theircss.LeftParenthesisToken, css.RParen: theircss.RightParenthesisToken,
	css.LBrace: theircss.LeftBraceToken, css.RBrace: theircss.RightBraceToken,
}

func tdewolffTokens(src string) (all []cssToken) {
	l := theircss.NewLexer(parse.NewInputString(src))
	for kind, text := l.Next(); kind != theircss.ErrorToken; kind, text = l.Next() {
		if kind == theircss.CustomPropertyNameToken { // to the standard, --name is an identifier
			kind = theircss.IdentToken
		}
		all = append(all, cssToken{kind, string(text)})
	}
	return all
}

func sameCSS(src string) error {
	var ours []cssToken
	for t := range css.NewScanner([]byte(src)).All() {
		ours = append(ours, cssToken{tdewolffKinds[t.Kind], string(t.Text)})
	}
	return same(ours, tdewolffTokens(src))
}
