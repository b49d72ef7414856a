package specialize

import (
	"go/ast"
	"go/token"
	"slices"
)

// A piece is a declaration, or a field of an unexported struct.
type piece struct {
	ast.Node
	names  []string   // it is used if one of these is; a field or method has a dot before its name
	owner  string     // the type that it belongs to, if any
	refers []ast.Node // the syntax in which it uses others
	group  ast.Node   // the parenthesized declaration that it is in, if any
}

// Prune removes what neither the exported declarations nor roots use. It goes by
// names alone, so it keeps a field or method if any of the same name is used. It
// returns the names that are used, with a dot before those of fields and methods.
func Prune(src string, roots ...string) (string, map[string]bool, error) {
	f, err := Parse(src)
	if err != nil {
		return "", nil, err
	}
	used := map[string]bool{"": true}
	for _, name := range roots {
		used[name] = true
	}
	var dead []piece
	for _, d := range f.Decls {
		dead = append(dead, pieces(d, used)...)
	}
	for before := 0; len(dead) != before; {
		before = len(dead)
		dead = slices.DeleteFunc(dead, func(p piece) bool {
			live := used[p.owner] && slices.ContainsFunc(p.names, func(name string) bool { return used[name] })
			if live {
				for _, n := range p.refers {
					addUses(used, n)
				}
			}
			return live
		})
	}
	f.removeAll(dead, used)
	return f.Edited(), used, nil
}

func (f *File) removeAll(dead []piece, used map[string]bool) {
	inGroup := map[ast.Node]int{}
	for _, p := range dead {
		inGroup[p.group]++
	}
	for _, p := range dead {
		group, _ := p.group.(*ast.GenDecl)
		switch _, isField := p.Node.(*ast.Field); {
		case isField && !used[p.owner]: // it goes with its type
		case group == nil || inGroup[group] < len(group.Specs):
			f.remove(p.Pos(), p.End())
		case p.Node == group.Specs[0]:
			f.remove(group.Pos(), group.End())
		}
	}
}

// pieces returns those of d, and notes that the exported ones are used.
func pieces(d ast.Decl, used map[string]bool) (all []piece) {
	declare := func(prefix string, ids ...*ast.Ident) (names []string) {
		for _, id := range ids {
			if names = append(names, prefix+id.Name); id.IsExported() {
				used[prefix+id.Name] = true
			}
		}
		return names
	}
	switch d := d.(type) {
	case *ast.FuncDecl:
		p := piece{Node: d, refers: []ast.Node{d.Type, d.Body}}
		if d.Recv == nil {
			p.names = declare("", d.Name)
		} else {
			p.names, p.owner = declare(".", d.Name), typeName(d.Recv.List[0].Type)
		}
		return []piece{p}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			p := piece{Node: spec, group: d, refers: []ast.Node{spec}}
			switch spec := spec.(type) {
			case *ast.ValueSpec:
				p.names = declare("", spec.Names...)
			case *ast.TypeSpec:
				p.names = declare("", spec.Name)
				if fields := optionalFields(spec); fields != nil {
					p.refers, all = nil, append(all, fields...)
				}
			}
			all = append(all, p)
		}
		if isEnumeration(d) { // its constants stand or fall together
			var names []string
			for _, p := range all {
				names = append(names, p.names...)
			}
			return []piece{{Node: d, names: names, refers: []ast.Node{d}}}
		}
	}
	return all
}

func isEnumeration(d *ast.GenDecl) bool {
	return d.Tok == token.CONST && slices.ContainsFunc(d.Specs, func(s ast.Spec) bool { return s.(*ast.ValueSpec).Values == nil })
}

// optionalFields returns the fields of an unexported struct that has a line for each.
func optionalFields(spec *ast.TypeSpec) (fields []piece) {
	s, ok := spec.Type.(*ast.StructType)
	if !ok || spec.Name.IsExported() || len(s.Fields.List) < 2 {
		return nil
	}
	for _, field := range s.Fields.List {
		p := piece{Node: field, owner: spec.Name.Name, refers: []ast.Node{field.Type}, names: []string{unkeyed(spec.Name.Name)}}
		for _, id := range field.Names {
			p.names = append(p.names, "."+id.Name)
		}
		if field.Names == nil {
			p.names = []string{p.owner} // what is embedded is used without its name
		}
		fields = append(fields, p)
	}
	return fields
}

// unkeyed returns a name for a literal without keys, which needs every field of its type.
func unkeyed(typ string) string { return typ + "{}" }

func typeName(e ast.Expr) (name string) {
	ast.Inspect(e, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && name == "" {
			name = id.Name
		}
		return name == ""
	})
	return name
}

func addUses(used map[string]bool, n ast.Node) {
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Ident:
			used[n.Name] = true
		case *ast.SelectorExpr:
			used["."+n.Sel.Name] = true
			addUses(used, n.X)
			return false
		case *ast.CompositeLit:
			for _, element := range n.Elts {
				if pair, ok := element.(*ast.KeyValueExpr); ok {
					used["."+typeName(pair.Key)] = true
				} else if n.Type != nil {
					used[unkeyed(typeName(n.Type))] = true
				}
			}
		}
		return true
	})
}
