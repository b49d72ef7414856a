package json

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// TestMain fixes the seed. The flags are parsed later, so -rapid.seed still wins.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

func ExampleScanner() {
	for t := range NewScanner(`{"a": -1e3}`).All() {
		fmt.Println(t.Kind, t.Text)
	}
	// Output:
	// LBrace {
	// String "a"
	// Colon :
	// Number -1e3
	// RBrace }
}

// A sighting is a token as encoding/json gives it, and the offset of its end.
type sighting struct {
	value json.Token
	end   int
}

func reference(doc string) (tokens []sighting, err error) {
	d := json.NewDecoder(strings.NewReader(doc))
	d.UseNumber()
	for {
		value, err := d.Token()
		if errors.Is(err, io.EOF) {
			return tokens, nil
		} else if err != nil {
			return nil, err
		}
		tokens = append(tokens, sighting{value, int(d.InputOffset())})
	}
}

var delimiters = map[Kind]json.Delim{LBrace: '{', RBrace: '}', LBracket: '[', RBracket: ']'}

// scanned returns the tokens of doc without commas and colons, which encoding/json leaves out.
func scanned(doc string) (tokens []sighting, err error) {
	s := NewScanner(doc)
	for t := range s.All() {
		var value json.Token
		switch t.Kind {
		case Invalid:
			return nil, s.Err()
		case Comma, Colon:
			continue
		case Null:
		case True, False:
			value = t.Kind == True
		case Number:
			value = json.Number(t.Text)
		case String:
			if err := json.Unmarshal([]byte(t.Text), &value); err != nil {
				return nil, err
			}
		default:
			value = delimiters[t.Kind]
		}
		tokens = append(tokens, sighting{value, t.Offset + len(t.Text)})
	}
	return tokens, nil
}

func TestStringMayHoldMalformedUTF8(t *testing.T) {
	const doc = "[\"caf\xe9, 1\"]"
	want, err := reference(doc)
	require.NoError(t, err)
	got, err := scanned(doc)
	require.NoError(t, err)
	assert.Equal(t, want, got)
}

func TestAgreesWithEncodingJSONOnGOROOT(t *testing.T) {
	if os.Getenv("FAGEN_LONG") == "" {
		t.Skip("set FAGEN_LONG=1 to search all of GOROOT")
	}
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	root, files, tokens := os.DirFS(strings.TrimSpace(string(goroot))), 0, 0
	require.NoError(t, fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".json" {
			return err
		}
		doc, err := fs.ReadFile(root, path)
		require.NoError(t, err)
		if want, err := reference(string(doc)); err == nil {
			got, err := scanned(string(doc))
			require.NoError(t, err, path)
			require.Equal(t, want, got, path)
			files, tokens = files+1, tokens+len(want)
		}
		return nil
	}))
	if files == 0 {
		t.Skip("this GOROOT has no JSON files")
	}
	t.Logf("%d files, %d tokens", files, tokens)
}

var (
	space  = rapid.StringMatching(`[ \t\r\n]{0,2}`)
	quoted = rapid.StringMatching(`"([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*"`)
	scalar = rapid.OneOf(quoted, rapid.StringMatching(`true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?`))
)

// document draws a value that nests no deeper than depth.
func document(t *rapid.T, depth int) string {
	brackets := rapid.SampledFrom([]string{"[]", "{}", ""}).Draw(t, "brackets")
	if depth == 0 || brackets == "" {
		return space.Draw(t, "before") + scalar.Draw(t, "scalar") + space.Draw(t, "after")
	}
	members := make([]string, rapid.IntRange(0, 6).Draw(t, "members"))
	for i := range members {
		if members[i] = document(t, depth-1); brackets == "{}" {
			members[i] = quoted.Draw(t, "key") + space.Draw(t, "gap") + ":" + members[i]
		}
	}
	return brackets[:1] + strings.Join(members, ",") + brackets[1:]
}

func TestAgreesWithEncodingJSONOnRandomDocuments(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := document(t, 4)
		want, err := reference(doc)
		require.NoError(t, err)
		got, err := scanned(doc)
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

func TestNearMissesAreNotOneToken(t *testing.T) {
	for _, text := range []string{
		"01", "-", "1.", ".5", "1e", "1e+", "+1", "0x1", "tru", "nulll", "True",
		`"a`, `"\x"`, `"\u12g4"`, "\"\t\"", `'a'`, "\f1",
	} {
		require.False(t, json.Valid([]byte(text)), text)
		tokens, err := scanned(text)
		assert.True(t, err != nil || len(tokens) > 1, text)
	}
}
