package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/fagen/fagen/internal/front/source"
)

// maxMessage admits the largest spec, even if JSON escapes every byte of it.
const maxMessage = 8 * source.MaxSize

// A stream carries messages. Unlike that of package jsonrpc2, it answers a
// malformed message with an error, and goes on to the next.
type stream struct {
	in *bufio.Reader

	writing sync.Mutex
	out     io.Writer
}

func (*stream) Close() error { return nil }

func (s *stream) WriteObject(message any) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	return jsonrpc2.VSCodeObjectCodec{}.WriteObject(s.out, message)
}

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		var fault *jsonrpc2.Error
		switch {
		case errors.As(err, &fault):
		case err != nil:
			return err
		case !json.Valid(body):
			fault = failure(jsonrpc2.CodeParseError, "the message is not JSON")
		case json.Unmarshal(body, message) != nil:
			fault = failure(jsonrpc2.CodeInvalidRequest, "the message is neither a request nor a response")
			reflect.ValueOf(message).Elem().SetZero() // it may be half filled
		default:
			return nil
		}
		var request struct{ ID *jsonrpc2.ID }
		if json.Unmarshal(body, &request) != nil {
			request.ID = nil
		}
		if err := s.WriteObject(object{"jsonrpc": "2.0", "id": request.ID, "error": fault}); err != nil {
			return err
		}
	}
}

// contentLength also matches in the middle of a line. After a missing or wrong
// length, the rest of that body stands before the next header.
var contentLength = regexp.MustCompile(`(?i)Content-Length:\s*(\d+)\s*$`)

func (s *stream) readBody() ([]byte, error) {
	length := int64(-1)
	for blank, started := false, false; !blank || !started; started = started || !blank {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		if match := contentLength.FindStringSubmatch(line); match != nil {
			length, _ = strconv.ParseInt(match[1], 10, 64) // too many digits give the largest value
		}
		blank = strings.TrimSpace(line) == ""
	}
	switch {
	case length < 0:
		return nil, failure(jsonrpc2.CodeParseError, "the header has no valid Content-Length")
	case length > maxMessage:
		return nil, failure(jsonrpc2.CodeInvalidRequest, "the message has %d bytes; the limit is %d", length, maxMessage)
	}
	body := make([]byte, length)
	_, err := io.ReadFull(s.in, body)
	return body, err
}

func failure(code int64, format string, args ...any) *jsonrpc2.Error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}
