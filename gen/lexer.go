package gen

import (
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/model"
)

// A Lexer describes the scanner to generate. It has the fields of [model.Lexer],
// and a pointer to one converts to a pointer to the other.
type Lexer model.Lexer

func (l *Lexer) model() *model.Lexer { return (*model.Lexer)(l) }

// The parts of a lexer, which package model documents.
//
//nolint:revive // Each is documented under its other name.
type (
	Mode        = model.Mode        // a set of rules, and the automaton that chooses among them
	Rule        = model.Rule        // what to do with a match
	Guard       = model.Guard       // a condition on the next character
	Item        = model.Item        // an operand of a rule that has named parts
	Move        = model.Move        // a change of mode
	Op          = model.Op          // a way to change the mode
	Kinds       = model.Kinds       // existing constants to use as kinds
	Indentation = model.Indentation // the tokens that shape indented blocks
	Unit        = model.Unit        // what a column counts
)

// The constants of package model.
const (
	EOF     = model.EOF
	Invalid = model.Invalid
	Indent  = model.Indent
	Dedent  = model.Dedent

	Byte  = model.Byte
	Char  = model.Char
	UTF16 = model.UTF16

	Push = model.Push
	Pop  = model.Pop
	Goto = model.Goto

	MaxModeDepth = model.MaxModeDepth
)

type tables = scanner.Spec

// Load returns the tables that a generated scanner would have, in memory.
//
// Deprecated: Use package fagen, which is the way to scan without generating code.
func (l *Lexer) Load() (*tables, error) { return table.Load(l.model()) }
