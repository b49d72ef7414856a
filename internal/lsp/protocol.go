package lsp

// This file holds as much of the protocol's types as the server uses.

// An object is a JSON object that is written once and never read.
type object = map[string]any

// The error codes that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeRequestFailed  = -32803
)

type initializeParams struct {
	RootURI          string
	WorkspaceFolders []struct{ URI string }
	Capabilities     struct {
		General   struct{ PositionEncodings []encoding }
		Workspace struct {
			DidChangeWatchedFiles struct{ DynamicRegistration bool }
		}
	}
}

// documentParams has the parameters of all the methods that concern one document.
type documentParams struct {
	TextDocument struct {
		URI, Text string
		Version   int
	}
	ContentChanges []struct {
		Range *span
		Text  string
	}
	Position position
	Context  struct {
		IncludeDeclaration bool
		TriggerCharacter   string
	}
	NewName string
}

type position struct {
	Line      uint32 `json:"line"`
	Character uint32 `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string `json:"uri"`
	Range span   `json:"range"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

type diagnostic struct {
	Range    span     `json:"range"`
	Severity severity `json:"severity"`
	Source   string   `json:"source"`
	Code     string   `json:"code,omitempty"`
	Message  string   `json:"message"`
}

type severity int

const (
	severityError   severity = 1
	severityWarning severity = 2
	severityHint    severity = 4
)

type symbol struct {
	Name           string     `json:"name"`
	Detail         string     `json:"detail"`
	Kind           symbolKind `json:"kind"`
	Range          span       `json:"range"`
	SelectionRange span       `json:"selectionRange"`
	Children       []*symbol  `json:"children,omitempty"`
}

type symbolKind int

const (
	symbolNamespace symbolKind = 3
	symbolVariable  symbolKind = 13
	symbolConstant  symbolKind = 14
)

type completionItem struct {
	Label    string   `json:"label"`
	Detail   string   `json:"detail,omitempty"`
	Kind     itemKind `json:"kind"`
	TextEdit textEdit `json:"textEdit"`
}

type itemKind int

const (
	itemVariable itemKind = 6
	itemClass    itemKind = 7
	itemModule   itemKind = 9
	itemKeyword  itemKind = 14
	itemConstant itemKind = 21
)
