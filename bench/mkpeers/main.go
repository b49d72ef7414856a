// Mkpeers writes the folder _generated: for each language, fagen's scanner and
// its peers, each in a package of its own with the same driver.
package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/fagen/fagen/bench/re2c"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

//go:embed json.rl
var ragelJSON string

var languages = []struct{ name, spec string }{
	{"golang", "../examples/golang/golang.fagen"},
	{"json", "../examples/json/json.fagen"},
	{"c", "specs/c.fagen"},
	{"words", "specs/words.fagen"},
}

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("mkpeers: ", err)
	}
}

func run() error {
	if err := os.RemoveAll("_generated"); err != nil {
		return err
	}
	var r registry
	for _, language := range languages {
		file, err := source.Read(language.spec)
		if err != nil {
			return err
		}
		report := &source.Report{File: file}
		p := compile.Compile(report, compile.Options{})
		if report.Errors() > 0 {
			return errors.New(report.String())
		}
		if err := errors.Join(r.addFagen(language.name, p), r.addRe2go(language.name, p)); err != nil {
			return err
		}
	}
	if err := r.addTool("json_ragel", ragelJSON, "ragel", "-Z", "-G2"); err != nil {
		return err
	}
	return write("_generated/generated.go", fmt.Sprintf(registrySource, &r.imports, &r.entries))
}

var minBlock = regexp.MustCompile(`(fagenMinBlock\s*=).*`)

// addFagen adds the scanner as users get it, and one that keeps to its serial loop.
func (r *registry) addFagen(language string, p *compile.Program) error {
	src, err := gen.Generate(p.Lexer, gen.Options{Package: "scanner"})
	if err != nil {
		return err
	}
	serial := minBlock.ReplaceAll(src, []byte("$1 1 << 30"))
	if bytes.Equal(src, serial) {
		return errors.New("cannot find the constant that turns blocks off")
	}
	extra := readerDriver
	if len(p.Modes) > 1 {
		extra += steeredDriver
	} else {
		extra += advancedDriver
	}
	return errors.Join(r.add(language+"_fagen", string(src), extra), r.add(language+"_serial", string(serial), extra))
}

func (r *registry) addRe2go(language string, p *compile.Program) error {
	if len(p.Modes) > 1 {
		return nil
	}
	kinds := "type Kind int"
	kind := func(name string) string {
		return fmt.Sprint(slices.Index(append([]string{gen.EOF, gen.Invalid}, p.Lexer.Tokens...), name))
	}
	if k := p.Lexer.Kinds; k != nil {
		kinds = fmt.Sprintf("import kinds %q\ntype Kind = kinds.%s", k.Import, k.Type)
		kind = func(name string) string { return "kinds." + k.Values[name] }
	}
	src, err := re2c.Source(p.Spec, kinds, kind)
	if err != nil {
		return err
	}
	return errors.Join(r.addTool(language+"_re2go", src, "re2go", "-i"), r.addTool(language+"_re2go_s", src, "re2go", "-i", "-s"))
}

// addTool adds the scanner that a generator makes of rules.
func (r *registry) addTool(name, rules, tool string, args ...string) error {
	in, out := filepath.Join("_generated", name, "rules"), filepath.Join("_generated", name, "scanner.go")
	if err := write(in, rules); err != nil {
		return err
	}
	if output, err := exec.Command(tool, append(args, "-o", out, in)...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s (Debian packages: re2c, ragel): %w\n%s", tool, err, output)
	}
	src, err := os.ReadFile(out)
	if err != nil {
		return err
	}
	return r.add(name, string(src), "")
}

func write(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o644)
}
