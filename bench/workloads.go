package main

import (
	"errors"
	"fmt"
	"slices"

	generated "github.com/fagen/fagen/bench/_generated"
)

// A workload is some input, and the scanners to run on it. The first is the
// one that the others are compared with.
type workload struct {
	name       string
	inputs     []string
	contenders []contender
	check      func() error // that they find the same tokens
}

type contender struct {
	name string
	run  func() (int, error)
}

func summing(name string, sum func([]string) int, inputs []string) contender {
	return contender{name, func() (int, error) { return sum(inputs), nil }}
}

func workloads() ([]workload, error) {
	golang, goErr := goFiles()
	documents, jsonErr := jsonFiles()
	c, cErr := cFiles()
	if err := errors.Join(goErr, jsonErr, cErr); err != nil {
		return nil, err
	}

	goSource := againstRe2go("Go", "golang", joined(golang)).withReader("golang")
	goSource.contenders = append(goSource.contenders, contender{"go/scanner", goScanner(goSource.inputs[0])})

	json := againstRe2go("JSON", "json", joined(documents)).withReader("json")
	text, ragel := json.inputs[0], generated.Scanners["json_ragel"]
	count := len(tokens(generated.Scanners["json_fagen"], text))
	json.contenders = append(json.contenders,
		summing("Ragel -G2", ragel.Sum, json.inputs),
		contender{"encoding/json", jsonDecoder(text)},
		contender{"participle", counting(count, participle(text))},
	)
	checkRe2go := json.check
	json.check = func() error {
		return errors.Join(checkRe2go(), sameTokens(generated.Scanners["json_fagen"], ragel, json.inputs, json.inputs))
	}

	sum := func(s generated.Scanner) func([]string) int { return s.Sum }
	steered := func(s generated.Scanner) func([]string) int { return s.SumSteered }
	return []workload{
		goSource,
		json,
		againstRe2go("C", "c", joined(c)).withReader("c"),
		againstRe2go("Go, file by file", "golang", golang),
		againstRe2go("Go, short lines", "golang", shortLines(golang)),
		againstRe2go("JSON, short lines", "json", shortLines(documents)),
		againstRe2go("Go, one line repeated", "golang", slices.Repeat([]string{"if err := f(x, 1); err != nil {"}, 200_000)),
		againstSerial("modes at each bracket", "words", golang, sum),
		againstSerial("SetMode at each token", "words", golang, steered),
		againstSerial("Advance at each token", "golang", golang, steered),
	}, nil
}

func againstRe2go(name, language string, inputs []string) workload {
	fagen, ended := generated.Scanners[language+"_fagen"], terminated(inputs)
	plain, nested := generated.Scanners[language+"_re2go"], generated.Scanners[language+"_re2go_s"]
	return workload{
		name, inputs,
		[]contender{
			summing("fagen", fagen.Sum, inputs),
			summing("re2go", plain.Sum, ended),
			summing("re2go -s", nested.Sum, ended),
			summing("fagen, serial loop", generated.Scanners[language+"_serial"].Sum, inputs),
		},
		func() error {
			return errors.Join(sameTokens(fagen, plain, inputs, ended), sameTokens(fagen, nested, inputs, ended))
		},
	}
}

func (w workload) withReader(language string) workload {
	w.contenders = append(w.contenders, summing("fagen, NewReader", generated.Scanners[language+"_fagen"].SumReader, w.inputs))
	return w
}

func againstSerial(name, language string, inputs []string, driver func(generated.Scanner) func([]string) int) workload {
	fagen, serial := generated.Scanners[language+"_fagen"], generated.Scanners[language+"_serial"]
	return workload{
		name, inputs,
		[]contender{summing("fagen", driver(fagen), inputs), summing("fagen, serial loop", driver(serial), inputs)},
		func() error { return sameTokens(fagen, serial, inputs, inputs) },
	}
}

type foundToken struct {
	kind, offset int
	text         string
}

func tokens(s generated.Scanner, src string) (all []foundToken) {
	s.Each(src, func(kind, offset int, text string) { all = append(all, foundToken{kind, offset, text}) })
	return all
}

func sameTokens(a, b generated.Scanner, inputsA, inputsB []string) error {
	for i := range inputsA {
		if !slices.Equal(tokens(a, inputsA[i]), tokens(b, inputsB[i])) {
			return fmt.Errorf("the scanners disagree on %.60q", inputsA[i])
		}
	}
	return nil
}
