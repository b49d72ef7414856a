// Package fagen compiles a spec of token rules into a lexer, which can scan text
// at once or write itself out as Go source.
//
// Most programs do not need this package. They run the command from go generate,
// and get a scanner that has a constant for each kind and imports nothing of fagen:
//
//	//go:generate go tool fagen calc.fagen
//
// Import it if the tokens are known only at run time, as configured keywords or
// a template's delimiters are, or to test a spec without generating code.
//
//	lexer, err := fagen.Compile("calc.fagen", spec)
//	if err != nil {
//		return err // it lists every mistake, with its line and a remedy
//	}
//	for t := range lexer.NewScanner("1 + 2").All() {
//		fmt.Println(lexer.KindName(t.Kind), t.Text)
//	}
//
// A [Scanner] runs the same code as a generated one. It gives the same tokens and
// errors, in time linear in its input, and allocates nothing for a token. To recognize
// one keyword or number without a scanner, use [Lexer.Lookup].
//
// # Specs
//
// A spec has a rule on each line. A name that starts with a capital is a token,
// _ is skipped, and any other name is a fragment for use in other rules. Text in
// quotes stands for itself, and a pattern in backquotes is a Go regexp. The longest
// match wins, and of equally long ones the earliest rule's.
//
//	digits = `[0-9]+`
//
//	_      = `\s+`
//	Number = digits ("." digits)?
//	Plus   = "+"
//
// The file docs/spec.md in this module describes the whole language. To put data
// into a spec, use [Quote].
//
// # Specs from others
//
// A spec holds no code, and reads no file unless [Compiler.Files] is set. One that
// would take too much time or memory to compile is refused with an error; the file
// docs/limits.md has the limits, and [Compiler.MaxStates] lowers the main one.
package fagen
