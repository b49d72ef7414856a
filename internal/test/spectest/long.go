package spectest

import (
	"flag"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Long reports whether FAGEN_LONG asks for the slow tests too.
func Long() bool { return os.Getenv("FAGEN_LONG") != "" }

// CheckSome is [Check] for a costly property. It tries only this many cases,
// unless FAGEN_LONG is set or -rapid.checks is given. It is not for parallel tests.
func CheckSome(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	if checks := flag.Lookup("rapid.checks"); !Long() && checks.Value.String() == checks.DefValue {
		require.NoError(t, checks.Value.Set(strconv.Itoa(cases)))
		defer func() { require.NoError(t, checks.Value.Set(checks.DefValue)) }()
	}
	Check(t, property)
}
