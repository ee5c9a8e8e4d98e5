package edit

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/internal/sheet"
	"github.com/steelyard-app/steelyard/solvers/ahp"
)

// Cells splits text copied from a spreadsheet into rows of equal length.
func Cells(text string) [][]string {
	var rows [][]string
	width := 0
	// Line by line, as a csv.Reader would drop the empty rows.
	for line := range strings.Lines(text) {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.LazyQuotes = '\t', true
		row, _ := reader.Read() // With lazy quotes, only an empty line fails.
		for i := range row {
			row[i] = report.FromInert(strings.TrimSpace(row[i]))
		}
		rows, width = append(rows, row), max(width, len(row), 1)
	}
	for i, row := range rows {
		rows[i] = append(row, make([]string, width-len(row))...)
	}
	return rows
}

// Paste writes a block of cells into a matrix, whole or not at all. Row 0 and
// column 0 hold the names, so the first judgment is at (1, 2). The matrix grows
// to fit. A block with names along its top and side always goes to the corner.
func Paste(s ahp.Study, t Target, row, col int, cells [][]string) (ahp.Study, error) {
	if len(cells) == 0 {
		return s, errors.New("the clipboard holds no text")
	}
	if len(cells) > 1 && len(cells[0]) > 1 && cells[0][1] != "" && strings.EqualFold(cells[0][1], cells[1][0]) &&
		(isName(cells[0][1]) || cells[0][0] == "") {
		row, col = 0, 0
	}
	b := block{cells: cells, row: row - 1, col: col - 1}
	if b.size() > ahp.MaxItems {
		return s, fmt.Errorf("the block would make %d items, and the limit is %d", b.size(), ahp.MaxItems)
	}
	pasted, items, err := b.placeItems(s, t.Comparison)
	if err != nil {
		return s, err
	}
	judgments, err := b.judgments(pasted.Comparisons[t.Comparison].Items, items)
	if err != nil {
		return s, err
	}
	return Judge(pasted, t, judgments...), nil
}

func isName(text string) bool {
	_, number := sheet.ParseNumber(text)
	return !number && !sheet.IsBlank(text)
}

// A block is pasted cells. The first lies at (row, col), where -1 is the header.
type block struct {
	cells    [][]string
	row, col int
}

func (b block) size() int {
	return max(b.row+len(b.cells), b.col+len(b.cells[0]))
}

func (b block) at(i, j int) (text string, covered bool) {
	i, j = i-b.row, j-b.col
	if i < 0 || j < 0 || i >= len(b.cells) || j >= len(b.cells[0]) {
		return "", false
	}
	return b.cells[i][j], true
}

// placeItems adds and renames items as the block requires, and returns the item
// for each of its positions. If the block names the items that the comparison
// has, in any order, its judgments follow the names.
func (b block) placeItems(s ahp.Study, c int) (ahp.Study, []int, error) {
	old := s.Comparisons[c].Items
	grown := slices.Clone(old)
	for len(grown) < b.size() {
		grown = append(grown, FreshName("Item", grown))
	}
	names := slices.Clone(grown)
	byName, byPosition := make([]int, b.size()), make([]int, b.size())
	for k := range b.size() {
		top, _ := b.at(-1, k)
		side, _ := b.at(k, -1)
		if top != "" && side != "" && !strings.EqualFold(top, side) {
			return s, nil, fmt.Errorf("item %d is “%s” along the top but “%s” down the side", k+1, top, side)
		}
		if name := max(top, side); name != "" {
			names[k] = name
		}
		byName[k], byPosition[k] = indexOf(old, names[k]), k
	}
	if !slices.Contains(byName, -1) && (b.size() < 2 || checkItems(names[:b.size()]) == nil) {
		return s, byName, nil
	}
	for k, i := range byName {
		if i >= 0 && i != k {
			return s, nil, fmt.Errorf("“%s” is in another place in the block than in the matrix: add the new items first", old[i])
		}
	}
	s, err := SetItems(s, c, grown)
	if err != nil {
		return s, nil, err
	}
	s, err = renameItems(s, c, names)
	return s, byPosition, err
}

func (b block) judgments(names []string, items []int) ([]Judgment, error) {
	var judgments []Judgment
	for i := range items {
		for j := i; j < len(items); j++ {
			upper, hasUpper := b.at(i, j)
			lower, hasLower := b.at(j, i)
			if !hasUpper && !hasLower {
				continue
			}
			ratio, err := mirrored(upper, lower)
			if i == j && (err != nil || ratio != 0 && ratio != 1) {
				err = errors.New("an item against itself must be 1")
			}
			if err != nil {
				return nil, fmt.Errorf("%s against %s: %w", names[items[i]], names[items[j]], err)
			}
			judgments = append(judgments, Judgment{items[i], items[j], ratio})
		}
	}
	return judgments, nil
}

// mirrorTolerance is the rounding of a number below 1 shown with two decimals.
const mirrorTolerance = 0.0051

// mirrored reads a judgment from a cell and its mirror, either of which may be
// blank. Where both are given, the one above 1 is the exact one.
func mirrored(upperText, lowerText string) (float64, error) {
	upper, err := sheet.ParseJudgment(upperText)
	if err != nil {
		return 0, err
	}
	lower, err := sheet.ParseJudgment(lowerText)
	switch {
	case err != nil || lower == 0:
		return upper, err
	case upper != 0 && math.Abs(min(upper, lower)-1/max(upper, lower)) > mirrorTolerance:
		return 0, fmt.Errorf("%s and its mirror cell, %s, are not inverses", upperText, lowerText)
	case upper >= lower:
		return upper, nil
	}
	return 1 / lower, nil
}
