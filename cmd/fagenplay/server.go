package main

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os/exec"
	"strings"
	"time"

	"github.com/fagen/fagen/internal/inspect/graph"
)

//go:embed page
var page embed.FS

// The limits on what is typed or read. Beyond them a browser no longer keeps up with typing.
const (
	maxSpec  = 256 << 10 // bytes; a spec with 10,000 keywords takes less than half
	maxInput = 64 << 10

	maxRequest = 8 * (maxSpec + maxInput) // JSON can take six bytes for one
)

func checkSize(what string, size, limit int64) error {
	if size > limit {
		return fmt.Errorf("%s has %d bytes; the playground's limit is %d. The fagen command takes larger files", what, size, limit)
	}
	return nil
}

// A server serves the page, and answers its questions.
type server struct {
	mux       *http.ServeMux
	files     *files
	maxStates int
	timeout   time.Duration

	// Workers have a gate of their own, so that they never wait for Graphviz.
	workers, drawers gate
}

func newServer(f *files, maxStates int, timeout time.Duration) *server {
	s := &server{mux: http.NewServeMux(), files: f, maxStates: maxStates, timeout: timeout, workers: make(gate, 4), drawers: make(gate, 2)}
	s.mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, page, "page/index.html") })
	s.mux.Handle("GET /page/", http.FileServerFS(page))
	s.mux.Handle("GET /examples", inJSON(func(*http.Request) ([]*document, error) { return readExamples() }))
	s.mux.Handle("GET /files", inJSON(func(*http.Request) (*document, error) { return f.read() }))
	s.mux.Handle("POST /ask/{topic}", inJSON(s.ask))
	return s
}

// ServeHTTP refuses requests that another site has made. Such a site can send them
// to this address, and can even read the answers by making its own name lead here.
func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	host := (&url.URL{Host: r.Host}).Hostname() // on any port, since one may be forwarded
	origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	switch {
	case host != "127.0.0.1" && host != "localhost" && host != "::1":
		http.Error(w, "the playground answers only as 127.0.0.1 or localhost", http.StatusForbidden)
	case origin != "" && origin != "http://"+r.Host,
		r.URL.Path != "/" && (site == "cross-site" || site == "same-site"): // a link may lead to the page
		http.Error(w, "the playground answers only its own page", http.StatusForbidden)
	default:
		r.Body = http.MaxBytesReader(w, r.Body, maxRequest)
		s.mux.ServeHTTP(w, r)
	}
}

// inJSON returns a handler that sends what get returns, or its error as plain text.
func inJSON[T any](get func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		value, err := get(r)
		if err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(value) // it fails only if the page no longer waits
	}
}

func (s *server) ask(r *http.Request) (*answer, error) {
	j := job{Topic: topic(r.PathValue("topic")), MaxStates: s.maxStates, Includes: s.files.included()}
	if err := json.NewDecoder(r.Body).Decode(&j.question); errors.As(err, new(*http.MaxBytesError)) {
		return nil, fmt.Errorf("the texts are too large; the playground's limits are %d bytes of spec and %d of input", maxSpec, maxInput)
	} else if err != nil {
		return nil, fmt.Errorf("the question is malformed: %w", err)
	}
	if err := errors.Join(checkSize("the spec", int64(len(j.Spec)), maxSpec), checkSize("the input", int64(len(j.Input)), maxInput)); err != nil {
		return nil, err
	}
	a, err := s.delegate(r.Context(), j)
	if err == nil && a.Graph != nil {
		err = s.drawers.pass(r.Context(), func() error {
			a.Picture, a.Graph = draw(a.Graph), nil
			return nil
		})
	}
	return a, err
}

// A picture is an automaton as SVG, or else as a table with the reason.
type picture struct {
	States             int
	SVG, Table, Reason string
}

// draw runs in the server, because a worker that was killed would leave Graphviz running.
func draw(g *graph.Graph) *picture {
	if _, err := exec.LookPath("dot"); err != nil {
		return &picture{States: len(g.Nodes), Table: g.Table(), Reason: "pictures need Graphviz, and its dot command is not in PATH"}
	}
	svg, err := g.SVG()
	if err != nil {
		return &picture{States: len(g.Nodes), Table: g.Table(), Reason: withoutFlags(err).Error()}
	}
	return &picture{States: len(g.Nodes), SVG: svg}
}

// withoutFlags rewords an error of package graph, whose remedy names flags of fagen graph.
func withoutFlags(err error) error {
	if problem, remedy, _ := strings.Cut(err.Error(), ". "); strings.Contains(remedy, "--") {
		return errors.New(problem + ". Choose one rule, or another stage")
	}
	return err
}
