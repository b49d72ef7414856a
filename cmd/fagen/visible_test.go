//go:build unix

package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// controls would move the cursor, reverse the line or hide text: ESC, DEL, CSI,
// a right-to-left override, and a tag character.
const controls = "\x1b\x7f\u009b\u202e\U000E0041"

func TestNoCommandPrintsControls(t *testing.T) {
	t.Chdir(t.TempDir())
	const quoted = `\x1b\x7f\u009b\u202e\U000E0041`
	spec, other, faulty, text, flex := controls+".fagen", controls+"2.fagen", controls+"3.fagen", controls+".txt", controls+".l"
	for name, content := range map[string]string{
		spec:   "A=x:\"" + quoted + "\"\nInvalid = `!.*` -> errorf \"" + quoted + "%s\" text\nB = `a+b|.`\n",
		other:  "A = `.`\n",
		faulty: "A = `[" + controls + "\n",
		text:   controls + "!" + controls,
		flex:   "%%\n\"" + controls + "\" { f(\"" + controls + "\"); return A; } /* " + controls + " */\n",
	} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
	fagen := func(args ...string) string {
		output, _ := exec.Command("fagen", args...).CombinedOutput() // many of these fail
		require.NotEmpty(t, output, "%q", args)
		assert.False(t, strings.ContainsAny(string(output), controls), "%q prints %q", args, output)
		return string(output)
	}
	for _, line := range []string{
		"SPEC -p p -o -", "FAULTY", "missingTEXT", "SPEC --TEXT", "SPEC -pTEXT", "scan SPEC TEXT -v", "scan SPEC TEXT --json",
		"scan SPEC --mode TEXT", "check SPEC --all", "check SPEC --json", "check FAULTY --json", "fmt FAULTY", "diff SPEC OTHER",
		"explain SPEC", "explain SPEC --json", "explain SPEC --input !TEXT", "explain SPEC --input TEXT --json",
		"graph SPEC", "graph SPEC --format mermaid", "graph SPEC --format table", "samples SPEC", "import FLEX",
	} {
		fagen(strings.Fields(strings.NewReplacer("SPEC", spec, "OTHER", other, "FAULTY", faulty, "TEXT", text, "FLEX", flex).Replace(line))...)
	}

	// Nothing is lost.
	assert.Equal(t, strconv.Quote(spec)+"\n", fagen("fmt", "-l", spec))
	var first shownToken
	require.NoError(t, json.NewDecoder(strings.NewReader(fagen("scan", spec, text, "--json"))).Decode(&first))
	assert.Equal(t, controls, first.Text)
}
