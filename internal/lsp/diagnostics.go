package lsp

import (
	"cmp"
	"context"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/check"
)

// DefaultMaxStates is lower than the limit of fagen itself, because the construction
// of a DFA cannot be interrupted. It admits 10,000 keywords.
const DefaultMaxStates = dfa.DefaultMaxStates / 5

const (
	pause        = 30 * time.Millisecond  // edits that come closer together are checked as one
	waitForNotes = 200 * time.Millisecond // after this, the warnings are sent without the notes
)

// A gate bounds how many compilations run at once.
type gate chan struct{}

// newGate leaves room for a new compilation beside one that nobody waits for any more.
func newGate() gate { return make(gate, 2) }

// compile waits its turn, compiles t and calls use. If ctx ends first, compile ends
// the calling goroutine at the compiler's next step.
func (g gate) compile(ctx context.Context, t *tree, maxStates int, use func(*compile.Program, *source.Report) error) (err error) {
	defer survive(&err)
	stopIfStale := func(string) {
		if ctx.Err() != nil {
			runtime.Goexit()
		}
	}
	select {
	case g <- struct{}{}:
		defer func() { <-g }()
	case <-ctx.Done():
	}
	stopIfStale("")
	report := t.newReport()
	// Only the go:generate line knows the prefix.
	p := compile.Compile(report, compile.Options{MaxStates: maxStates, AnyPrefix: true, Open: t.open, Progress: stopIfStale})
	stopIfStale("")
	return use(p, report)
}

// A checker keeps the client's diagnostics up to date.
type checker struct {
	ctx  context.Context // ends with the connection
	conn *jsonrpc2.Conn

	mu      sync.Mutex
	latest  *workspace
	checked *workspace           // the one that the jobs are for
	jobs    map[string]*job      // by the path of the root
	sent    map[string]published // by URI
}

// A job checks one version of a spec. It outlives edits to other specs.
type job struct {
	*tree
	gate   gate // shared with the jobs for earlier versions
	cancel context.CancelFunc
	found  map[string][]diagnostic // by path; nil until there is a result
}

type published struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

func newChecker(ctx context.Context, conn *jsonrpc2.Conn) *checker {
	return &checker{ctx: ctx, conn: conn, sent: map[string]published{}}
}

// schedule has w checked, unless a newer workspace comes first.
func (c *checker) schedule(w *workspace) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.latest = w
	time.AfterFunc(pause, func() {
		defer survive(new(error))
		trees := map[string]*tree{}
		for _, doc := range w.buffers {
			if !c.isLatest(w) {
				return
			}
			for _, t := range w.roots(doc) {
				trees[t.root.Name] = t
			}
		}
		c.start(w, trees)
		c.publish()
	})
}

func (c *checker) isLatest(w *workspace) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.latest == w
}

// start makes a job for each spec that has changed, and cancels those that are out of date.
func (c *checker) start(w *workspace, trees map[string]*tree) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.latest != w {
		return
	}
	old := c.jobs
	c.checked, c.jobs = w, map[string]*job{}
	for name, t := range trees {
		j := &job{tree: t, gate: newGate()}
		if earlier := old[name]; earlier != nil {
			if maps.EqualFunc(earlier.docs, t.docs, func(a, b *document) bool { return a.raw == b.raw && a.uri == b.uri }) {
				c.jobs[name] = earlier
				delete(old, name)
				continue
			}
			j.gate = earlier.gate
		}
		var ctx context.Context
		ctx, j.cancel = context.WithCancel(c.ctx)
		c.jobs[name] = j
		go c.run(ctx, j, w.maxStates)
	}
	for _, j := range old {
		j.cancel()
	}
}

// run does what fagen check does, but does not look at the Go package.
func (c *checker) run(ctx context.Context, j *job, maxStates int) {
	report, notes := j.newReport(), [][]*check.Note(nil)
	record := func() {
		found := j.translate(report, slices.Concat(notes...))
		c.mu.Lock()
		defer c.mu.Unlock()
		j.found = found
	}
	err := j.gate.compile(ctx, j.tree, maxStates, func(p *compile.Program, r *source.Report) (err error) {
		if report = r; report.Errors() == 0 {
			p.RunTests(report)
		}
		if report.Errors() == 0 && ctx.Err() == nil {
			record()
			defer time.AfterFunc(waitForNotes, c.publish).Stop()
			notes, err = check.Find(p, maxStates)
		}
		return err
	})
	if err != nil {
		report.Warnf(0, "the spec is not fully checked: %v", err)
	}
	record()
	c.publish()
}

var severities = map[source.Severity]severity{source.Error: severityError, source.Warning: severityWarning, source.Note: severityHint}

func (t *tree) translate(report *source.Report, notes []*check.Note) map[string][]diagnostic {
	found := map[string][]diagnostic{}
	add := func(d *source.Diagnostic, topic check.Topic) {
		doc, offset := t.locate(report, d.Pos)
		found[doc.Name] = append(found[doc.Name], diagnostic{
			Range: doc.span(offset, spec.EndOfToken(doc.Text, offset)), Severity: severities[d.Severity],
			Source: "fagen", Code: string(topic), Message: strings.TrimSpace(d.Message + "\n" + d.Remedy),
		})
	}
	for _, d := range report.Diagnostics() {
		add(d, "")
	}
	for _, n := range notes {
		add(&n.Diagnostic, n.Topic)
	}
	return found
}

// publish sends what has changed about each file whose jobs all have a result.
// A file that several specs include gets the diagnostics of them all, each once.
func (c *checker) publish() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.checked != c.latest {
		return
	}
	files, waiting := map[string]published{}, map[string]bool{}
	for uri := range c.sent {
		files[uri] = published{URI: uri} // which clears it, unless a job has more to say
	}
	for _, root := range slices.Sorted(maps.Keys(c.jobs)) {
		for name, doc := range c.jobs[root].docs {
			doc = cmp.Or(c.latest.buffers[name], doc) // the same text may have a newer version
			files[doc.uri] = published{doc.uri, doc.version, append(files[doc.uri].Diagnostics, c.jobs[root].found[name]...)}
			waiting[doc.uri] = waiting[doc.uri] || c.jobs[root].found == nil
		}
	}
	for uri, file := range files {
		if file.Diagnostics = unique(file.Diagnostics); !waiting[uri] && !reflect.DeepEqual(file, c.sent[uri]) {
			c.sent[uri] = file
			_ = c.conn.Notify(c.ctx, "textDocument/publishDiagnostics", file) // fails only if the client has gone
		}
	}
}

// unique returns the first of each set of equal items. The result is never nil, which JSON would give as null.
func unique[T comparable](items []T) []T {
	kept, seen := []T{}, map[T]bool{}
	for _, item := range items {
		if !seen[item] {
			seen[item], kept = true, append(kept, item)
		}
	}
	return kept
}
