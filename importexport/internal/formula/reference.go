package formula

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
	"github.com/steelyard-app/steelyard/internal/sheet"
)

const (
	wordCharacter = `[\pL\pN\pM_.?\\\x{80}-\x{10FFFF}]`
	columnPart    = `(\$?[A-Za-z]{1,3})`
	rowPart       = `(\$?\d{1,7})`
)

var (
	wordPattern        = regexp.MustCompile(`^` + wordCharacter + `+`)
	plainSheetPattern  = regexp.MustCompile(`^((?:\[\d+\])?` + wordCharacter + `*(?::` + wordCharacter + `+)?)!`)
	quotedSheetPattern = regexp.MustCompile(`^'((?:[^']|'')+)'!`)
	cellsPattern       = regexp.MustCompile(`^(?:` + columnPart + rowPart + `(?::` + columnPart + rowPart + `)?|` +
		columnPart + `:` + columnPart + `|` + rowPart + `:` + rowPart + `)`)
	continuesPattern = regexp.MustCompile(`^(?:` + wordCharacter + `|[(\[!])`)
	bracketPattern   = regexp.MustCompile(`^\[((?:[^\[\]']|'.)*)\]`)
	escapePattern    = regexp.MustCompile(`'(.)`)
)

// qualifier reads the name of a sheet, if one comes next.
func (p *parser) qualifier(n *Node) bool {
	start := p.rest
	groups := p.match(quotedSheetPattern)
	if groups == nil {
		groups = p.match(plainSheetPattern)
		if groups == nil {
			return false
		}
		// In Plan!A1:Plan!B2, the colon is not one between sheets.
		if first, _, run := strings.Cut(groups[1], ":"); run && cellsPattern.FindString(first) == first {
			p.rest = start
			return false
		}
	}
	name := strings.TrimPrefix(strings.ReplaceAll(groups[1], "''", "'"), "[0]") // which is this workbook
	n.External = strings.Contains(name, "[")
	n.Sheet, n.LastSheet, _ = strings.Cut(name, ":")
	return true
}

// cells reads a cell, a range, or whole columns or rows, if they come next.
func (p *parser) cells(n *Node) bool {
	g := cellsPattern.FindStringSubmatch(p.rest)
	if g == nil {
		return false
	}
	length := len(g[0])
	if g[3] != "" && continuesPattern.MatchString(p.rest[length:]) { // as in A1:Q1_total
		length, g[3] = len(g[1]+g[2]), ""
	}
	if continuesPattern.MatchString(p.rest[length:]) { // as in LOG10(
		return false
	}
	var corners [2]Corner
	switch {
	case g[3] != "":
		corners = [2]Corner{{row(g[2]), column(g[1])}, {row(g[4]), column(g[3])}}
	case g[1] != "":
		corners = [2]Corner{{row(g[2]), column(g[1])}, {row(g[2]), column(g[1])}}
	case g[5] != "":
		corners = [2]Corner{{Coordinate{0, true}, column(g[5])}, {Coordinate{xlsx.Rows - 1, true}, column(g[6])}}
	default:
		corners = [2]Corner{{row(g[7]), Coordinate{0, true}}, {row(g[8]), Coordinate{xlsx.Columns - 1, true}}}
	}
	for _, c := range corners {
		if c.Row.Index < 0 || c.Row.Index >= xlsx.Rows || c.Column.Index >= xlsx.Columns {
			return false // a name, such as ZZZ1
		}
	}
	n.Kind, n.Corners, p.rest = Cells, corners, p.rest[length:]
	return true
}

func row(text string) Coordinate {
	digits, fixed := strings.CutPrefix(text, "$")
	number, _ := strconv.Atoi(digits)
	return Coordinate{number - 1, fixed}
}

func column(text string) Coordinate {
	at, _ := sheet.ParseAddress(text + "1")
	return Coordinate{at.Column, text[0] == '$'}
}

// table reads the brackets of Sales[Price] or Sales[[#This Row],[From]:[To]].
func (p *parser) table(n *Node) {
	n.Kind = Table
	add := func(item string) {
		item, thisRow := strings.CutPrefix(item, "@")
		if thisRow {
			n.Parts = append(n.Parts, "#this row")
		}
		if strings.HasPrefix(item, "#") {
			n.Parts = append(n.Parts, strings.ToLower(item))
		} else if item != "" {
			n.Columns = append(n.Columns, escapePattern.ReplaceAllString(item, "$1"))
		}
	}
	if groups := p.match(bracketPattern); groups != nil {
		add(groups[1])
		return
	}
	p.expect("[")
	add(p.accept("@"))
	for more := true; more; more = p.accept(",", ":") != "" {
		p.skipSpace()
		groups := p.match(bracketPattern)
		if groups == nil {
			p.fail()
			return
		}
		add(groups[1])
	}
	p.expect("]")
}
