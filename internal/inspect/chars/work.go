package chars

import "github.com/fagen/fagen/dfa"

// stepsPerState turns a limit on states into one on steps, by default of a few seconds.
const stepsPerState = 200

// Work counts the steps of searches through views. Many guards make many kinds of
// character, and each is put to each guard, so states alone do not bound the time.
type Work struct{ steps, maxStates int }

// NewWork returns a count whose limit rises with a maxStates above the default.
func NewWork(maxStates int) *Work { return &Work{maxStates: max(maxStates, dfa.DefaultMaxStates)} }

// Add counts steps. One is about the time to test a character.
func (w *Work) Add(steps int) { w.steps += steps }

// Exceeded reports whether the searches must stop.
func (w *Work) Exceeded() bool { return w.steps/stepsPerState >= w.maxStates }
