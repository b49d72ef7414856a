package spec

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"

	"github.com/fagen/fagen/internal/front/source"
)

// maxIncludes is how many include statements are carried out for one spec. Files
// that each include the next one twice would otherwise be read without end.
const maxIncludes = 1000

// include parses include "file", and then the statements of that file.
func (p *parser) include(mode *ModeDecl, nested bool) {
	const form = `write include "file.fagen", with a path that is relative to this file and has / between folders`
	p.advance()
	name := p.expect(kindString, form)
	if name.value == "" || path.IsAbs(name.value) || filepath.IsAbs(name.value) {
		p.fail(name.pos, "%s is not a relative path", name).Fix(form)
	}
	p.endStatement()
	if p.syntaxOnly {
		return
	}
	if in := p.read(name); in == nil || !p.file(in, mode, nested) {
		p.incomplete = true
	}
}

// read returns the file that an include statement names, or says why it cannot.
func (p *parser) read(name token) *source.Inclusion {
	const tooMuch = "an include is a copy; share rules through a mode and use"
	if p.failed || p.includes > maxIncludes {
		return nil
	}
	if p.open == nil {
		p.fail(name.pos, "cannot include %s: this spec has no access to files", name).
			Fix("put the file's statements here, or compile the spec with a file system to read from")
		return nil
	}
	if p.includes++; p.includes > maxIncludes {
		p.fail(name.pos, "the spec includes at least %d files; the limit is %d", p.includes, maxIncludes).Fix(tooMuch)
		return nil
	}
	in, err := p.report.File.Include(p.in, name.value, p.open)
	if err == nil {
		return in
	}
	switch d := p.fail(name.pos, "cannot include %s: %v", name, err); {
	case errors.Is(err, source.ErrCycle):
		d.Fix("remove one include; a file sees the fragments and modes of all the others without it")
	case errors.Is(err, source.ErrTooLarge):
		d.Fix(tooMuch)
		p.includes = maxIncludes + 1
	case errors.Is(err, fs.ErrNotExist):
		d.Fix("the path is relative to the folder of %s", p.in.File.Name)
	default:
		d.Fix("name a spec file that can be read")
	}
	return nil
}
