package scantest

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	runtime "github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/model"
)

// A scanner has every method that a generated scanner can have. Those that it lacks panic.
type scanner interface {
	Reset(src string)
	Next() token
	Peek() token
	All(yield func(token) bool)
	Position(offset int) position
	CharOffset(offset int) int
	Err() error
	Rest() string
	Advance(n int)
	ReadThrough(end string) (token, bool)
	SetMaxTokenSize(n int)
	Line(offset int) string
	Incomplete() bool

	Mode() int
	SetMode(m int)
	Push(m int)
	Pop()
	Depth() int
	Part(p int) token
	Parts() string // their texts, with a space between

	Feed(b []byte)
	End()
	TryNext() (token, bool)

	scanAnew(src string) // to its end, with a new scanner
	nextTwice() token    // with a rewind between
	mark() (rewind func())
	rewindOn(other scanner) // rewinds other, of the same lexer, to a mark of this scanner
	save() (restore func()) // by copying the scanner
	fork() scanner          // likewise

	// resumed returns a new scanner over src in the state of this one, and reports whether that has an equal State.
	resumed(src string) (scanner, bool)
	state() any
}

type token struct {
	Kind   string
	Offset int
	Text   string
}

type position struct{ Offset, Line, Column int }

type constructors struct {
	fromString func(string) scanner
	fromReader func(io.Reader) scanner
	feeder     func() scanner
}

// built has the scanner of each subject by name, in the second binary.
var built = map[string]constructors{}

// adapterFor returns the source that makes a scanner of the one generated for l.
func adapterFor(name, prefix string, l *model.Lexer) string {
	adapter, text := adapterSource, "string"
	for _, method := range slices.Sorted(maps.Keys(adapterMethods)) {
		if l.Offers(method) {
			adapter += adapterMethods[method] + "\n"
		}
	}
	if l.SliceText {
		text = "[]byte"
	}
	return strings.NewReplacer("P_", prefix, "NAME", fmt.Sprintf("%q", name), "TEXT", text).Replace(strings.ReplaceAll(adapter, "func (a)", "func (a P_adapter)"))
}

const adapterSource = `package scantest

import (
	"fmt"
	"io"
)

var _, _ = fmt.Sprint, io.EOF

type P_adapter struct {
	s *P_Scanner
	scanner
}

func P_convert(t P_Token) token { return token{t.Kind.String(), t.Offset, handedOut(t.Text)} }

func init() { built[NAME] = constructors{fromString: func(src string) scanner { return P_adapter{s: NewP_Scanner(TEXT(src))} }} }

func (a) save() func()  { saved := *a.s; return func() { *a.s = saved } }
func (a) fork() scanner { other := *a.s; return P_adapter{s: &other} }
`

// adapterMethods has what an adapter needs for each name of option api.
var adapterMethods = map[string]string{
	"NewReader": `func init() { c := built[NAME]; c.fromReader = func(r io.Reader) scanner { return P_adapter{s: NewP_Reader(r)} }; built[NAME] = c }`,
	"Feed": `func init() { c := built[NAME]; c.feeder = func() scanner { return P_adapter{s: NewP_Feeder()} }; built[NAME] = c }
		func (a) Feed(b []byte) { a.s.Feed(b) }
		func (a) End() { a.s.End() }
		func (a) TryNext() (token, bool) { t, ok := a.s.TryNext(); return P_convert(t), ok }`,
	"Mark": `func (a) nextTwice() token { m := a.s.Mark(); a.s.Next(); a.s.Rewind(m); return a.Next() }
		func (a) mark() func() { var m P_Mark = a.s.Mark(); return func() { a.s.Rewind(m) } }
		func (a) rewindOn(other scanner) { other.(P_adapter).s.Rewind(a.s.Mark()) }`,
	"State": `func (a) state() any { return a.s.State() }
		func (a) resumed(src string) (scanner, bool) {
			var s P_Scanner
			s.Resume(TEXT(src), a.s.State())
			return P_adapter{s: &s}, s.State() == a.s.State()
		}`,
	"Reset": `func (a) Reset(src string) { a.s.Reset(TEXT(src)) }`,
	"Next": `func (a) Next() token { return P_convert(a.s.Next()) }
		func (a) scanAnew(src string) { for s := NewP_Scanner(TEXT(src)); s.Next().Kind != P_EOF; {} }`,
	"Peek":            `func (a) Peek() token { return P_convert(a.s.Peek()) }`,
	"All":             `func (a) All(yield func(token) bool) { a.s.All()(func(t P_Token) bool { return yield(P_convert(t)) }) }`,
	"Position":        `func (a) Position(offset int) position { return position(a.s.Position(offset)) }`,
	"CharOffset":      `func (a) CharOffset(offset int) int { return a.s.CharOffset(offset) }`,
	"Err":             `func (a) Err() error { return a.s.Err() }`,
	"Rest":            `func (a) Rest() string { return handedOut(a.s.Rest()) }`,
	"Advance":         `func (a) Advance(n int) { a.s.Advance(n) }`,
	"ReadThrough":     `func (a) ReadThrough(end string) (token, bool) { t, ok := a.s.ReadThrough(end); return P_convert(t), ok }`,
	"SetMaxTokenSize": `func (a) SetMaxTokenSize(n int) { a.s.SetMaxTokenSize(n) }`,
	"Line":            `func (a) Line(offset int) string { return handedOut(a.s.Line(offset)) }`,
	"Incomplete":      `func (a) Incomplete() bool { return a.s.Incomplete() }`,
	"Mode":            `func (a) Mode() int { return int(a.s.Mode()) }`,
	"SetMode":         `func (a) SetMode(m int) { a.s.SetMode(P_Mode(m)) }`,
	"Push":            `func (a) Push(m int) { a.s.Push(P_Mode(m)) }`,
	"Pop":             `func (a) Pop() { a.s.Pop() }`,
	"Depth":           `func (a) Depth() int { return a.s.Depth() }`,
	"Part":            `func (a) Part(p int) token { return P_convert(a.s.Part(P_Part(p))) }`,
	"Parts":           `func (a) Parts() string { text := fmt.Sprintf("%s", a.s.Parts()); return text[1 : len(text)-1] }`,
}

