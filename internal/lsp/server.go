// Package lsp is a language server for specs. It analyses nothing itself, but
// translates between the protocol and the front end and inspectors.
//
// Messages are read in order by one goroutine, which only records edits. Each edit
// makes a new [workspace]. Requests and diagnostics work on one of those, in
// goroutines of their own, so no spec can keep the server from listening.
package lsp

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/fagen/fagen/internal/front/source"
)

// Serve speaks with one client until it says exit or its input ends. The error
// is nil if the client asked for a shutdown first.
func Serve(in io.Reader, out io.Writer, maxStates int) error {
	s := &server{maxStates: maxStates}
	conn := jsonrpc2.NewConn(context.Background(), &stream{in: bufio.NewReader(in), out: out}, s)
	<-conn.DisconnectNotify()
	if !s.shutDown.Load() {
		return errors.New("the editor left without asking for a shutdown")
	}
	return nil
}

type server struct {
	maxStates int
	shutDown  atomic.Bool
	answering sync.WaitGroup

	// These are set by initialize.
	workspace *workspace
	checker   *checker
	folders   []string
	canWatch  bool
}

// A request is a question about a place in a document.
type request struct {
	*workspace
	documentParams
	doc    *document
	offset source.Pos
}

var requests = map[string]func(*request) (any, error){
	"textDocument/completion":     (*request).completion,
	"textDocument/definition":     (*request).definition,
	"textDocument/documentSymbol": (*request).outline,
	"textDocument/formatting":     (*request).formatting,
	"textDocument/hover":          (*request).hover,
	"textDocument/prepareRename":  (*request).prepareRename,
	"textDocument/references":     (*request).references,
	"textDocument/rename":         (*request).rename,
}

// Handle implements [jsonrpc2.Handler].
func (s *server) Handle(ctx context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request) {
	reply := func(result any, err error) { respond(ctx, conn, r, result, err) }
	switch {
	case r.Method == "exit":
		conn.Close()
	case s.shutDown.Load():
		reply(nil, failure(jsonrpc2.CodeInvalidRequest, "the server has shut down"))
	case r.Method == "initialize":
		reply(s.initialize(ctx, conn, r))
	case s.workspace == nil:
		reply(nil, failure(codeNotInitialized, "the first request must be initialize"))
	case r.Method == "shutdown":
		s.shutDown.Store(true)
		s.answering.Wait()
		reply(nil, nil)
	case r.Notif:
		reply(nil, s.notice(ctx, conn, r))
	case requests[r.Method] == nil:
		reply(nil, failure(jsonrpc2.CodeMethodNotFound, "unknown method %s", r.Method))
	default:
		if r.Method == "textDocument/rename" {
			s.edit(s.relist) // a spec that the list lacks would be left broken
		}
		s.answering.Add(1)
		go func(w *workspace) {
			defer s.answering.Done()
			reply(w.answer(r))
		}(s.workspace)
	}
}

// respond answers a request. A notification has no answer, so its error goes to the client's log.
func respond(ctx context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request, result any, err error) {
	var fault *jsonrpc2.Error
	if err != nil && !errors.As(err, &fault) {
		fault = failure(codeRequestFailed, "%v", err)
	}
	// Sending fails only if the client has gone, and then the input ends too.
	switch {
	case r.Notif && fault != nil:
		_ = conn.Notify(ctx, "window/logMessage", object{"type": severityError, "message": r.Method + ": " + fault.Message})
	case fault != nil:
		_ = conn.ReplyWithError(ctx, r.ID, fault)
	case !r.Notif:
		_ = conn.Reply(ctx, r.ID, result)
	}
}

func decode[P any](r *jsonrpc2.Request) (params P, err error) {
	if r.Params == nil {
		return params, failure(jsonrpc2.CodeInvalidParams, "the parameters are missing")
	}
	if err := json.Unmarshal(*r.Params, &params); err != nil {
		return params, failure(jsonrpc2.CodeInvalidParams, "%v", err)
	}
	return params, nil
}

