package calc

import (
	"fmt"
	"math"

	"github.com/steelyard-app/steelyard/importexport/internal/xlsx"
)

// A computed result agrees with a saved one if they differ by no more than the
// first share of its size plus the second of the size of its terms. Some programs save only 10 digits.
const (
	resultTolerance = 1e-7
	termTolerance   = 1e-8
)

func agrees(v value, saved xlsx.Cell) bool {
	got, scale := v.saved()
	if got.Kind == xlsx.Bool && saved.Kind == xlsx.Number { // as LibreOffice may save it
		got.Kind = xlsx.Number
	}
	return got.Kind == saved.Kind && (got.Kind == xlsx.Error || got.Text == saved.Text &&
		math.Abs(got.Number-saved.Number) <= resultTolerance*math.Abs(saved.Number)+termTolerance*scale)
}

// check refuses a translation that does not give the saved result.
func (f *frame) check(v value, saved xlsx.Cell) {
	if saved.Kind == xlsx.Blank {
		f.Unchecked++
		return
	}
	// A blank changing cell is 0 in the model, but AVERAGE skips it and MMULT fails on it.
	if agrees(v, saved) || f.twin != nil && agrees(f.twin.frameAt(f.place).cell(f.place), saved) {
		return
	}
	got, _ := v.saved()
	advice := "If the saved result is stale, recalculate the workbook (Ctrl+Alt+F9) and save it"
	if f.book.Manual {
		advice = "The workbook is set to manual calculation: recalculate it (F9) and save it"
	}
	f.refuse("at the saved values, =%s comes to %s here, but the file has %s. %s",
		saved.Formula.Text, describe(got), describe(saved), advice)
}

func describe(c xlsx.Cell) string {
	switch c.Kind {
	case xlsx.Error:
		return "an error"
	case xlsx.Text:
		return fmt.Sprintf("the text %q", c.Text)
	}
	return fromCell(c).asText()
}
