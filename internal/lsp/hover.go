package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"strings"
	"time"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/check"
	"github.com/fagen/fagen/internal/inspect/explain"
	"github.com/fagen/fagen/internal/inspect/subject"
)

const (
	hoverPatience = 5 * time.Second
	maxLosses     = 12 // more would hide the spec
)

func (r *request) hover() (any, error) {
	at, roots, ok := r.name()
	if !ok {
		return nil, nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), hoverPatience)
	defer cancel()
	answer := make(chan string, 1)
	go func() {
		var text string
		if err := r.hovers.compile(ctx, roots[0], r.maxStates, func(p *compile.Program, report *source.Report) (err error) {
			// A rule that can never win is an error too, but its losses show why.
			if report.Errors() > len(p.Hidden) {
				return errors.New("there is more to say once the spec has no errors")
			}
			text, err = r.describe(p, at.Symbol)
			return err
		}); err != nil {
			text = err.Error()
		}
		answer <- text
	}()
	text := "this takes too long to explain here; try `fagen explain`"
	select {
	case text = <-answer:
	case <-ctx.Done():
	}
	return object{
		"range":    at.location().Range,
		"contents": object{"kind": "markdown", "value": fmt.Sprintf("%s %s\n\n%s", at.Role, code(at.Name), text)},
	}, nil
}

func (r *request) describe(p *compile.Program, symbol spec.Symbol) (string, error) {
	if symbol.Role == spec.OfMode {
		i, err := subject.FindMode(p, symbol.Name)
		if err != nil {
			return "", err
		}
		size := check.Sizes(p)[i]
		return fmt.Sprintf("Rules: %d. States of the minimal DFA: %d.", size.Rules, size.Minimal), nil
	}
	s, err := subject.Find(p, symbol.Name, "")
	if missing := (*subject.NotFoundError)(nil); errors.As(err, &missing) {
		return "The scanner returns it by itself.", nil
	} else if err != nil {
		return "", err
	}
	share, err := explain.ShareOf(p, s, r.maxStates)
	if err != nil {
		return "", err
	}
	return markdown(share, p.File.Name), nil
}

func markdown(share *explain.Share, root string) string {
	var paragraphs, losses []string
	say := func(when bool, text string) {
		if when {
			paragraphs = append(paragraphs, text)
		}
	}
	quoted := func(text string) string { return code(compile.Quote(text)) }
	for _, l := range share.Losses {
		text := fmt.Sprintf("- loses %s to %s (%s:%d)%s", quoted(cmp.Or(l.Token, l.Example)), code(l.Name), path.Base(cmp.Or(l.File, root)), l.Line, l.Where)
		if len(share.Modes) > 1 {
			text += " in mode " + code(l.Mode)
		}
		losses = append(losses, text)
	}
	if more := len(losses) - maxLosses; more > 0 {
		losses = append(losses[:maxLosses], fmt.Sprintf("- and %d more", more))
	}
	say(len(share.Examples) > 0 || !share.EOF, "Examples: "+cmp.Or(explain.Listed(share.Examples, quoted), "none"))
	say(share.Context, "The examples include the trailing context.")
	say(share.EOF, "It applies at the end of the input.")
	say(share.When != nil, "When: "+strings.Join(share.When, ", "))
	say(losses != nil, strings.Join(losses, "\n"))
	return strings.Join(paragraphs, "\n\n")
}

// code returns a name or a quoted text as a span of code in Markdown.
func code(text string) string {
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + text + fence
}
