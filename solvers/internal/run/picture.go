package run

// Picture is a method's own view of a problem, as plain data. It is shown as it
// is, so objective values in it are in the user's sense. Points that are not
// finite are dropped.
type Picture struct {
	Title  string
	XLabel string
	YLabel string
	Series []Series
	Grid   *Grid
}

// Style says how a series is drawn.
type Style string

// The styles.
const (
	Dots     Style = "dots"     // a mark at each point
	Line     Style = "line"     // a line through the points in order
	Segments Style = "segments" // a line from point 0 to 1, from 2 to 3, and so on
	Optimum  Style = "optimum"  // a highlighted mark at each point
)

// Series is a named list of (x, y) points.
type Series struct {
	Name   string
	Style  Style
	Points [][2]float64
}

// Grid holds values to draw contours from: Values[i][j] is the value at
// (X[j], Y[i]), or NaN where there is none.
type Grid struct {
	X      []float64
	Y      []float64
	Values [][]float64
}
