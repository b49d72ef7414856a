package spelling_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/internal/spelling"
)

func TestErrorText(t *testing.T) {
	for name, want := range map[string]string{"ErrBadEscape": "bad escape", "errUTF8Byte": "utf8 byte", "Erratic": "erratic", "Err": "err"} {
		assert.Equal(t, want, spelling.ErrorText(name))
	}
}
