package fagen_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

func ExampleLexer_LookupParts() {
	lexer, err := fagen.Compile("size.fagen", []byte("Size = amount:`\\d+` unit:`[kMG]?B`\nAuto = \"auto\""))
	if err != nil {
		panic(err)
	}
	unit, _ := lexer.Part("unit")
	kind, parts := lexer.LookupParts("64kB")
	fmt.Println(lexer.KindName(kind), parts[unit])

	kind, length := lexer.Match("automatic")
	fmt.Println(lexer.Literal(kind), length, lexer.KindName(lexer.Lookup("automatic")))
	// Output:
	// Size kB
	// auto 4 Invalid
}

func TestMatchAgreesWithTheInterpreter(t *testing.T) {
	programs, count := spectest.Programs(spectest.Boundaries|spectest.Parts|spectest.Additions), 30
	if os.Getenv("FAGEN_LONG") != "" {
		count = 600
	}
	for seed := range count {
		p, texts := programs.Example(seed), spectest.Strings(2)
		for i := range 20 {
			texts = append(texts, spectest.Inputs(p).Example(i))
		}
		lexer, err := fagen.Compile("test.fagen", []byte(p.File.Text))
		require.NoError(t, err)
		for _, text := range texts {
			where := fmt.Sprintf("for %q and\n%s", text, p.File.Text)
			want, wantLength, rule := spectest.FirstToken(p.Lexer, text)
			kind, length := lexer.Match(text)
			require.Equal(t, want, lexer.KindName(kind), where)
			require.Equal(t, wantLength, length, where)

			if length < len(text) {
				want, rule = model.Invalid, model.Rule{}
			}
			kind, parts := lexer.LookupParts(text)
			require.Equal(t, want, lexer.KindName(kind), where)
			require.Equal(t, kind, lexer.Lookup(text), where)
			for i, name := range p.Lexer.PartNames() {
				start, end, _ := interp.FindPart(rule, text, name)
				require.Equal(t, text[start:end], parts[i], "%s %s", name, where)
			}
		}
	}
}

func TestLookupPartsWithManyParts(t *testing.T) {
	spec, want := "A =", fagen.Parts(strings.Split(strings.Repeat("ab", 20), ""))
	for i := range want {
		spec += fmt.Sprintf(" p%d:`[ab]`", i)
	}
	lexer, err := fagen.Compile("test.fagen", []byte(spec))
	require.NoError(t, err)
	_, parts := lexer.LookupParts(strings.Join(want, ""))
	assert.Equal(t, want, parts)
}

func TestMatchAllocatesNothing(t *testing.T) {
	lexer, err := fagen.Compile("test.fagen", []byte("A = `a+` / `b+`\nB = `c+` / !`é`"))
	require.NoError(t, err)
	assert.Zero(t, testing.AllocsPerRun(1, func() {
		lexer.Match("aabb")
		lexer.Lookup("ccé")
	}))
}
