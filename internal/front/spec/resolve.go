package spec

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/regex"
)

// MaxSize is how many characters and classes an expression may hold once its
// fragments and counted repetitions are written out. Each takes an NFA state
// or more, so nothing larger could be built.
const MaxSize = 1_000_000

type resolver struct {
	report    *source.Report
	spec      *Spec
	modes     map[string]*ModeDecl
	fragments map[string]*Definition
	tokens    map[string][]*RuleDecl
	parts     map[string][]string // see partsOf

	names, tokenNames []string // of fragments and tokens, and of tokens alone
	modeNames         []string

	stack    []*Definition // being resolved, outermost first
	negated  *Definition   // the one whose / !B is being resolved, or nil
	depth    int
	copied   int  // rules brought in by use
	ranges   int  // in the classes of all patterns
	overflow bool // a limit has been reported
}

func resolve(report *source.Report, spec *Spec, modes map[string]*ModeDecl, afters []*After) {
	r := &resolver{
		report: report, spec: spec, modes: modes,
		fragments: map[string]*Definition{}, tokens: map[string][]*RuleDecl{}, parts: map[string][]string{},
	}
	r.declare()
	for _, rule := range spec.Rules {
		r.takeAnchors(rule)
		r.takeParts(rule)
	}
	for _, rule := range spec.Rules {
		r.rule(rule)
	}
	for _, fragment := range spec.Fragments {
		r.definition(fragment)
	}
	for _, mode := range spec.Modes {
		r.expand(mode)
	}
	r.checkElse()
	for _, test := range spec.Tests {
		r.test(test)
	}
	r.api(spec.API)
	r.previous(afters)
	if spec.Indent != nil {
		r.indent(spec.Indent)
	}
	if spec.Kinds != nil {
		r.kinds(spec.Kinds)
	}
}

// cite says where a name stands, for a message at another.
func (r *resolver) cite(name, from Name) string { return r.report.File.Cite(name.Pos, from.Pos) }

func (r *resolver) declare() {
	for _, mode := range r.spec.Modes {
		r.modeNames = append(r.modeNames, mode.Name.Text)
	}
	all := r.spec.Fragments
	r.spec.Fragments = nil
	for _, d := range all {
		switch first := r.fragments[d.Name.Text]; {
		case first == nil:
			r.fragments[d.Name.Text], r.names = d, append(r.names, d.Name.Text)
		case r.report.File.Same(first.Name.Pos, d.Name.Pos):
			continue // its file is included twice
		default:
			r.report.Errorf(d.Name.Pos, "fragment %s is already defined, at %s", d.Name.Text, r.cite(first.Name, d.Name)).
				Fix("rename one, or join the two with |")
		}
		r.spec.Fragments = append(r.spec.Fragments, d)
	}
	for _, rule := range r.spec.Rules {
		name := rule.Name
		switch others := r.tokens[name.Text]; {
		case name.Text == Skip:
			continue
		case rule.Keyword && name.Text == model.Invalid:
			r.report.Errorf(name.Pos, "this keyword would be named Invalid, which is the kind of errors").
				Fix("give the keywords a prefix: keywords Kw { ... }")
		case others == nil:
			r.names, r.tokenNames = append(r.names, name.Text), append(r.tokenNames, name.Text)
		case rule.Keyword && others[0].Keyword:
			rule.Broken = true
			r.report.Errorf(name.Pos, "two keywords are named %s; the other is at %s", name.Text, r.cite(others[0].Name, name)).
				Fix("remove one; modes can share keywords through use, and blocks can differ by a prefix: keywords Kw { ... }")
		case rule.Keyword || others[0].Keyword:
			rule.Broken = true
			r.report.Errorf(name.Pos, "the name %s is taken by both a keyword and another rule (%s)", name.Text, r.cite(others[0].Name, name)).
				Fix("give the keywords a prefix, keywords Kw { ... }, or rename or remove one of the two")
		}
		r.tokens[name.Text] = append(r.tokens[name.Text], rule)
	}
}

