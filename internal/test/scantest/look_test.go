package scantest

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// look compares all that can be asked between two tokens.
func (p *pair) look() error {
	offset := p.latest.Offset + p.random.IntN(len(p.latest.Text)+1)*p.random.IntN(2)
	switch choice := p.random.IntN(8); {
	case choice < 2 && p.has["Peek"]:
		t := p.got.Peek()
		if err := p.expect("Peek", t, p.want.Clone().Next()); err != nil {
			return err
		}
		offset = t.Offset + len(t.Text)*p.random.IntN(2)
	case choice < 4 && p.readSize == 0:
		offset = p.random.IntN(min(len(p.input), 2*offset) + 1)
	case choice == 4 && p.has["State"]:
		if err := p.lookResumed(); err != nil {
			return err
		}
	case choice == 5 && p.has["Line"]:
		if err := p.lookAtLine(offset); err != nil {
			return err
		}
	case choice == 6 && p.readSize > 0 && p.has["Position"]:
		p.got.Position(offset + 100) // The answer depends on what has been read, but must not spoil later ones.
	}
	return errors.Join(p.lookAtPlace(offset), p.lookAtRest(), p.lookAtState(), p.lookAtParts())
}

func (p *pair) lookAtPlace(offset int) error {
	line, column := p.want.Position(offset)
	if p.work += offset / 32; p.has["Position"] {
		if got := p.got.Position(offset); got != (position{offset, line, column}) {
			return fmt.Errorf("the position is %v, want %d:%d", got, line, column)
		}
	}
	if p.has["CharOffset"] {
		if got, want := p.got.CharOffset(offset), p.want.CharOffset(offset); got != want {
			return fmt.Errorf("CharOffset(%d) is %d, want %d", offset, got, want)
		}
	}
	return nil
}

func (p *pair) lookAtLine(offset int) error {
	text := p.input
	if !p.lexer.Bytes && !p.lexer.KeepBOM {
		text = strings.TrimPrefix(text, "\uFEFF")
	}
	at := max(offset-(len(p.input)-len(text)), 0)
	lineEnd := regexp.MustCompile(map[bool]string{false: `\r?\n`, true: `\r\n?|\n`}[p.lexer.LoneCR])
	from, to := 0, len(text)
	for _, end := range lineEnd.FindAllStringIndex(text, -1) {
		if end[1] > at {
			to = end[0]
			break
		}
		from = end[1]
	}
	p.work += len(text) / 8

	// A stream may hold only the end of a line that is longer than a read.
	got, want := p.got.Line(offset), text[from:to]
	if got != want && (p.readSize == 0 || len(want) < 200 || !strings.HasSuffix(want, got)) {
		return fmt.Errorf("Line(%d) is %.80q, want %.80q", offset, got, want)
	}
	return nil
}

func (p *pair) lookAtRest() error {
	if !p.has["Rest"] {
		return nil
	}
	rest, want := p.got.Rest(), p.want.Rest()
	if len(rest) > len(want) || len(rest) < len(want) && (p.readSize == 0 || rest == "") || !strings.HasPrefix(want, rest[:min(len(rest), 50)]) {
		return fmt.Errorf("the rest is %.50q, want %.50q", rest, want)
	}
	return nil
}

func (p *pair) lookAtState() error {
	switch {
	case p.has["Err"] && p.problem != "" && fmt.Sprint(p.got.Err()) != p.problem:
		return fmt.Errorf("the error is %q, want %q", fmt.Sprint(p.got.Err()), p.problem)
	case p.has["Err"] && p.problem != "" && errors.Unwrap(p.got.Err()) != nil != (p.is != ""):
		return fmt.Errorf("the error wraps %q, want the value %q", fmt.Sprint(errors.Unwrap(p.got.Err())), p.is)
	case p.has["Mode"] && p.got.Mode() != p.want.Mode:
		return fmt.Errorf("the mode is %d, want %d", p.got.Mode(), p.want.Mode)
	case p.has["Depth"] && p.oneIn(4) && p.got.Depth() != len(p.want.Stack):
		return fmt.Errorf("the depth is %d, want %d", p.got.Depth(), len(p.want.Stack))
	}
	return nil
}

func (p *pair) lookAtParts() error {
	var texts []string
	for i, name := range p.parts {
		want := p.want.Part(name)
		if texts = append(texts, want.Text); p.has["Part"] {
			if err := p.expect("Part "+name, p.got.Part(i), want); err != nil {
				return err
			}
		}
	}
	if want := strings.Join(texts, " "); p.has["Parts"] && p.got.Parts() != want {
		return fmt.Errorf("the parts are %q, want %q", p.got.Parts(), want)
	}
	return nil
}

// lookResumed checks that a scanner that resumes with the unread input goes on as this one would.
func (p *pair) lookResumed() error {
	ahead := p.want.Clone()
	rest := ahead.Rest()
	if p.latest.Kind == "" { // A stream may not have seen its byte-order mark yet.
		return nil
	}
	s, equal := p.got.resumed(rest)
	if !equal {
		return errors.New("the state after Resume differs from the one that it was given")
	}
	for range p.random.IntN(20) {
		t := s.Next()
		t.Offset += len(p.input) - len(rest)
		if err := p.expect("Resume and Next", t, ahead.Next()); err != nil {
			return err
		}
	}
	return nil
}
