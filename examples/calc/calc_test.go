package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEval(t *testing.T) {
	for expr, want := range map[string]float64{
		"1 + 2*3":     7,
		"(1 + 2) * 3": 9,
		"8 - 4 - 2":   2,
		"1 / 4":       0.25,
		"2^3^2":       512,
		"-2^2":        -4,
		"2^-1":        0.5,
		"1.5\n\t* 4":  6,
	} {
		got, err := eval(expr)
		require.NoError(t, err, expr)
		assert.InDelta(t, want, got, 0, expr)
	}
}

func TestErrorsHavePositions(t *testing.T) {
	for expr, want := range map[string]string{
		"":                       "1:1: unexpected end of input",
		"(1 + 2":                 "1:7: unexpected end of input",
		"1 +\n  * 2":             "2:3: unexpected *",
		"1 2":                    "1:3: unexpected 2",
		"2 × 3":                  "1:3: unexpected character '×'",
		"1.":                     "1:2: unexpected character '.'",
		"1 / (2 - 2) + @":        "1:3: division by zero",
		strings.Repeat("9", 400): "1:1: the number is too large",
	} {
		_, err := eval(expr)
		require.EqualError(t, err, want, expr)
	}
}

func TestKindsAreThoseOfTheParser(t *testing.T) {
	var kinds []int
	for token := range NewScanner("(1+2)?").All() {
		kinds = append(kinds, token.Kind)
	}
	assert.Equal(t, []int{'(', NUMBER, '+', NUMBER, ')', INVALID}, kinds)
}
