package compile

import (
	"errors"
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// MaxNFAStates limits the NFA states built for a whole spec, counting every
// part and every copy. That many take about half a gigabyte.
const MaxNFAStates = 3 * nfa.MaxStates

// spend accounts for new NFA states.
func (c *compiler) spend(states int) error {
	if c.nfaStates += states; c.nfaStates > MaxNFAStates {
		return fmt.Errorf("the spec needs at least %d NFA states in all; the limit is %d", c.nfaStates, MaxNFAStates)
	}
	return nil
}

// stop reports that the rule or mode with this name passed a limit, and ends the work.
func (c *compiler) stop(name spec.Name, err error) {
	c.stopped = true
	d := c.report.Errorf(name.Pos, "%s is too large: %v", name.Text, err)
	if limit := (*dfa.LimitError)(nil); errors.As(err, &limit) {
		d.Fix("a DFA has a state for each set of places that a match may have reached; after a repetition that overlaps " +
			"what follows, as in [01]*1[01]{30}, each further character doubles them. " +
			"Match more loosely and check the rest in the parser, or raise --max-states")
	} else {
		d.Fix(`each use of a fragment and each counted repetition is a copy, and \pL alone has 300 states; ` +
			"match with * or +, and check lengths in the parser")
	}
}

// culprit returns the name of the rule that made the mode's DFA fail with err.
func (m *ModeDFA) culprit(err error) spec.Name {
	if limit := (*dfa.LimitError)(nil); errors.As(err, &limit) && limit.Rule != nfa.NoRule {
		return m.Sources[limit.Rule].Name
	}
	return m.Decl.Name
}
