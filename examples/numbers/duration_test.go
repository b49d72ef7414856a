package numbers

import (
	"errors"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestDurationsAreThoseOfParseDuration(t *testing.T) {
	everyText("", []string{"0", "25", ".", "-", "+", "h", "m", "s", "µ"}, 5, func(text string) {
		want, wantErr := time.ParseDuration(text)
		got, err := ParseDuration(text)
		if (err == nil) != (wantErr == nil) || got != want {
			t.Fatalf("%q gives %v, %v, but ParseDuration gives %v, %v", text, got, err, want, wantErr)
		}
	})
}

func TestEveryDurationReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := time.Duration(rapid.Int64().Draw(t, "nanoseconds"))
		got, err := ParseDuration(want.String())
		require.NoError(t, err)
		assert.Equal(t, want, got)
	})
}

func TestDurationsAtTheLimits(t *testing.T) {
	for _, text := range []string{
		"9223372036854775807ns", "9223372036854775808ns", "-9223372036854775808ns", "-9223372036854775809ns",
		"2562047h47m16.854775807s", "2562047h47m16.854775808s", "2562048h", "99999999999999999999us", "+1μs",
	} {
		want, wantErr := time.ParseDuration(text)
		got, err := ParseDuration(text)
		assert.Equal(t, want, got, text)
		assert.Equal(t, wantErr != nil, errors.Is(err, strconv.ErrRange), text)
	}
}
