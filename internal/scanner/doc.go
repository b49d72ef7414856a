// Package scanner is the code of every scanner. Package gen copies it into the
// files that it writes, and package fagen runs it as it stands.
//
// # Terms
//
//   - A code is a number that says what a match is. The codes of tokens come first, then
//     Skip for skipped text, then None for no match, and then those of actions.
//   - An action is what a match does besides giving a token, or a choice among other codes.
//   - A fresh state is one that only the first byte of a match leads to. The table has
//     no dead state: where a match ends, the next byte leads to a fresh state.
//   - A verdict is the code of a match once the byte after it is known.
//   - An entry is a match that was found ahead of time. The queue holds up to 30 in the
//     scanner itself, or those of a whole block.
//   - A block is up to 8,000 bytes whose states are found at once, in eight lanes.
//   - To leap is to search for the few bytes that end a state's loop, as in a comment.
//   - A group is a set of tokens that no after block tells apart.
//   - A form is a mode with the group of the previous token. It decides which rules apply.
//   - A family is a set of forms that end every match at the same byte, and so share
//     one automaton. Each of them is a member.
//   - A virtual form stands for a mode and the one that pushed it.
//   - A shortcut gives the token and the new form for a code in a form, so that Next can
//     change the form without running an action.
//
// # Three ways to find a match
//
// The queue is filled by walk, a byte at a time, or by collect, from a block. Neither
// branches at the end of a token. Whatever they cannot decide is left to search, which
// is the textbook loop. A small scanner has no queue, and tries a plainer loop first.
//
// # Specializing
//
// All that differs between scanners is in a [Spec], which the code reaches through a
// field named spec. In a generated file s.spec.Skip becomes the constant fagenSkip.
// Each branch that one of the [Features] decides is taken or dropped, and then so is
// each declaration and field that nothing uses. The file docs/architecture.md has the
// rules that code must follow for that.
package scanner
