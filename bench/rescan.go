package main

import "github.com/fagen/fagen/examples/interactive"

// rescanRow times what an editor does to a whole file: it finds every token, and
// keeps each with its state. The file has 1 MB, so 1,000 over the MB/s are the milliseconds.
var rescanRow = row{
	name: "editor/rescan-1MB", input: jsFiles.then(oneMegabyte), subject: loop(rescan),
	against: "bare", baselines: []side{loop(ourJS)},
}

func oneMegabyte(files []string) []string {
	all := joined(files)[0]
	return []string{all[:min(len(all), 1e6)]}
}

func rescan(texts []string) int { return len(new(interactive.Buffer).Replace(0, 0, texts[0])) }
