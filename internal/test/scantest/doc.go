// Package scantest tests generated scanners, compiled, against the interpreter.
//
// Its tests need scanners that do not exist until the generator has run. So the
// test binary that go test starts only generates them, builds the package again
// with them added, and runs that binary with the same flags.
//
// For a longer run on other specs:
//
//	go test ./internal/test/scantest -specs 200 -specseed 7 -rapid.seed 7 -rapid.checks 300
package scantest
