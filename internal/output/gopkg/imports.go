package gopkg

import (
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"slices"
	"strconv"
)

// Import returns the name of the package that path names when imported from the
// folder, and what it exports. The scope is nil if it cannot be found.
func (f *Folder) Import(path string) (name string, exported Scope) {
	dir := f.locate(path)
	if dir == "" {
		return "", nil
	}
	other := Read(dir)
	name = other.Name()
	exported = other.scope(func(file file) bool { return file.pkg == name && !IsTest(file.name) })
	maps.DeleteFunc(exported, func(name string, _ Declaration) bool { return !token.IsExported(name) })
	return name, exported
}

// HasPath reports whether path is the import path of the folder itself.
func (f *Folder) HasPath(path string) bool {
	here, _ := os.Stat(f.Dir)
	there, _ := os.Stat(f.locate(path))
	return os.SameFile(here, there)
}

// locate returns the directory that path names when imported from the folder, or "".
func (f *Folder) locate(path string) string {
	context := build.Default
	context.Dir = absolute(f.Dir)
	found, err := context.Import(path, context.Dir, build.FindOnly)
	if err != nil {
		return ""
	}
	return found.Dir
}

// Imported returns the names that the files of the package pkg bring in with an
// import that has a name or a dot. No top-level name of the package may be one of them.
func (f *Folder) Imported(pkg string) Scope {
	s, dotted := Scope{}, map[string]string{}
	for _, file := range slices.Backward(f.files) { // so that an ordinary file is the one named
		if file.pkg != pkg || file.role == scanner {
			continue
		}
		for _, spec := range f.parse(file.name, parser.ImportsOnly).Imports {
			switch path, err := strconv.Unquote(spec.Path.Value); {
			case spec.Name == nil || err != nil:
			case spec.Name.Name == ".":
				dotted[path] = file.name
			default:
				s[spec.Name.Name] = Declaration{file.name, token.IMPORT}
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(dotted)) {
		_, exported := f.Import(path)
		for name := range exported {
			s[name] = Declaration{dotted[path], token.IMPORT}
		}
	}
	return s
}
