package syntax

import "strings"

// header reads the name, alias and indexing of a declaration, and records it.
func (p *parser) header(role Role, table map[string]*Declaration) *Declaration {
	name := p.name()
	if reserved[name.text] && role <= VarRole {
		p.fail(name.pos, "%s is a reserved word; choose another name", name.text)
	}
	if earlier := table[name.text]; earlier != nil {
		hint := ""
		if role == earlier.Role && role <= ParamRole && earlier.Value == nil {
			hint = "; to give its data, write `data;` before this line"
		}
		p.fail(name.pos, "%s is already declared on line %d%s", name.text, 1+strings.Count(p.file.Text[:earlier.Pos], "\n"), hint)
	}
	d := p.declare(role, name)
	if p.token.kind == stringToken {
		d.Label = unquote(p.token.text)
		p.advance()
	}
	d.Indexing = p.optionalIndexing()
	table[d.Name] = d
	return d
}

func (p *parser) declare(role Role, name token) *Declaration {
	d := &Declaration{Role: role, Number: len(p.file.Declarations), Pos: name.pos, Name: name.text}
	p.file.Declarations = append(p.file.Declarations, d)
	return d
}

// declaration reads a set, parameter or variable.
func (p *parser) declaration() {
	role, attribute := SetRole, p.setAttribute
	switch p.name().text {
	case "param":
		role, attribute = ParamRole, p.paramAttribute
	case "var":
		role, attribute = VarRole, p.varAttribute
	}
	if role == ParamRole && p.token.text == ":" {
		p.fail(p.token.pos, "a table of data belongs after a line that says `data;`")
	}
	d := p.header(role, p.names)
	for p.accept(",") || attribute(d) {
		if d.Value != nil && d.Default != nil {
			p.fail(d.Pos, "%s has a definition, so it cannot have a default or start value too", d.Name)
		}
	}
	switch {
	case role == SetRole:
		d.Dim = max(d.Dim, 1)
	case role == VarRole && d.Value != nil && d.Integer:
		p.fail(d.Pos, "the defined variable %s cannot be integer; declare it without = and add a constraint", d.Name)
	}
	if p.token.kind == nameToken && !statementWords[p.token.text] {
		if hint := Suggest(p.token.text, []string{"integer", "binary", "default", "symbolic", "within", "ordered"}); hint != "" {
			p.fail(p.token.pos, "%s is not an attribute of a %s%s", p.token.text, role, hint)
		}
	}
	p.expect(";")
}

// once stores an attribute that may be given only once.
func (p *parser) once(field **Node, value *Node) {
	if *field != nil {
		p.fail(value.Pos, "a value was already given")
	}
	*field = value
}

func (p *parser) setAttribute(d *Declaration) bool {
	operand := func() *Node {
		p.advance()
		n := p.set(unionLevel)
		if !n.isEmptySet() {
			p.settleDim(d, n.Pos, int(n.Dim))
		}
		return n
	}
	switch t := p.token; t.text {
	case "dimen":
		p.advance()
		dim, ok := ParseNumber(p.token.text)
		if !ok || dim < 1 || dim > maxDim || dim != float64(int(dim)) {
			p.fail(p.token.pos, "dimen needs a whole number from 1 to %d", maxDim)
		}
		p.settleDim(d, p.token.pos, int(dim))
		p.advance()
	case "within", "in":
		d.Restrictions = append(d.Restrictions, Restriction{"within", operand()})
	case "=", ":=":
		p.once(&d.Value, operand())
	case "default":
		p.once(&d.Default, operand())
	case "ordered", "circular":
		d.Circular = t.text == "circular"
		if p.advance(); p.token.text == "by" {
			p.lacks(t.pos, "ordering a set by another")
		}
	default:
		return false
	}
	return true
}

func (p *parser) settleDim(d *Declaration, pos Pos, dim int) {
	if d.Dim != 0 && d.Dim != dim {
		p.fail(pos, "the members of %s have %s, but these have %d", d.Name, counted(d.Dim, "component"), dim)
	}
	d.Dim = dim
}

