package lsp

import (
	"errors"

	"github.com/fagen/fagen/internal/front/format"
	"github.com/fagen/fagen/internal/front/source"
)

// formatting leaves a spec that does not parse as it is. The diagnostics say why,
// and an error would interrupt whoever formats on saving.
func (r *request) formatting() (any, error) {
	formatted, err := format.Source(r.doc.Name, []byte(r.doc.raw))
	if syntax := (*format.SyntaxError)(nil); errors.As(err, &syntax) || err == nil && string(formatted) == r.doc.raw {
		return []textEdit{}, nil
	}
	return []textEdit{{span{End: r.doc.position(source.Pos(len(r.doc.Text)))}, string(formatted)}}, err
}
