package scantest

import (
	"fmt"
	"io"
	"strings"

	runtime "github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/model"
)

// A scanner is the API of any generated scanner.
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

	nextTwice() token // with a rewind between
	mark() (rewind func())
	save() (restore func()) // by copying the scanner
	fork() scanner          // likewise
}

// A modal is a scanner with modes.
type modal interface {
	Mode() int
	SetMode(m int)
	Push(m int)
	Pop()
}

// A parted is a scanner with parts.
type parted interface{ Part(p int) token }

type token struct {
	Kind   string
	Offset int
	Text   string
}

type position struct{ Offset, Line, Column int }

type constructors struct {
	fromString func(string) scanner
	fromReader func(io.Reader) scanner
}

// built has the scanner of each subject by name, in the second binary.
var built = map[string]constructors{}

// adapterFor returns the source that makes a scanner of the generated one in src.
func adapterFor(name, prefix, src string) string {
	adapter, text := adapterSource, "string"
	if strings.Contains(src, ") SetMode(") {
		adapter += modalAdapterSource
	}
	if strings.Contains(src, ") Part(") {
		adapter += partedAdapterSource
	}
	if strings.Contains(src, "Reset(src []byte)") {
		text = "[]byte"
	}
	return strings.NewReplacer("P_", prefix, "NAME", fmt.Sprintf("%q", name), "TEXT", text).Replace(adapter)
}

const adapterSource = `package scantest

import "io"

func init() {
	built[NAME] = constructors{
		func(src string) scanner { return P_adapter{NewP_Scanner(TEXT(src))} },
		func(r io.Reader) scanner { return P_adapter{NewP_Reader(r)} },
	}
}

type P_adapter struct{ *P_Scanner }

func P_convert(t P_Token) token { return token{t.Kind.String(), t.Offset, handedOut(t.Text)} }

func (a P_adapter) Reset(src string)             { a.P_Scanner.Reset(TEXT(src)) }
func (a P_adapter) Next() token                  { return P_convert(a.P_Scanner.Next()) }
func (a P_adapter) Peek() token                  { return P_convert(a.P_Scanner.Peek()) }
func (a P_adapter) Position(offset int) position { return position(a.P_Scanner.Position(offset)) }
func (a P_adapter) Rest() string                 { return handedOut(a.P_Scanner.Rest()) }

func (a P_adapter) All(yield func(token) bool) {
	a.P_Scanner.All()(func(t P_Token) bool { return yield(P_convert(t)) })
}

func (a P_adapter) ReadThrough(end string) (token, bool) {
	t, ok := a.P_Scanner.ReadThrough(end)
	return P_convert(t), ok
}

func (a P_adapter) nextTwice() token { m := a.Mark(); a.Next(); a.Rewind(m); return a.Next() }

func (a P_adapter) mark() func()  { var m P_Mark = a.Mark(); return func() { a.Rewind(m) } }
func (a P_adapter) save() func()  { saved := *a.P_Scanner; return func() { *a.P_Scanner = saved } }
func (a P_adapter) fork() scanner { other := *a.P_Scanner; return P_adapter{&other} }
`

const modalAdapterSource = `
func (a P_adapter) Mode() int     { return int(a.P_Scanner.Mode()) }
func (a P_adapter) SetMode(m int) { a.P_Scanner.SetMode(P_Mode(m)) }
func (a P_adapter) Push(m int)    { a.P_Scanner.Push(P_Mode(m)) }
`

const partedAdapterSource = `
func (a P_adapter) Part(p int) token { return P_convert(a.P_Scanner.Part(P_Part(p))) }
`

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
