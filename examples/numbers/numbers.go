// Package numbers scans numbers, durations and byte sizes. The spec names the
// parts of each token, so the methods here work out a value without parsing it again.
package numbers

import (
	"math"
	"strconv"
	"strings"
	"time"
)

//go:generate go tool fagen numbers.fagen

func (s *Scanner) text(p Part) string { return s.Part(p).Text }

var bases = map[string]int{"": 10, "x": 16, "o": 8, "b": 2}

// Int returns the value of the latest token, which must be an Int.
func (s *Scanner) Int() (int64, error) {
	return strconv.ParseInt(s.text(PartSign)+s.text(PartDigits), bases[strings.ToLower(s.text(PartBase))], 64)
}

// Float returns the value of the latest token, which must be a Float.
func (s *Scanner) Float() (float64, error) {
	exponent := s.text(PartExponent)
	if prefix := s.text(PartPrefix); prefix != "" {
		exponent = "e" + strconv.Itoa(3*power(prefix)) // to multiply would round twice
	}
	return strconv.ParseFloat(s.text(PartMantissa)+exponent, 64)
}

// Size returns the bytes in the latest token, which must be a Size. It rounds down.
func (s *Scanner) Size() (uint64, error) {
	prefix, step, unit := s.text(PartPrefix), uint64(1000), uint64(1)
	if strings.HasSuffix(prefix, "i") {
		step = 1024
	}
	for range power(prefix) {
		unit *= step
	}
	return s.amount(unit, math.MaxUint64)
}

// power returns the power of 1000, or of 1024, that a prefix stands for.
func power(prefix string) int {
	return strings.IndexAny("KMGTPE", strings.ToUpper(prefix)) + 1
}

var timeUnits = map[string]time.Duration{
	"ns": time.Nanosecond, "us": time.Microsecond, "µs": time.Microsecond, "μs": time.Microsecond,
	"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "h": time.Hour,
}

// Duration returns the value of the latest token, which must be a Duration.
func (s *Scanner) Duration() (time.Duration, error) {
	sign, limit, total := time.Duration(1), uint64(math.MaxInt64), uint64(0)
	if s.text(PartSign) == "-" {
		sign, limit = -1, limit+1
	}
	terms := NewScanner(s.text(PartTerms))
	terms.SetMode(ModeTerms)
	for range terms.All() {
		n, err := terms.amount(uint64(timeUnits[terms.text(PartUnit)]), limit-total)
		if err != nil {
			return 0, err
		}
		total += n
	}
	return sign * time.Duration(total), nil
}

// amount multiplies the whole and the fraction of the latest token by unit, and rounds down.
func (s *Scanner) amount(unit, limit uint64) (uint64, error) {
	fraction, extra := s.text(PartFraction), uint64(0)
	for i := len(fraction) - 1; i > 0; i-- { // as far as the point
		extra = (uint64(fraction[i]-'0')*unit + extra) / 10
	}
	whole, err := strconv.ParseUint("0"+s.text(PartWhole), 10, 64)
	if err != nil || extra > limit || whole > (limit-extra)/unit {
		return 0, strconv.ErrRange
	}
	return whole*unit + extra, nil
}
