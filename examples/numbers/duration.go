package numbers

import (
	"fmt"
	"math"
	"strings"
	"time"
)

//go:generate go tool fagen --prefix duration duration.fagen

var timeUnits = map[string]time.Duration{
	"ns": time.Nanosecond, "us": time.Microsecond, "µs": time.Microsecond, "μs": time.Microsecond,
	"ms": time.Millisecond, "s": time.Second, "m": time.Minute, "h": time.Hour,
}

// ParseDuration parses what [time.ParseDuration] does, such as -1h30.5m.
func ParseDuration(text string) (time.Duration, error) {
	sign, limit, total := time.Duration(1), uint64(math.MaxInt64), uint64(0)
	rest, negative := strings.CutPrefix(text, "-")
	if negative {
		sign, limit = -1, limit+1
	} else {
		rest = strings.TrimPrefix(text, "+")
	}
	for more := rest != "0"; more; more = rest != "" { // only 0 needs no unit
		kind, length := durationMatch(rest)
		if kind == durationInvalid {
			return 0, fmt.Errorf("%q is not a duration", text)
		}
		_, term := durationLookupParts(rest[:length])
		n, err := amount(term.Whole, term.Fraction, uint64(timeUnits[term.Unit]), limit-total)
		if err != nil {
			return 0, err
		}
		total, rest = total+n, rest[length:]
	}
	return sign * time.Duration(total), nil
}
