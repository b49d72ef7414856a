package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"fagenls": main}) }

// TestScripts runs the command from a shell and from Neovim. The script for
// Neovim is skipped if there is none, unless FAGEN_NEED_NVIM is set.
func TestScripts(t *testing.T) {
	manual, err := filepath.Abs("../../docs/editors.md")
	require.NoError(t, err)
	if os.Getenv("FAGEN_NEED_NVIM") != "" {
		_, err := exec.LookPath("nvim")
		require.NoError(t, err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("MANUAL", manual)
			env.Setenv("HOME", env.WorkDir)
			return nil
		},
	})
}

// What cmd/fagen imports ends up in the go.mod of everyone who uses it as a tool.
func TestFagenLinksNoServer(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "../fagen", "../..").Output()
	require.NoError(t, err)
	assert.Contains(t, string(out), "internal/front/spec")
	assert.NotRegexp(t, "jsonrpc2|internal/lsp", string(out))
}
