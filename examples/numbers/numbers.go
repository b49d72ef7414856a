// Package numbers parses semantic versions and durations, which needs no scanner,
// and scans lists of numbers and byte sizes. Each spec names the parts of its
// tokens, so the code here works out a value without parsing it again.
package numbers

import (
	"math"
	"strconv"
	"strings"
)

//go:generate go tool fagen numbers.fagen

var bases = map[string]int{"": 10, "x": 16, "o": 8, "b": 2}

// Int returns the value of the latest token, which must be an Int.
func (s *Scanner) Int() (int64, error) {
	p := s.Parts()
	return strconv.ParseInt(p.Sign+p.Digits, bases[strings.ToLower(p.Base)], 64)
}

// Float returns the value of the latest token, which must be a Float.
func (s *Scanner) Float() (float64, error) {
	p := s.Parts()
	if p.Prefix != "" {
		p.Exponent = "e" + strconv.Itoa(3*power(p.Prefix)) // to multiply would round twice
	}
	return strconv.ParseFloat(p.Mantissa+p.Exponent, 64)
}

// Size returns the bytes in the latest token, which must be a Size. It rounds down.
func (s *Scanner) Size() (uint64, error) {
	p := s.Parts()
	step, unit := uint64(1000), uint64(1)
	if strings.HasSuffix(p.Prefix, "i") {
		step = 1024
	}
	for range power(p.Prefix) {
		unit *= step
	}
	return amount(p.Whole, p.Fraction, unit, math.MaxUint64)
}

// power returns the power of 1000, or of 1024, that a prefix stands for.
func power(prefix string) int {
	return strings.IndexAny("KMGTPE", strings.ToUpper(prefix)) + 1
}

// amount multiplies a number by unit, and rounds down. Its fraction is empty or starts with the point.
func amount(digits, fraction string, unit, limit uint64) (uint64, error) {
	var extra uint64
	for i := len(fraction) - 1; i > 0; i-- { // as far as the point
		extra = (uint64(fraction[i]-'0')*unit + extra) / 10
	}
	whole, err := strconv.ParseUint("0"+digits, 10, 64)
	if err != nil || extra > limit || whole > (limit-extra)/unit {
		return 0, strconv.ErrRange
	}
	return whole*unit + extra, nil
}