// unknown reports a name that is not among the candidates.
func (r *resolver) unknown(name Name, what string, candidates []string, remedy string) {
	d := r.report.Errorf(name.Pos, "unknown %s %s", what, abridge(name.Text))
	d.Fix("%s", remedy)
	if r.report.Errors() > 100 {
		return // a search for each of thousands would be slow, and no help
	}
	if meant := spelling.Suggest(name.Text, candidates); meant != "" {
		d.Fix("did you mean %s?", meant)
	}
}

// requireToken reports a name that is not among the kinds of tokens.
func (r *resolver) requireToken(name Name, remedy string) {
	if r.tokens[name.Text] == nil && name.Text != model.Invalid && !slices.Contains(r.spec.indentKinds(), name.Text) {
		r.unknown(name, "token", r.tokenNames, remedy)
	}
}

func (r *resolver) rule(rule *RuleDecl) {
	if !rule.AtEOF {
		r.definition(&rule.Definition)
	}
	if rule.leader != nil {
		rule.Broken = rule.Broken || rule.leader.Broken
		return
	}
	if rule.Broken {
		return
	}
	if rule.Context != nil {
		r.measure(&rule.Definition, rule.Context, true)
	}
	if rule.Excluded != nil {
		r.negated = &rule.Definition
		r.measure(&rule.Definition, rule.Excluded, false)
		r.negated = nil
	}
	rule.combined = rule.combined || rule.Lookahead != Lookahead{}
	if rule.Lazy && rule.combined && !rule.Broken {
		r.fail(&rule.Definition, rule.Name.Pos, "%s mixes a lazy quantifier with -, --, &, ~, /, $, a final \\b or an automaton", rule.Name.Text).
			Fix("say it without laziness: ~\"*/\" matches up to the first */, and `[^\"]*` up to the first quote")
	}
	if !r.requireModes(rule.Moves) {
		rule.Broken = true
	}
}

func (r *resolver) fail(d *Definition, pos source.Pos, format string, args ...any) *source.Diagnostic {
	d.Broken = true
	return r.report.Errorf(pos, format, args...)
}

// exceed reports the first limit that the spec passes. Later ones tend to follow from it.
func (r *resolver) exceed(d *Definition, pos source.Pos, format string, args ...any) *source.Diagnostic {
	if d.Broken = true; r.overflow {
		return new(source.Diagnostic)
	}
	r.overflow = true
	return r.report.Errorf(pos, format, args...)
}

func (r *resolver) definition(d *Definition) {
	if d.progress == unvisited && !d.Broken {
		d.progress, r.stack = visiting, append(r.stack, d)
		d.size, d.depth = r.measure(d, d.Expr, false)
		r.stack = r.stack[:len(r.stack)-1]
	}
	d.progress = visited
}

// measure resolves e, a part of d, and returns its size and depth when written
// out. last says that e is the last thing in trailing context, where eof may stand.
func (r *resolver) measure(d *Definition, e Expr, last bool) (size, depth int) {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth <= MaxDepth {
		size, depth = r.measureParts(d, e, last)
	}
	switch {
	case r.depth+depth > MaxDepth:
		r.exceed(d, e.Pos(), "%s nests at least %d deep, counting its fragments; the limit is %d", d.Name.Text, r.depth+depth, MaxDepth).
			Fix("flatten the expression")
		return 1, 0
	case size > MaxSize:
		r.exceed(d, e.Pos(), "%s expands to at least %d characters and classes; the limit is %d", d.Name.Text, size, MaxSize).
			Fix("each use of a fragment and each counted repetition is a copy; match with * or +, and check lengths in the parser")
		return 1, 0
	}
	return size, depth + 1
}