// survive is deferred. It turns a panic into an error, so that a fault in fagen
// costs the user one answer and not the server.
func survive(err *error) {
	if cause := recover(); cause != nil {
		log.Printf("panic: %v\n%s", cause, debug.Stack())
		*err = fmt.Errorf("internal error in fagen: %v", cause)
	}
}

func (s *server) initialize(ctx context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request) (any, error) {
	p, err := decode[initializeParams](r)
	if err != nil {
		return nil, err
	}
	if s.workspace != nil {
		return nil, failure(jsonrpc2.CodeInvalidRequest, "the server is already initialized")
	}
	for _, folder := range p.WorkspaceFolders {
		s.folders = append(s.folders, pathOf(folder.URI))
	}
	if s.folders == nil && p.RootURI != "" {
		s.folders = []string{pathOf(p.RootURI)}
	}
	known := slices.DeleteFunc(p.Capabilities.General.PositionEncodings, func(e encoding) bool { return e != inBytes && e != inUTF16 && e != inRunes })
	agreed := cmp.Or(cmp.Or(known...), inUTF16)

	s.canWatch = p.Capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration
	s.checker = newChecker(ctx, conn)
	s.workspace = &workspace{encoding: agreed, maxStates: s.maxStates, hovers: newGate(), buffers: map[string]*document{}}
	s.edit(s.relist)

	const wholeText = 1
	return object{
		"serverInfo": object{"name": "fagenls"},
		"capabilities": object{
			"positionEncoding":           agreed,
			"textDocumentSync":           object{"openClose": true, "change": wholeText, "save": true},
			"completionProvider":         object{"triggerCharacters": []string{"{"}},
			"definitionProvider":         true,
			"documentFormattingProvider": true,
			"documentSymbolProvider":     true,
			"hoverProvider":              true,
			"referencesProvider":         true,
			"renameProvider":             object{"prepareProvider": true},
		},
	}, nil
}

func (s *server) edit(change func(*workspace)) {
	s.workspace = s.workspace.edited(change)
	s.checker.schedule(s.workspace)
}

func (s *server) relist(w *workspace) { w.listed = listSpecs(s.folders) }

// notice handles a notification. The protocol lets it ignore those it does not know.
func (s *server) notice(ctx context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request) (err error) {
	const filesChanged = "workspace/didChangeWatchedFiles"
	switch r.Method {
	case "initialized":
		if s.canWatch {
			_, err = conn.DispatchCall(ctx, "client/registerCapability", object{"registrations": []object{{
				"id": "specs", "method": filesChanged, "registerOptions": object{"watchers": []object{{"globPattern": "**/*.fagen"}}},
			}}})
		}
	case filesChanged:
		s.edit(s.relist)
	case "textDocument/didSave":
		s.edit(func(*workspace) {})
	case "textDocument/didOpen", "textDocument/didChange", "textDocument/didClose":
		return s.synchronize(r)
	}
	return err
}

func (s *server) synchronize(r *jsonrpc2.Request) error {
	p, err := decode[documentParams](r)
	if err != nil {
		return err
	}
	given, name := p.TextDocument, pathOf(p.TextDocument.URI)
	switch {
	case name == "":
		return errors.New("the document has no URI")
	case r.Method == "textDocument/didClose":
		s.edit(func(w *workspace) { delete(w.buffers, name) })
		return nil
	case r.Method == "textDocument/didChange":
		last := len(p.ContentChanges) - 1
		if last < 0 || p.ContentChanges[last].Range != nil {
			return errors.New("a change must hold the whole text")
		}
		given.Text = p.ContentChanges[last].Text
	}
	s.edit(func(w *workspace) {
		w.buffers[name] = &document{source.Decode(name, []byte(given.Text)), given.URI, &given.Version, given.Text, w.encoding}
	})
	return nil
}

func (w *workspace) answer(r *jsonrpc2.Request) (result any, err error) {
	defer survive(&err)
	p, err := decode[documentParams](r)
	if err != nil {
		return nil, err
	}
	doc, err := w.read(pathOf(p.TextDocument.URI))
	if err != nil {
		return nil, failure(jsonrpc2.CodeInvalidParams, "%v", err)
	}
	return requests[r.Method](&request{w, p, doc, doc.offset(p.Position)})
}
