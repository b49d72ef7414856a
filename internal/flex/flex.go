// Package flex turns the .l files of flex, lex and golex into specs.
//
// The spec cuts any input where flex would, as long as the actions do nothing
// but return a constant, change the start condition or call yymore. An action
// whose result is not certain gets a token of its own, and a warning.
package flex

import (
	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/flex/spectext"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// Import returns the spec for the file of the report, which compiles with opts,
// and adds to the report all that did not carry over. If there can be no spec,
// it returns "" and adds only the errors.
func Import(report *source.Report, opts compile.Options) (spec string) {
	found := &source.Report{File: report.File}
	if f := lexfile.Read(found); found.Errors() == 0 {
		spec = spectext.Write(found, f, action.Understand(f), opts)
	}

	advised := map[string]bool{}
	for _, d := range found.Diagnostics() {
		if found.Errors() == 0 && advised[d.Remedy] {
			d.Remedy = ""
		}
		if advised[d.Remedy] = true; found.Errors() == 0 || d.Severity == source.Error {
			report.Add(*d)
		}
	}
	return spec
}
