// Mkpeers writes the folder _generated: fagen's scanners and their peers, each
// in a package of its own with the same loops to drive it.
package main

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"go/token"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/fagen/fagen/bench/re2c"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
)

var (
	//go:embed json.rl
	ragelJSON string

	//go:embed drivers.tmpl
	driversText string
	drivers     = template.Must(template.New("").Parse(driversText))
)

// A scanner is one generated package, as the templates see it.
type scanner struct {
	Name  string
	EOF   int  // the value of that kind
	Fagen bool // fagen made it, and not a peer
	Full  bool // it has a reader and positions
}

func (s scanner) Package() string { return strings.ToLower(s.Name) }

func (s scanner) path(file string) string { return filepath.Join("_generated", s.Package(), file) }

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("mkpeers: ", err)
	}
}

func run() error {
	ragel := scanner{Name: "JSONRagel"}
	if err := ragel.generateWith(ragelJSON, "ragel", "-Z", "-G2"); err != nil {
		return err
	}
	all := []scanner{ragel}
	for _, s := range subjects {
		scanners, err := s.generate()
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		if !s.noDriver {
			all = append(all, scanners...)
		}
	}
	for _, s := range all {
		if err := render(s.path("driver.go"), "driver", s); err != nil {
			return err
		}
	}
	return render("_generated/generated.go", "registry", all)
}

// generate writes fagen's scanner for s, and re2go's two if s asks for them.
func (s subject) generate() ([]scanner, error) {
	text, err := s.text()
	if err != nil {
		return nil, err
	}
	report := &source.Report{File: source.New(s.path, text)}
	p := compile.Compile(report, compile.Options{})
	if report.Errors() > 0 {
		return nil, errors.New(report.String())
	}
	ours := scanner{Name: s.name, Fagen: true, Full: !p.Lexer.Small}
	if p.Lexer.Kinds != nil { // they are those of go/token
		ours.EOF = int(token.EOF)
	}
	src, err := gen.Generate((*gen.Lexer)(p.Lexer), gen.Options{Package: ours.Package()})
	if err == nil {
		err = errors.Join(write(ours.path("scanner.go"), src), write(ours.path("spec.fagen"), []byte(text)))
	}
	if err != nil || !s.re2go {
		return []scanner{ours}, err
	}

	rules, err := re2goRules(p)
	if err != nil {
		return nil, err
	}
	plain, nested := scanner{Name: s.name + "Re2go", EOF: ours.EOF}, scanner{Name: s.name + "Re2goS", EOF: ours.EOF}
	err = errors.Join(plain.generateWith(rules, "re2go", "-i"), nested.generateWith(rules, "re2go", "-i", "-s"))
	return []scanner{ours, plain, nested}, err
}

func re2goRules(p *compile.Program) (string, error) {
	if k := p.Lexer.Kinds; k != nil {
		kinds := fmt.Sprintf("import kinds %q\ntype Kind = kinds.%s", k.Import, k.Type)
		return re2c.Source(p.Spec, kinds, func(name string) string { return "kinds." + k.Values[name] })
	}
	names := append([]string{model.EOF, model.Invalid}, p.Lexer.Tokens...)
	return re2c.Source(p.Spec, "type Kind int", func(name string) string { return fmt.Sprint(slices.Index(names, name)) })
}

// generateWith has another generator make s from rules, unless it has done so
// already: re2go takes seconds over Unicode classes.
func (s scanner) generateWith(rules, tool string, args ...string) error {
	rules = strings.Replace(rules, "package scanner", "package "+s.Package(), 1)
	in := s.path("rules")
	if old, err := os.ReadFile(in); err == nil && string(old) == rules {
		return nil
	}
	if err := write(in, []byte(rules)); err != nil {
		return err
	}
	if output, err := exec.Command(tool, append(args, "-o", s.path("scanner.go"), in)...).CombinedOutput(); err != nil {
		return errors.Join(fmt.Errorf("%s (Debian packages: re2c, ragel): %w\n%s", tool, err, output), os.Remove(in))
	}
	return nil
}

func render[T scanner | []scanner](path, name string, data T) error {
	var text bytes.Buffer
	if err := drivers.ExecuteTemplate(&text, name, data); err != nil {
		return err
	}
	return write(path, text.Bytes())
}

func write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}
