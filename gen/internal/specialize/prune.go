package specialize

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// A piece is a declaration, or a field of an unexported struct.
type piece struct {
	ast.Node
	names  []*ast.Ident // it is used if one of these is
	owner  types.Object // the type that a field or method belongs to
	always bool         // it is used if its owner is
	refers []ast.Node   // the syntax in which it uses others
	group  *ast.GenDecl // the parenthesized declaration that it is in, if any
}

type pruner struct {
	info  *types.Info
	used  map[types.Object]bool
	names map[string]bool

	// unbound has the fields and methods of values that came from an import, and so have no known type.
	unbound map[string]bool
}

// Prune removes from src all that the wanted ones among its exported functions and methods
// do not use. The file declared is in the same package, but is not part of the result.
//
// It returns the names that are used. That of a field or method has its type and a dot before it.
func Prune(src, declared string, wants func(name string) bool) (string, map[string]bool, error) {
	f, other, info, err := load(src, declared)
	if err != nil {
		return "", nil, err
	}
	p := &pruner{info: info, used: map[types.Object]bool{}, names: map[string]bool{}, unbound: map[string]bool{}}
	var dead []piece
	for _, d := range f.Decls {
		dead = append(dead, p.pieces(d)...)
		if d, ok := d.(*ast.FuncDecl); ok && d.Name.IsExported() {
			dead[len(dead)-1].always = wants(d.Name.Name)
		}
	}
	for _, d := range other.Decls {
		for _, piece := range p.pieces(d) {
			if _, isFunc := d.(*ast.FuncDecl); isFunc {
				piece.refers = nil
			}
			dead = append(dead, piece)
		}
	}
	for before := 0; len(dead) != before; {
		before = len(dead)
		dead = slices.DeleteFunc(dead, p.visit)
	}
	f.removeAll(slices.DeleteFunc(dead, func(d piece) bool {
		_, isField := d.Node.(*ast.Field)
		return d.Pos() >= other.FileStart || isField && !p.used[d.owner] // A field goes with its type.
	}))
	return f.Edited(), p.names, nil
}

// visit reports whether a piece is used, and if so notes what it uses.
func (p *pruner) visit(d piece) bool {
	named := slices.ContainsFunc(d.names, func(id *ast.Ident) bool {
		return p.used[p.info.Defs[id]] || p.unbound[id.Name] && p.used[d.owner]
	})
	if !named && (!d.always || d.owner != nil && !p.used[d.owner]) {
		return false
	}
	for _, id := range d.names {
		if d.owner == nil {
			p.names[id.Name] = true
		} else {
			p.names[d.owner.Name()+"."+id.Name], p.used[d.owner] = true, true
		}
	}
	// A struct that is kept whole has all of its fields, as one does that pruning has left with a single field.
	if spec, ok := d.Node.(*ast.TypeSpec); ok && d.refers != nil {
		for _, field := range fieldsOf(p.info.Defs[spec.Name].Type()) {
			p.names[spec.Name.Name+"."+field.Name()] = true
		}
	}
	for _, n := range d.refers {
		p.use(n)
	}
	return true
}

func (p *pruner) use(syntax ast.Node) {
	for n := range ast.Preorder(syntax) {
		switch n := n.(type) {
		case *ast.Ident:
			switch object := p.info.Uses[n].(type) {
			case *types.Var:
				p.used[object.Origin()] = true
			case *types.Func:
				p.used[object.Origin()] = true
			case types.Object:
				p.used[object] = true
			}
		case *ast.SelectorExpr:
			if p.info.Uses[n.Sel] == nil && !n.Sel.IsExported() {
				p.unbound[n.Sel.Name] = true
			}
		case *ast.CompositeLit:
			p.useUnkeyed(n)
		}
	}
}

// useUnkeyed notes that a literal without keys needs every field of its type.
func (p *pruner) useUnkeyed(literal *ast.CompositeLit) {
	if len(literal.Elts) == 0 || literal.Type == nil {
		return
	}
	object := p.info.Uses[firstName(literal.Type)]
	if _, keyed := literal.Elts[0].(*ast.KeyValueExpr); keyed || object == nil {
		return
	}
	for _, field := range fieldsOf(object.Type()) {
		p.used[field] = true
	}
}

func (f *File) removeAll(dead []piece) {
	inGroup := map[*ast.GenDecl]int{}
	for _, p := range dead {
		inGroup[p.group]++
	}
	for _, p := range dead {
		switch {
		case p.group == nil || inGroup[p.group] < len(p.group.Specs):
			f.remove(p.Pos(), p.End())
		case p.Node == p.group.Specs[0]:
			f.remove(p.group.Pos(), p.group.End())
		}
	}
}

func (p *pruner) pieces(d ast.Decl) (all []piece) {
	switch d := d.(type) {
	case *ast.FuncDecl:
		f := piece{Node: d, names: []*ast.Ident{d.Name}, refers: []ast.Node{d.Type, d.Body}}
		if d.Recv != nil {
			f.owner = p.info.Uses[firstName(d.Recv.List[0].Type)]
		}
		return []piece{f}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			one := piece{Node: spec, group: d, refers: []ast.Node{spec}}
			switch spec := spec.(type) {
			case *ast.ValueSpec:
				one.names = spec.Names
			case *ast.TypeSpec:
				one.names = []*ast.Ident{spec.Name}
				if fields := p.optionalFields(spec); fields != nil {
					one.refers, all = nil, append(all, fields...)
				}
			}
			all = append(all, one)
		}
		if isEnumeration(d) { // Its constants stand or fall together.
			var names []*ast.Ident
			for _, one := range all {
				names = append(names, one.names...)
			}
			return []piece{{Node: d, names: names, refers: []ast.Node{d}}}
		}
	}
	return all
}

func isEnumeration(d *ast.GenDecl) bool {
	return d.Tok == token.CONST && slices.ContainsFunc(d.Specs, func(s ast.Spec) bool { return s.(*ast.ValueSpec).Values == nil })
}

// optionalFields returns the fields of a struct that has a line for each, unless users can see it.
func (p *pruner) optionalFields(spec *ast.TypeSpec) (fields []piece) {
	s, ok := spec.Type.(*ast.StructType)
	if !ok || spec.Name.IsExported() && spec.Name.Name != specType || len(s.Fields.List) < 2 {
		return nil
	}
	for _, field := range s.Fields.List {
		fields = append(fields, piece{
			Node: field, names: field.Names, owner: p.info.Defs[spec.Name], refers: []ast.Node{field.Type},
			always: field.Names == nil, // What is embedded is used without its name.
		})
	}
	return fields
}

// firstName returns the first identifier in e, or nil.
func firstName(e ast.Expr) *ast.Ident {
	for n := range ast.Preorder(e) {
		if id, ok := n.(*ast.Ident); ok {
			return id
		}
	}
	return nil
}