func (r *resolver) measureParts(d *Definition, e Expr, last bool) (size, depth int) {
	add := func(part Expr, last bool) {
		partSize, partDepth := r.measure(d, part, last)
		size, depth = min(size+partSize, 1<<30), max(depth, partDepth)
	}
	switch e := e.(type) {
	case *Leaf:
		return r.leaf(d, e), 0
	case *Ref:
		return r.ref(d, e)
	case *EOF:
		if d == r.negated {
			r.fail(d, e.pos, "! cannot rule out the end of the input").
				Fix("say what must follow instead: A / byte for anything at all, or A / `[^b]` for any character but b")
		} else if !last {
			r.fail(d, e.pos, "eof can only be a whole rule, or the last thing in a rule's trailing context").
				Fix(`write A / eof, or A / ("\n" | eof); for a token at the end of the input, give its name a further rule: Name = eof`)
		}
	case *Part:
		r.checkPlaced(d, e)
		add(e.Sub, false)
	case *Repeat:
		add(e.Sub, last && e.Max == 1)
		size = int(min(int64(size)*int64(max(e.Min, e.Max, 1)), 1<<30))
	case *Operation:
		d.combined = d.combined || e.Op != Sequence && e.Op != Either
		d.Subtracts = d.Subtracts || e.Op == Difference || e.Op == Without || e.Op == Both
		for i, operand := range e.Operands {
			add(operand, last && (e.Op == Either || e.Op == Sequence && i == len(e.Operands)-1))
		}
	case *Automaton:
		d.combined, size = true, len(e.States)
		for _, arrow := range e.Arrows {
			if arrow.On != nil {
				add(arrow.On, false)
			}
		}
	}
	return max(size, 1), depth
}

func (r *resolver) leaf(d *Definition, leaf *Leaf) (size int) {
	if !r.parsePattern(d, leaf) {
		return 1
	}
	regex.Walk(leaf.Regex, func(e regex.Expr) {
		switch e := e.(type) {
		case regex.Repeat:
			d.Lazy = d.Lazy || e.Lazy && e.Min != e.Max
		case regex.Anchor:
			r.misplacedAnchor(d, leaf, e)
		}
		size++
	})
	return size
}

func (r *resolver) ref(d *Definition, ref *Ref) (size, depth int) {
	target := r.fragments[ref.Name]
	switch rules := r.tokens[ref.Name]; {
	case len(rules) == 1 && rules[0].AtEOF:
		r.fail(d, ref.pos, "%s cannot be used like a fragment: its rule is eof", ref.Name).Fix("write eof itself, as in A / eof")
		return 1, 0
	case len(rules) > 1 || len(rules) == 1 && rules[0].isConditional():
		r.fail(d, ref.pos, "%s cannot be used like a fragment: it has several rules, context or an anchor", ref.Name).
			Fix("move the part you need into a fragment, and use that in both places")
		return 1, 0
	case len(rules) == 1:
		target = &rules[0].Definition
	case ref.Name == Skip:
		r.fail(d, ref.pos, "_ cannot be used like a fragment").Fix("move the part you need into a fragment; for any character write `(?s:.)`")
		return 1, 0
	case target == nil:
		d.Broken = true
		r.unknown(Name{ref.Name, ref.pos}, "name", r.names, "define it, or put it in double quotes to match it as text")
		return 1, 0
	}

	if target.progress == visiting {
		var cycle []string
		for _, outer := range r.stack[slices.Index(r.stack, target):] {
			cycle = append(cycle, outer.Name.Text)
		}
		r.fail(d, ref.pos, "%s is recursive: %s -> %s", ref.Name, abridge(strings.Join(cycle, " -> ")), ref.Name).
			Fix("repeat with * or +; for text that nests, use a mode with push and pop")
		return 1, 0
	}
	r.definition(target)
	ref.Target, target.Used = target, true
	d.Broken, d.Lazy, d.combined = d.Broken || target.Broken, d.Lazy || target.Lazy, d.combined || target.combined
	d.Subtracts = d.Subtracts || target.Subtracts
	return target.size, target.depth
}

// isConditional reports whether the rule asks something of the text around its token.
func (rule *RuleDecl) isConditional() bool {
	return rule.Place != model.Anywhere || rule.Leading != "" || rule.Lookahead != Lookahead{}
}
