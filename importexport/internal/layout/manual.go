package layout

// A Shape is a layout that can be named by hand.
type Shape string

// The shapes.
const (
	Matrix              Shape = "matrix"
	RowPerRespondent    Shape = "row-per-respondent"
	ColumnPerRespondent Shape = "column-per-respondent"
	RowPerPair          Shape = "row-per-pair"
	Ticks               Shape = "ticks"
)

// Shapes lists every shape.
var Shapes = []Shape{Matrix, RowPerRespondent, ColumnPerRespondent, RowPerPair, Ticks}

var shapeTitles = map[Shape]string{
	Matrix:              "A square matrix, or several one below another",
	RowPerRespondent:    "A row per respondent, a column per pair (1–2, 1–3, …, 2–3, …)",
	ColumnPerRespondent: "A column per respondent, a row per pair (1–2, 1–3, …, 2–3, …)",
	RowPerPair:          "A list of pairs: item, item, judgment",
	Ticks:               "A row per pair, with a tick in one of 9 or 17 columns",
}

// Title describes the shape; it is empty for an unknown one.
func (s Shape) Title() string { return shapeTitles[s] }

// Manual says by hand where the judgments are.
type Manual struct {
	Range string
	Shape Shape
	Items []string
}
