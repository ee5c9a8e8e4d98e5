package ahp

import "cmp"

// A RandomIndex names a table of the mean inconsistency of random judgments,
// against which the consistency ratio is measured.
type RandomIndex string

// RandomIndices lists every table, the default first.
func RandomIndices() []RandomIndex {
	return []RandomIndex{
		"saaty-2005", "saaty-classic", "donegan-dodd", "alonso-lamata", "alonso-lamata-formula", "agoston-csato",
	}
}

// Title returns the table's name for people.
func (r RandomIndex) Title() string { return r.table().title }

type randomIndexTable struct {
	title string
	// values starts at 3 items. Alonso and Lamata's formula continues it.
	values []float64
}

var randomIndexTables = map[RandomIndex]randomIndexTable{
	"saaty-2005": {"Saaty (2005)", []float64{
		0.52, 0.89, 1.11, 1.25, 1.35, 1.40, 1.45, 1.49, 1.52, 1.54, 1.56, 1.58, 1.59,
	}},
	"saaty-classic": {"Saaty (classic)", []float64{
		0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59,
	}},
	"donegan-dodd": {"Donegan and Dodd", []float64{
		0.4914, 0.8286, 1.0591, 1.1797, 1.2519, 1.3171, 1.3733, 1.4055, 1.4213,
		1.4497, 1.4643, 1.4822, 1.4969, 1.5078, 1.5153, 1.5262, 1.5313, 1.5371,
	}},
	"alonso-lamata": {"Alonso and Lamata (table)", []float64{
		0.5247, 0.8816, 1.1086, 1.2479, 1.3417, 1.4057, 1.4499, 1.4854, 1.5140, 1.5365, 1.5551, 1.5713, 1.5838,
	}},
	"alonso-lamata-formula": {"Alonso and Lamata (formula)", nil},
	"agoston-csato":         {"Ágoston and Csató (allows for blanks)", nil},
}

// doneganDoddTail is the sparse end of that table, which is interpolated.
var doneganDoddTail = []struct{ items, value float64 }{
	{20, 1.5371}, {25, 1.5619}, {30, 1.5772}, {40, 1.5976}, {50, 1.6102},
	{60, 1.6178}, {70, 1.6237}, {80, 1.6277}, {90, 1.6213}, {100, 1.6339}, {MaxItems, 1.6339},
}

// agostonCsato is indexed by the number of items, then of blanks.
var agostonCsato = map[int][]float64{
	4: {0.884, 0.583, 0.306, 0.053},
	5: {1.109, 0.925, 0.739, 0.557, 0.379, 0.212, 0.059},
	6: {1.249, 1.128, 1.007, 0.883, 0.758, 0.634, 0.510, 0.389, 0.271, 0.161},
	7: {1.341, 1.256},
}

func (r RandomIndex) table() randomIndexTable { return randomIndexTables[cmp.Or(r, "saaty-2005")] }

// value returns the random index for at least three items.
func (r RandomIndex) value(items, blanks int) float64 {
	n := float64(items)
	if values := r.table().values; items-3 < len(values) {
		return values[items-3]
	}
	switch r {
	case "donegan-dodd":
		for k, to := range doneganDoddTail[1:] {
			if from := doneganDoddTail[k]; n <= to.items {
				return from.value + (to.value-from.value)*(n-from.items)/(to.items-from.items)
			}
		}
	case "agoston-csato":
		if row := agostonCsato[items]; blanks < len(row) {
			return row[blanks]
		}
		return (1 - 2*float64(blanks)/((n-1)*(n-2))) * RandomIndex("alonso-lamata").value(items, 0)
	}
	return (1.7699*n - 4.3513) / (n - 1)
}

// consistencyRatio returns (λmax − n)/(n − 1) over the random index. Fewer than
// n judgments, as with two items, cannot contradict each other.
func (r RandomIndex) consistencyRatio(lambdaMax float64, items, blanks int) float64 {
	if items*(items-1)/2-blanks < items {
		return 0
	}
	n := float64(items)
	return (lambdaMax - n) / (n - 1) / r.value(items, blanks)
}
