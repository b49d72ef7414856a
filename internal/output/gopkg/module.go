package gopkg

import (
	"os"
	"path/filepath"
	"regexp"
)

// A Module is the module that holds a folder. Both fields are empty if none does.
type Module struct {
	GoMod     string // the path of its go.mod
	GoVersion string // the language version of its packages, such as 1.21 or 1.21.3
}

// assumedVersion is what the go command takes a go.mod without a go line to mean.
const assumedVersion = "1.16"

var goLine = regexp.MustCompile(`(?m)^[ \t]*go[ \t]+(\d[\w.]*)`)

// Module returns the module of the nearest go.mod. A go.work plays no part: in
// a workspace too, each module is compiled by its own go line.
func (f *Folder) Module() Module {
	for dir := absolute(f.Dir); ; dir = filepath.Dir(dir) {
		path := filepath.Join(dir, "go.mod")
		if text, err := os.ReadFile(path); err == nil {
			if line := goLine.FindSubmatch(text); line != nil {
				return Module{path, string(line[1])}
			}
			return Module{path, assumedVersion}
		}
		if dir == filepath.Dir(dir) {
			return Module{}
		}
	}
}
