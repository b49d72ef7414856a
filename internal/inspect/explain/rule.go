// Package explain answers two questions about a lexer: what a rule really
// matches, and how an input comes to be cut into tokens.
package explain

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/overlap"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// MaxNFAStates is the size of the largest subject that ShareOf takes on. It admits
// \pL{1,500}, which takes several seconds and half a gigabyte.
const MaxNFAStates = 150_000

const maxExamples = 5

// A Share is what the rules with one name win, or what a fragment matches.
type Share struct {
	Name     string   `json:"name"`
	Fragment bool     `json:"fragment,omitempty"`
	Lines    []int    `json:"lines"`
	Files    []string `json:"files,omitempty"` // the file of each line, if one is in an included file
	Modes    []string `json:"modes,omitempty"`
	EOF      bool     `json:"eof,omitempty"`     // one of its rules is just eof
	When     []string `json:"when,omitempty"`    // what its rules ask of the previous token
	Anchors  []string `json:"anchors,omitempty"` // where its anchored rules start
	Guards   []string `json:"guards,omitempty"`  // what its rules ask of the next character
	Context  bool     `json:"context,omitempty"` // the strings include trailing context
	Parts    []string `json:"parts,omitempty"`

	// The sizes of its own automata, over bytes and without the dead state.
	NFAStates     int `json:"nfa_states"`
	SubsetStates  int `json:"subset_states"`
	MinimalStates int `json:"minimal_states"`

	Regexp    string `json:"regexp,omitempty"`    // empty if TooLarge is set, or all its rules are just eof
	Bytes     bool   `json:"bytes,omitempty"`     // in Regexp, \xNN is a byte
	Malformed string `json:"malformed,omitempty"` // a match that is not UTF-8 and so not in Regexp, Go-quoted
	TooLarge  error  `json:"-"`

	Examples    []string `json:"examples"`
	ExamplesHex []string `json:"examples_hex,omitempty"` // the same, if one is not UTF-8
	Losses      []Loss   `json:"losses"`
	Incomplete  bool     `json:"incomplete,omitempty"` // a limit has cut the search for losses short
}

// ShareOf explains a subject of p, which was compiled with this limit on its states.
func ShareOf(p *compile.Program, s *subject.Subject, maxStates int) (share *Share, err error) {
	share = &Share{Name: s.Name, Fragment: s.IsFragment()}
	share.describe(p, s)
	if !slices.ContainsFunc(s.Rules, func(r *compile.RuleNFA) bool { return !r.AtEOF }) {
		share.Examples, share.Losses = []string{}, []Loss{}
		return share, nil
	}
	if err = share.fill(p, s, dfa.NewBudget(maxStates)); err == nil {
		finder := overlap.NewFinder(p, maxStates)
		share.Losses, err = lossesOf(p, s, finder)
		share.Incomplete = finder.Incomplete()
	}
	if err != nil {
		return nil, fmt.Errorf("%s is too large to explain: %w", s.Name, err)
	}
	return share, nil
}

// describe sets the fields that can be read off the spec.
func (share *Share) describe(p *compile.Program, s *subject.Subject) {
	guards := subject.Guards{}
	for _, rule := range s.Rules {
		file, _ := p.File.Locate(rule.Name.Pos)
		share.Lines, share.Files = append(share.Lines, p.File.Line(rule.Name.Pos)), append(share.Files, file.Name)
		share.Anchors = addNew(share.Anchors, subject.Anchor(rule))
		share.Guards = addNew(share.Guards, guards.Written(rule))
		share.Parts = addNew(share.Parts, rule.PartNames()...)
		share.EOF = share.EOF || rule.AtEOF
		share.Context = share.Context || rule.Context != nil
	}
	if !slices.ContainsFunc(share.Files, func(name string) bool { return name != p.File.Name }) {
		share.Files = nil
	}
	for _, m := range s.Modes {
		share.Modes = append(share.Modes, m.Name)
		for _, entry := range m.Decl.Entries {
			if entry.Rule.Name.Text == s.Name {
				share.When = addNew(share.When, conditions(entry.When))
			}
		}
	}
}

// conditions puts into words what after blocks ask of the previous token.
func conditions(when []spec.Condition) string {
	texts := make([]string, len(when))
	for i, c := range when {
		var tokens []string
		for _, name := range c.Tokens {
			tokens = append(tokens, name.Text)
		}
		if texts[i] = subject.After(tokens); c.Else {
			texts[i] = "not " + texts[i]
		}
	}
	return strings.Join(texts, " and ")
}

// addNew appends the texts that are neither empty nor in the list yet.
func addNew(list []string, texts ...string) []string {
	for _, text := range texts {
		if text != "" && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

func (share *Share) fill(p *compile.Program, s *subject.Subject, budget *dfa.Budget) error {
	written, _ := s.Written()
	if written.Len() > MaxNFAStates {
		return fmt.Errorf("its NFA has %d states; the limit is %d", written.Len(), MaxNFAStates)
	}
	subsets, err := dfa.Determinize(written, budget)
	if err != nil {
		return err
	}
	own := subsets.Select(func(nfa.Rule) bool { return true }).Minimize()
	share.NFAStates, share.SubsetStates, share.MinimalStates = written.Len(), subsets.Len()-1, own.Len()-1

	won, offered := own, written
	switch {
	case !s.IsFragment():
		won, offered, err = contest{subject: s, budget: budget, written: written, minimal: own}.run()
	case s.Rules[0].Lazy:
		if won, err = dfa.Preferred(written, budget); err == nil {
			offered = won.NFA()
		}
	}
	if err != nil {
		return err
	}
	if won, err = share.settleEncoding(won, p.Spec.Bytes, budget); err != nil {
		return err
	}

	share.Examples = append([]string{}, won.Examples(maxExamples)...)
	if slices.ContainsFunc(share.Examples, func(text string) bool { return !utf8.ValidString(text) }) {
		for _, text := range share.Examples {
			share.ExamplesHex = append(share.ExamplesHex, hex.EncodeToString([]byte(text)))
		}
	}

	share.offer(won.Regex())
	// A rule that keeps all it matches is often best put in its own words, which
	// its NFA still holds. The DFA of [01]*1[01]{9} has no pattern of any use.
	if offered != nil && share.Malformed == "" {
		share.offer(nfa.Eliminate(offered))
	}
	return nil
}

// offer takes e as the regexp, if it is the shortest so far.
func (share *Share) offer(e regex.Expr, err error) {
	if err != nil {
		if share.Regexp == "" && share.TooLarge == nil {
			share.TooLarge = fmt.Errorf("no regexp for %s: %w", share.Name, err)
		}
		return
	}
	if pattern := e.String(); namesBytes(e) == share.Bytes && (share.Regexp == "" || len(pattern) <= len(share.Regexp)) {
		share.Regexp, share.TooLarge = pattern, nil
	}
}
