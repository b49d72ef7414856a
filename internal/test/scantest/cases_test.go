package scantest

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/test/spectest"
)

// A conformance case is read from testdata/cases, where it has these lines:
//
//	## name               starts the case; its spec follows
//	> "input"             an input, Go-quoted
//	= Kind"text"@1:4 ...  the tokens of that input, with or without positions
//	! pattern             in place of inputs: the spec is refused with this message
type conformance struct {
	name, spec              string
	inputs, tokens, refusal []string
}

func readCases() (cases []*conformance) {
	for _, file := range []string{"core", "context"} {
		for _, text := range strings.Split(readFile("testdata/cases/"+file+".cases"), "\n## ")[1:] {
			lines := strings.Split(text, "\n")
			c := &conformance{name: lines[0]}
			for _, line := range lines[1:] {
				switch mark, rest, _ := strings.Cut(line, " "); mark {
				case ">":
					c.inputs = append(c.inputs, rest)
				case "=":
					c.tokens = append(c.tokens, rest)
				case "!":
					c.refusal = append(c.refusal, rest)
				default:
					c.spec += line + "\n"
				}
			}
			cases = append(cases, c)
		}
	}
	return cases
}

func caseSubjects() (all []subject) {
	for _, c := range readCases() {
		if c.refusal == nil {
			all = append(all, subject{name: c.name, spec: c.spec})
		}
	}
	return all
}

var tokenInCase = regexp.MustCompile(`(\w+)("(?:[^"\\]|\\.)*")(@\S+)?`)

func TestConformance(t *testing.T) {
	for _, c := range readCases() {
		t.Run(c.name, func(t *testing.T) {
			_, report := spectest.Try(c.spec)
			require.Equal(t, c.refusal != nil, report.Errors() > 0, "%s", report)
			for _, pattern := range c.refusal {
				assert.Regexp(t, pattern, report.String())
			}
			for i, quoted := range c.inputs {
				input := unquote(t, quoted)
				used := built[c.name].fromString(input + input)
				used.Next()
				used.Reset(input)
				for _, s := range []scanner{
					built[c.name].fromString(input), used,
					built[c.name].fromReader(iotest.OneByteReader(strings.NewReader(input))),
				} {
					requireTokens(t, s, c.tokens[i])
				}
			}
		})
	}
}

func requireTokens(t *testing.T, s scanner, written string) {
	t.Helper()
	var want, got []string
	var placed []int
	for i, m := range tokenInCase.FindAllStringSubmatch(written, -1) {
		if want = append(want, fmt.Sprintf("%s%q%s", m[1], unquote(t, m[2]), m[3])); m[3] != "" {
			placed = append(placed, i)
		}
	}
	for token := range s.All {
		text := fmt.Sprintf("%s%q", token.Kind, token.Text)
		if p := s.Position(token.Offset); slices.Contains(placed, len(got)) {
			text += fmt.Sprintf("@%d:%d", p.Line, p.Column)
		}
		got = append(got, text)
	}
	require.Equal(t, want, got)
}

func unquote(t *testing.T, quoted string) string {
	t.Helper()
	text, err := strconv.Unquote(quoted)
	require.NoError(t, err, quoted)
	return text
}
