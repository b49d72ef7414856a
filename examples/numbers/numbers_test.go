package numbers

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func Example() {
	s := NewScanner("-0x1F, 4.7k, 1.5KiB, 3days")
	for t := range s.All() {
		switch t.Kind {
		case Int:
			fmt.Println(s.Int())
		case Float:
			fmt.Println(s.Float())
		case Size:
			fmt.Println(s.Size())
		default:
			fmt.Println(s.Err())
		}
	}
	// Output:
	// -31 <nil>
	// 4700 <nil>
	// 1536 <nil>
	// 1:23: unknown unit "days"
}

var errOtherKind = errors.New("the text is not one token of that kind")

// value returns the value of text, if all of it is one token of this kind.
func value[T int64 | uint64 | float64](text string, kind Kind, method func(*Scanner) (T, error)) (T, error) {
	s := NewScanner(text)
	if t := s.Next(); t.Kind != kind || t.Text != text {
		return 0, errOtherKind
	}
	return method(s)
}

// everyText visits each text that has up to n of the pieces after start.
func everyText(start string, pieces []string, n int, visit func(text string)) {
	if visit(start); n > 0 {
		for _, piece := range pieces {
			everyText(start+piece, pieces, n-1, visit)
		}
	}
}

func TestFloatsAreThoseOfParseFloat(t *testing.T) {
	everyText("", []string{"0", "73", ".", "e", "+", "-"}, 7, func(text string) {
		want, wantErr := strconv.ParseFloat(text, 64)
		got, err := value(text, Float, (*Scanner).Float)
		if n, intErr := value(text, Int, (*Scanner).Int); intErr == nil {
			got, err = float64(n), nil
		}
		if (err == nil) != (wantErr == nil) || got != want {
			t.Fatalf("%q gives %v, %v, but ParseFloat gives %v, %v", text, got, err, want, wantErr)
		}
	})
}

func TestInts(t *testing.T) {
	for text, want := range map[string]int64{"010": 10, "+0o17": 15, "-0B101": -5, "0Xff": 255, "-0x8000000000000000": math.MinInt64} {
		got, err := value(text, Int, (*Scanner).Int)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestPrefixesRoundOnce(t *testing.T) {
	for text, want := range map[string]float64{"1.005k": 1005, "-8.2M": -8.2e6, ".5E": 5e17} {
		got, err := value(text, Float, (*Scanner).Float)
		require.NoError(t, err, text)
		assert.InDelta(t, want, got, 0, text)
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]uint64{
		"0B": 0, "1.9B": 1, "1kB": 1000, "1KiB": 1024, "0.57MB": 570_000, "2.5GiB": 5 << 29,
		"15.99999999999999999999EiB": math.MaxUint64,
	} {
		got, err := value(text, Size, (*Scanner).Size)
		require.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
	_, err := value("16EiB", Size, (*Scanner).Size)
	require.ErrorIs(t, err, strconv.ErrRange)
}
