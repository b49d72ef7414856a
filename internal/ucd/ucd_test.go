package ucd_test

import (
	"slices"
	"strconv"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/ucd"
)

func size(c *ucd.Class) (n int) {
	for _, r := range c.Ranges() {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Unicode 17.0 has 159,801 characters and 172 scripts, besides Common,
// Inherited and Unknown.
func TestVersion(t *testing.T) {
	uncounted := size(ucd.Lookup("Cc")) + size(ucd.Lookup("Co")) + size(ucd.Lookup("Cs"))
	assert.Equal(t, 159_801, size(ucd.Lookup("Assigned"))-uncounted)

	scripts, inScripts, inCategories := 0, 0, 0
	for _, c := range ucd.Classes() {
		switch name := c.Names[0]; {
		case c.Kind == ucd.Script:
			scripts++
			inScripts += size(c)
		case c.Kind == ucd.Category && len(name) == 2 && name != "LC":
			inCategories += size(c)
		}
	}
	assert.Equal(t, 172+3, scripts)
	assert.Equal(t, unicode.MaxRune+1, rune(inScripts))
	assert.Equal(t, unicode.MaxRune+1, rune(inCategories))
}

func TestRangesAreInOrder(t *testing.T) {
	for _, c := range ucd.Classes() {
		require.NotEmpty(t, c.Ranges(), c.Names[0])
		next := rune(0)
		for _, r := range c.Ranges() {
			require.True(t, next <= r.Lo && r.Lo <= r.Hi && r.Hi <= unicode.MaxRune, "%s: %x", c.Names[0], r)
			next = r.Hi + 2
		}
	}
}

func TestLookup(t *testing.T) {
	for name, want := range map[string]string{
		"Lu": "Lu", "uppercase letter": "Lu", "gc=Lu": "Lu", "General_Category = Uppercase_Letter": "Lu",
		"isL": "L", "digit": "Nd", "Sc": "Sc", "lc": "LC", "Combining_Mark": "M",
		"Script=Greek": "Greek", "sc=Grek": "Greek", "Is_Greek": "Greek", "old-italic": "Old_Italic",
		"xidstart": "XID_Start", "XIDC": "XID_Continue", "space": "White_Space", "ascii": "ASCII",
	} {
		c := ucd.Lookup(name)
		require.NotNil(t, c, name)
		assert.Equal(t, want, c.Names[0], name)
	}
	for _, name := range []string{"", "is", "=", "=L", "gc=", "gc=Greek", "sc=Lu", "Block=Greek", "fold", "\u212Aatakana"} {
		assert.Nil(t, ucd.Lookup(name), name)
	}
	for _, c := range ucd.Classes() {
		for _, name := range c.Names {
			assert.Same(t, c, ucd.Lookup(name), "%s names two classes", name)
		}
	}
	assert.PanicsWithValue(t, "ucd: no class is named Klingon", func() { ucd.In("Klingon")('a') })
}

// shared returns the characters that Go's Unicode and this package's both
// have, without the private-use ones and those that changed after Unicode 15.0.
func shared(t *testing.T) (chars []rune) {
	if unicode.Version > ucd.Version {
		t.Skipf("Go has Unicode %s, whose changes this test does not know", unicode.Version)
	}
	changed := []rune{
		0x0295,  // from Ll to Lo
		0x1171E, // from Mn to Mc
		// These gained another case.
		0x019B, 0x0264, 0x0390, 0x03B0, 0x1FD3, 0x1FE3, 0xA7D3, 0xA7D5, 0xFB05, 0xFB06,
	}
	for r := range unicode.MaxRune + 1 {
		known := unicode.IsGraphic(r) || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Z)
		if known && (unicode.Version == ucd.Version || !slices.Contains(changed, r)) {
			chars = append(chars, r)
		}
	}
	return chars
}

func TestClassesAgreeWithGo(t *testing.T) {
	chars := shared(t)
	tables := map[string]*unicode.RangeTable{}
	for name, table := range unicode.Categories {
		tables["gc="+name] = table
	}
	for name, table := range unicode.Scripts {
		tables["sc="+name] = table
	}
	for _, name := range []string{"White_Space", "Pattern_Syntax", "Pattern_White_Space", "Regional_Indicator"} {
		tables[name] = unicode.Properties[name]
	}
	for name, table := range tables {
		c := ucd.Lookup(name)
		require.NotNil(t, c, name)
		for _, r := range chars {
			if c.Contains(r) != unicode.Is(table, r) {
				t.Errorf("%s differs on %U", name, r)
			}
		}
	}
}

func TestFunctionsAgreeWithGo(t *testing.T) {
	for _, r := range shared(t) {
		var others []rune
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			others = append(others, other)
		}
		slices.Sort(others)
		for name, same := range map[string]bool{
			"IsLetter":   ucd.IsLetter(r) == unicode.IsLetter(r),
			"IsUpper":    ucd.IsUpper(r) == unicode.IsUpper(r),
			"IsLower":    ucd.IsLower(r) == unicode.IsLower(r),
			"IsDigit":    ucd.IsDigit(r) == unicode.IsDigit(r),
			"IsMark":     ucd.IsMark(r) == unicode.IsMark(r),
			"IsSpace":    ucd.IsSpace(r) == unicode.IsSpace(r),
			"IsGraphic":  ucd.IsGraphic(r) == unicode.IsGraphic(r),
			"IsPrint":    ucd.IsPrint(r) == unicode.IsPrint(r),
			"ToUpper":    ucd.ToUpper(r) == unicode.ToUpper(r),
			"ToLower":    ucd.ToLower(r) == unicode.ToLower(r),
			"OtherCases": slices.Equal(slices.Collect(ucd.OtherCases(r, r)), others),
			"Quote":      ucd.Quote(string(r)) == strconv.Quote(string(r)),
		} {
			if !same {
				t.Errorf("%s differs on %U", name, r)
			}
		}
	}
}

// Beria Erfe came with Unicode 17.0.
const capital, small = "\U00016EA0", "\U00016EBB"

func TestNewCharacters(t *testing.T) {
	assert.Equal(t, "A"+capital, ucd.Upper("a"+small))
	assert.Equal(t, "a"+small, ucd.Lower("A"+capital))
	assert.Equal(t, []rune(small), slices.Collect(ucd.OtherCases(0x16EA0, 0x16EA0)))
	assert.True(t, ucd.In("XID_Start")(0x16EA0))
}

func TestQuote(t *testing.T) {
	assert.Equal(t, `"`+small+`\xff\"'\n\u00a0\u0378`+"\uFFFD\"", ucd.Quote(small+"\xff\"'\n\u00a0\u0378\uFFFD"))
}