func (p *parser) paramAttribute(d *Declaration) bool {
	switch word := p.token.text; word {
	case "symbolic":
		d.Symbolic = true
		p.advance()
	case "=", ":=":
		p.advance()
		if d.Binary {
			p.once(&d.Value, p.scalar(orLevel))
		} else {
			p.once(&d.Value, p.scalar(concatLevel))
		}
	case "<", ">", "!=":
		p.advance()
		d.Restrictions = append(d.Restrictions, Restriction{word, p.scalar(concatLevel)})
	case "in", "within":
		p.advance()
		d.Restrictions = append(d.Restrictions, Restriction{"in", p.setOfDim(1)})
	default:
		return p.numberAttribute(d)
	}
	return true
}

func (p *parser) varAttribute(d *Declaration) bool {
	switch t := p.token; t.text {
	case "=":
		p.advance()
		p.once(&d.Value, p.scalar(concatLevel))
	case ":=":
		p.advance()
		p.once(&d.Default, p.scalar(concatLevel))
	case "<", ">":
		p.fail(t.pos, "a bound cannot be strict; write %s=", t.text)
	case "in":
		p.lacks(t.pos, "restricting a variable to a set")
	case "coeff", "cover", "obj", "suffix":
		p.lacks(t.pos, "the attribute "+t.text)
	default:
		return p.numberAttribute(d)
	}
	return true
}

// numberAttribute reads an attribute that parameters and variables share.
func (p *parser) numberAttribute(d *Declaration) bool {
	switch word := p.token.text; word {
	case "integer", "binary", "logical":
		d.Integer, d.Binary = true, d.Binary || word != "integer"
		p.advance()
	case "<=", ">=":
		p.advance()
		d.Restrictions = append(d.Restrictions, Restriction{word, p.scalar(concatLevel)})
	case "default":
		p.advance()
		p.once(&d.Default, p.scalar(concatLevel))
	default:
		return false
	}
	return true
}

func (p *parser) objective() {
	maximize := p.name().text == "maximize"
	d := p.header(ObjectiveRole, p.rows)
	p.colonAfter(d)
	d.Maximize, d.Value = maximize, p.scalar(concatLevel)
	p.expect(";")
}

func (p *parser) colonAfter(d *Declaration) {
	if !p.accept(":") {
		p.fail(p.token.pos, "expected a colon after the %s's name, %s, but found %s", d.Role, d.Name, p.found())
	}
}

func (p *parser) constraint() {
	d := p.header(ConstraintRole, p.rows)
	p.colonAfter(d)
	d.Sides = []*Node{p.scalar(concatLevel)}
	for {
		switch t := p.token; t.text {
		case "<=", ">=", "=":
			if rest := p.file.Text[t.pos:]; strings.HasPrefix(rest, "==>") || strings.HasPrefix(rest, "<==") {
				p.lacks(t.pos, "a logical constraint")
			}
			if d.Relation != "" && (d.Relation != t.text || t.text == "=" || len(d.Sides) == 3) {
				p.fail(t.pos, "a range has the form a <= b <= c or a >= b >= c")
			}
			p.advance()
			d.Relation, d.Sides = t.text, append(d.Sides, p.scalar(concatLevel))
		case "<", ">":
			p.fail(t.pos, "a constraint cannot be strict; write %s=", t.text)
		case "!=", "and", "or":
			p.lacks(t.pos, "a logical constraint ("+t.text+")")
		case "complements":
			p.lacks(t.pos, "a complementarity constraint")
		default:
			if d.Relation == "" && t.text == ";" {
				p.expected("<=, >= or =")
			}
			p.expect(";")
			return
		}
	}
}

func (p *parser) check() {
	d := p.declare(CheckRole, p.name())
	d.Indexing = p.optionalIndexing()
	p.accept(":")
	d.Value = p.scalar(orLevel)
	p.expect(";")
}
