package model_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

// elseEnds runs Else from a stack whose last mode is the current one.
func elseEnds(l *model.Lexer, stack []string) bool {
	for range 2000 {
		moves := l.Modes[l.ModeIndex(stack[len(stack)-1])].ElseMoves()
		for _, move := range moves {
			if move.Op == model.Pop && len(stack) == 1 {
				return true
			}
			if move.Op != model.Push {
				stack = stack[:len(stack)-1]
			}
			if move.Op != model.Pop {
				stack = append(stack, move.Mode)
			}
		}
		if moves == nil {
			return true
		}
	}
	return false
}

func TestCheckElseFindsExactlyTheLoops(t *testing.T) {
	random, names := rand.New(rand.NewPCG(1, 2)), []string{"a", "b", "c", "d"}
	loops := 0
	for range 1000 {
		l := new(model.Lexer)
		for _, name := range names {
			m := model.Mode{Name: name}
			for range random.IntN(4) {
				op := []model.Op{model.Push, model.Pop, model.Pop, model.Goto}[random.IntN(4)]
				m.Then = append(m.Then, model.Move{Op: op, Mode: names[random.IntN(len(names))]})
			}
			if len(m.Then) > 0 {
				m.Else, m.Then = &m.Then[0], m.Then[1:]
			}
			l.Modes = append(l.Modes, m)
		}
		ends := true
		for _, name := range names {
			var stack []string
			for range 20 {
				stack = append(stack, names[random.IntN(len(names))])
			}
			ends = ends && elseEnds(l, append(stack, name))
		}
		if !ends {
			loops++
		}
		require.Equal(t, ends, l.CheckElse() == nil, "%+v", l.Modes)
	}
	assert.InDelta(t, 500, loops, 400)
}

func TestCheckElseAllowsLongChains(t *testing.T) {
	l := new(model.Lexer)
	for i := range 50_000 {
		l.Modes = append(l.Modes, model.Mode{Name: strconv.Itoa(i), Else: &model.Move{Op: model.Goto, Mode: strconv.Itoa(i + 1)}})
	}
	assert.Empty(t, l.CheckElse())
}
