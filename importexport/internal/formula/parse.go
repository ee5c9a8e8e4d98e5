package formula

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Limits, both above Excel's own.
const (
	longest = 40_000 // bytes
	deepest = 500    // levels of nesting
)

type parser struct {
	rest  string
	depth int
	err   error
}

// Parse reads a formula, with or without its equals sign. A list of references
// needs no parentheses, as in a defined name.
func Parse(text string) (*Node, error) {
	if len(text) > longest {
		return nil, fmt.Errorf("it is longer than %d characters", longest)
	}
	p := &parser{rest: strings.TrimPrefix(strings.TrimSpace(text), "=")}
	n := p.list()
	if p.skipSpace(); p.rest != "" {
		p.fail()
	}
	if p.err != nil {
		return nil, p.err
	}
	return n, nil
}

// fail records the first fault, and drops the rest of the text so that parsing ends.
func (p *parser) fail() *Node {
	switch {
	case p.err != nil:
	case p.depth > deepest:
		p.err = fmt.Errorf("it is nested more than %d levels deep", deepest)
	case p.rest == "":
		p.err = errors.New("it ends too soon")
	default:
		p.err = fmt.Errorf("it makes no sense from %.20q on", p.rest)
	}
	p.rest = ""
	return &Node{}
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeft(p.rest, " \t\r\n") }

// accept takes the first of the symbols that comes next, and returns it.
func (p *parser) accept(symbols ...string) string {
	ahead := strings.TrimLeft(p.rest, " \t\r\n")
	for _, symbol := range symbols {
		if rest, found := strings.CutPrefix(ahead, symbol); found {
			p.rest = rest
			return symbol
		}
	}
	return ""
}

func (p *parser) expect(symbol string) {
	if p.accept(symbol) == "" {
		p.fail()
	}
}

// match takes what a pattern matches next, and returns its groups, or nil.
func (p *parser) match(pattern *regexp.Regexp) []string {
	groups := pattern.FindStringSubmatch(p.rest)
	if groups != nil {
		p.rest = p.rest[len(groups[0]):]
	}
	return groups
}

func binary(operator string, left, right *Node) *Node {
	return &Node{Kind: Binary, Text: operator, Args: []*Node{left, right}}
}

func (p *parser) list() *Node {
	n := p.expression(0)
	for p.accept(",") != "" {
		n = binary(",", n, p.expression(0))
	}
	return n
}

// operators go from the loosest to the tightest. All group to the left, even ^.
var operators = [][]string{{"<=", ">=", "<>", "<", ">", "="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

func (p *parser) expression(level int) *Node {
	if level == len(operators) {
		n := p.signed()
		for p.accept("%") != "" {
			n = &Node{Kind: Percent, Args: []*Node{n}}
		}
		return n
	}
	n := p.expression(level + 1)
	for operator := p.accept(operators[level]...); operator != ""; operator = p.accept(operators[level]...) {
		n = binary(operator, n, p.expression(level+1))
	}
	return n
}

// signed binds tighter than ^, so that -A1^2 is (-A1)^2, as in Excel.
func (p *parser) signed() *Node {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > deepest {
		return p.fail()
	}
	switch p.accept("-", "+", "@") {
	case "-":
		return &Node{Kind: Negate, Args: []*Node{p.signed()}}
	case "+":
		return p.signed()
	case "@":
		return &Node{Kind: Call, Text: "SINGLE", Args: []*Node{p.signed()}}
	}
	n := p.span()
	for n.mayRefer() && intersectionPattern.MatchString(p.rest) {
		n = binary(" ", n, p.span())
	}
	return n
}

func (n *Node) mayRefer() bool {
	return n.Kind == Cells || n.Kind == Name || n.Kind == Table || n.Kind == Call || n.Kind == Binary
}

func (p *parser) span() *Node {
	n := p.primary()
	for p.accept(":") != "" {
		n = binary(":", n, p.primary())
	}
	return n
}

var (
	intersectionPattern = regexp.MustCompile(`^ +[\pL_$'(\\]`)
	numberPattern       = regexp.MustCompile(`^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
	textPattern         = regexp.MustCompile(`^"((?:[^"]|"")*)"`)
	errorPattern        = regexp.MustCompile(`^#(?:N/A|[A-Z/0_]+[!?])`)
)

func (p *parser) primary() *Node {
	switch p.accept("(", "{") {
	case "(":
		n := p.list()
		p.expect(")")
		return n
	case "{":
		return p.array()
	}
	p.skipSpace()
	if groups := p.match(textPattern); groups != nil {
		return &Node{Kind: Text, Text: strings.ReplaceAll(groups[1], `""`, `"`)}
	}
	n := &Node{}
	qualified := p.qualifier(n)
	if groups := p.match(errorPattern); groups != nil {
		p.cells(n) // a deleted sheet leaves #REF!A1
		return &Node{Kind: Error, Text: groups[0]}
	}
	if p.cells(n) {
		if rest, spills := strings.CutPrefix(p.rest, "#"); spills {
			p.rest = rest
			return &Node{Kind: Call, Text: "ANCHORARRAY", Args: []*Node{n}}
		}
		return n
	}
	if digits := numberPattern.FindString(p.rest); digits != "" && !qualified {
		number, err := strconv.ParseFloat(digits, 64)
		if err != nil {
			return p.fail()
		}
		p.rest = p.rest[len(digits):]
		return &Node{Kind: Number, Number: number}
	}
	return p.named(n)
}

// named reads what starts with a word: a call, a table, a truth value or a name.
func (p *parser) named(n *Node) *Node {
	n.Kind, n.Text = Name, wordPattern.FindString(p.rest)
	p.rest = p.rest[len(n.Text):]
	switch {
	case strings.HasPrefix(p.rest, "["):
		p.table(n)
	case n.Text == "":
		return p.fail()
	case strings.HasPrefix(p.rest, "("):
		p.call(n)
	case strings.EqualFold(n.Text, "TRUE"):
		return &Node{Kind: Bool, Number: 1}
	case strings.EqualFold(n.Text, "FALSE"):
		return &Node{Kind: Bool}
	}
	return n
}

func (p *parser) call(n *Node) {
	// Functions newer than Excel 2007 are stored with prefixes.
	n.Kind, n.Text = Call, strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(n.Text), "_XLFN."), "_XLWS.")
	if p.expect("("); p.accept(")") != "" {
		return
	}
	for more := true; more; more = p.accept(",") != "" {
		if p.skipSpace(); strings.HasPrefix(p.rest, ",") || strings.HasPrefix(p.rest, ")") {
			n.Args = append(n.Args, &Node{})
		} else {
			n.Args = append(n.Args, p.expression(0))
		}
	}
	p.expect(")")
}

func (p *parser) array() *Node {
	n := &Node{Kind: Array}
	for more := true; more; more = p.accept(";") != "" {
		before := len(n.Args)
		for more := true; more; more = p.accept(",") != "" {
			n.Args = append(n.Args, p.signed())
		}
		if before == 0 {
			n.Width = len(n.Args)
		} else if len(n.Args)-before != n.Width {
			return p.fail()
		}
	}
	p.expect("}")
	return n
}
