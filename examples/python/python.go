// Package python scans Python 3.11. The spec alone finds its indented blocks.
//
// A test compares kinds, texts, lines and columns with those of Python's module
// tokenize, on the whole standard library. They are the same, except that:
//
//   - a line end that ends no statement is dropped, where tokenize gives NL;
//   - Indent is empty and follows the blanks, where INDENT holds them;
//   - the blanks before a bad character are skipped, and are not errors too;
//   - a name may hold combining marks, as it may for Python's compiler;
//   - blocks are those of the compiler, which allows a backslash in the indentation
//     and refuses a line whose block depends on the width of a tab.
package python

//go:generate go tool fagen python.fagen
