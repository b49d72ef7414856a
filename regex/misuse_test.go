package regex_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/regex"
)

func TestBadTreesPanicClearly(t *testing.T) {
	const pointer = " is not an Expr; use this package's types as values, not pointers"
	for _, tt := range []struct {
		bad  regex.Expr
		want string
	}{
		{nil, "regex: nil Expr"},
		{regex.Repeat{}, "regex: nil Expr"},
		{&regex.Repeat{}, "regex: *regex.Repeat" + pointer},
		{(*regex.Concat)(nil), "regex: *regex.Concat" + pointer},
	} {
		for _, tree := range []regex.Expr{regex.Concat{tt.bad}, regex.Alt{tt.bad}, regex.Repeat{Sub: tt.bad, Max: 1}} {
			assert.PanicsWithValue(t, tt.want, func() { _ = tree.String() })
			assert.PanicsWithValue(t, tt.want, func() { regex.Simplify(tree) })
			assert.PanicsWithValue(t, tt.want, func() { regex.Walk(tree, func(regex.Expr) {}) })
		}
		assert.PanicsWithValue(t, tt.want, func() { regex.Simplify(tt.bad) })
	}

	a := regex.Literal("a")
	assert.PanicsWithValue(t, "regex: invalid repeat count {3,0}", func() { regex.Simplify(regex.Repeat{Sub: a, Min: 3}) })
	assert.PanicsWithValue(t, "regex: Walk with a nil function", func() { regex.Walk(a, nil) })
}

func TestValuesOutOfRange(t *testing.T) {
	assert.Equal(t, "Anchor(9)", regex.Anchor(9).String())
	wide := regex.Chars{{Lo: math.MinInt32, Hi: math.MaxInt32}, {Lo: 'a', Hi: 'b'}, {Lo: 'z', Hi: 'a'}}
	assert.Equal(t, "(?s:.)", wide.String())
	assert.Equal(t, "(?s:.)", regex.Simplify(regex.Bytes(wide)).String())
}
