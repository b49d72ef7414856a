package outfile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRetry(t *testing.T) {
	const diskFull, always = syscall.Errno(112), 1000
	for _, c := range []struct {
		system   string
		cause    syscall.Errno
		failures int
		want     error
		waited   time.Duration
	}{
		{"windows", sharingViolation, 3, nil, 7 * time.Millisecond},
		{"windows", accessDenied, always, accessDenied, 2047 * time.Millisecond},
		{"windows", diskFull, 1, diskFull, 0},
		{"linux", accessDenied, 1, accessDenied, 0},
	} {
		var waited time.Duration
		err := retry(c.system, func(d time.Duration) { waited += d }, func() error {
			if c.failures--; c.failures < 0 {
				return nil
			}
			return &os.LinkError{Op: "rename", Err: c.cause}
		})
		require.ErrorIs(t, err, c.want)
		assert.Equal(t, c.waited, waited)
	}
}

func TestFailedRenameNamesOnlyTheFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "folder")
	require.NoError(t, os.Mkdir(path, 0o700))
	err := replace(path, []byte("new"), nil)
	require.ErrorContains(t, err, "cannot write "+path+": ")
	assert.NotContains(t, err.Error(), ".fagen-")
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1, "no temporary file is left")
}
