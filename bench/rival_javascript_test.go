package main

import (
	"errors"
	"os/exec"
	"slices"
	"testing"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/js"

	"github.com/fagen/fagen/examples/javascript"
)

func npmFiles(t *testing.T) []string {
	files, err := jsFiles()
	if errors.Is(err, exec.ErrNotFound) {
		t.Skip("this test needs npm")
	}
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestJavaScriptAgreesWithTdewolff(t *testing.T) {
	files := npmFiles(t)
	for _, src := range files {
		if err := sameJS(src); err != nil {
			t.Errorf("in the file that starts with %.80q: %v", src, err)
		}
	}
	t.Logf("compared %d files", len(files))
}

// regExps collects the regular expressions of a syntax tree.
type regExps []string

func (r *regExps) Enter(n js.INode) js.IVisitor {
	if literal, ok := n.(*js.LiteralExpr); ok && literal.TokenType == js.RegExpToken {
		*r = append(*r, string(literal.Data))
	}
	return r
}

func (*regExps) Exit(js.INode) {}

// Both sides of the other test guess from the previous token. A parser knows.
func TestJavaScriptFindsTheRegExpsOfAParser(t *testing.T) {
	total := 0
	for _, src := range npmFiles(t) {
		tree, err := js.Parse(parse.NewInputString(src), js.Options{})
		if err != nil {
			t.Logf("the parser refuses the file that starts with %.80q: %v", src, err)
			continue
		}
		var ours, theirs regExps
		js.Walk(&theirs, tree)
		for token := range javascript.NewScanner(src).All() {
			if token.Kind == javascript.RegExp {
				ours = append(ours, token.Text)
			}
		}
		slices.Sort(ours)
		slices.Sort(theirs)
		if err := same(ours, theirs); err != nil {
			t.Errorf("in the file that starts with %.80q: %v", src, err)
		}
		total += len(theirs)
	}
	if total == 0 {
		t.Error("the parser found no regular expression")
	}
	t.Logf("compared %d regular expressions", total)
}
