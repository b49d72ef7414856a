//go:build unix

package outfile

import (
	"io/fs"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNewFilesObeyTheUmask(t *testing.T) {
	for umask, want := range map[int]fs.FileMode{0o077: 0o600, 0o022: 0o644, 0o002: 0o664} {
		path := filepath.Join(t.TempDir(), "out.go")
		before := syscall.Umask(umask)
		err := Write(path, []byte("new"), IsGenerated)
		syscall.Umask(before)
		require.NoError(t, err)
		assert.Equal(t, want, stat(t, path).Mode().Perm())
	}
}