// handedOut returns a text as a string. A slice must leave no room to append into the input.
func handedOut[T string | []byte](text T) string {
	if slice, ok := any(text).([]byte); ok && cap(slice) != len(slice) {
		panic(fmt.Sprintf("the text %.20q has the capacity %d", slice, cap(slice)))
	}
	return string(text)
}

// A loaded is the scanner that runs without being generated.
type loaded struct {
	*runtime.Scanner
	names []string
}

func load(l *model.Lexer) (constructors, error) {
	spec, err := table.Load(l)
	if err != nil {
		return constructors{}, err
	}
	return constructors{
		func(src string) scanner { return loaded{spec.NewScanner(src), spec.Names} },
		func(r io.Reader) scanner { return loaded{spec.NewReader(r), spec.Names} },
		func() scanner { return loaded{spec.NewFeeder(), spec.Names} },
	}, nil
}

func (a loaded) convert(t runtime.Token) token {
	return token{a.names[t.Kind], t.Offset, handedOut(t.Text)}
}

func (a loaded) Next() token                  { return a.convert(a.Scanner.Next()) }
func (a loaded) Peek() token                  { return a.convert(a.Scanner.Peek()) }
func (a loaded) Part(p int) token             { return a.convert(a.Scanner.Part(runtime.Part(p))) }
func (a loaded) Position(offset int) position { return position(a.Scanner.Position(offset)) }
func (a loaded) Mode() int                    { return int(a.Scanner.Mode()) }
func (a loaded) SetMode(m int)                { a.Scanner.SetMode(runtime.Mode(m)) }
func (a loaded) Push(m int)                   { a.Scanner.Push(runtime.Mode(m)) }

func (a loaded) All(yield func(token) bool) {
	a.Scanner.All()(func(t runtime.Token) bool { return yield(a.convert(t)) })
}

func (a loaded) ReadThrough(end string) (token, bool) {
	t, ok := a.Scanner.ReadThrough(end)
	return a.convert(t), ok
}

func (a loaded) nextTwice() token { m := a.Mark(); a.Next(); a.Rewind(m); return a.Next() }

func (a loaded) mark() func()  { m := a.Mark(); return func() { a.Rewind(m) } }
func (a loaded) save() func()  { saved := *a.Scanner; return func() { *a.Scanner = saved } }
func (a loaded) fork() scanner { other := *a.Scanner; return loaded{&other, a.names} }

func (a loaded) Parts() string          { return strings.Join(a.Scanner.Parts(), " ") }
func (a loaded) scanAnew(string)        { panic("only a generated scanner can be made without allocating") }
func (a loaded) state() any             { return a.State() }
func (a loaded) rewindOn(other scanner) { other.(loaded).Rewind(a.Mark()) }

func (a loaded) TryNext() (token, bool) {
	t, ok := a.Scanner.TryNext()
	return a.convert(t), ok
}

func (a loaded) resumed(src string) (scanner, bool) {
	other := a.fork().(loaded)
	other.Resume(src, a.State())
	return other, other.State() == a.State()
}
