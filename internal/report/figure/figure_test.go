package figure

import (
	"bytes"
	"encoding/xml"
	"flag"
	"image/png"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/internal/report/reporttest"
)

var testStyle = Style{
	Background: rgb(0xFFFFFF), FontSize: 12,
	Measure: func(text string, _ bool) float64 { return 6 * float64(report.Width(text)) },
}

func shapesOf[T Shape](shapes []Shape) []T {
	var found []T
	for _, shape := range shapes {
		if s, ok := shape.(T); ok {
			found = append(found, s)
		}
	}
	return found
}

func TestBarsAreInProportion(t *testing.T) {
	chart := report.BarChart{Categories: []string{"a", "b", "c", "d"}, Series: []report.BarSeries{{Values: []float64{6, math.NaN(), 2, -3}}}}
	bars := shapesOf[Box](Layout(chart, 400, 0, testStyle))
	if len(bars) != 3 {
		t.Fatalf("%d bars, want 3", len(bars))
	}
	if math.Abs(bars[0].Width()-3*bars[1].Width()) > 1e-9 || math.Abs(bars[0].Width()-2*bars[2].Width()) > 1e-9 || bars[2].Right != bars[0].Left {
		t.Errorf("bars for 6, 2 and -3: %v", bars)
	}
}

func TestManyBarsEndWithACount(t *testing.T) {
	chart := report.BarChart{Series: []report.BarSeries{{Values: make([]float64, 5000)}}}
	for i := range 5000 {
		chart.Categories = append(chart.Categories, strconv.Itoa(i))
	}
	labels := shapesOf[Label](Layout(chart, 400, 0, testStyle))
	if last := labels[len(labels)-1]; last.Text != "and 4,800 more" || last.At.Y > Height(chart, 400, testStyle) {
		t.Errorf("the last label is %+v", last)
	}
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		low, high float64
		format    report.Format
		want      string
	}{
		{0, 1, report.AsPercent, "0% 20% 40% 60% 80% 100%"},
		{-0.31, 0.1, report.AsNumber, "-0.3 -0.2 -0.1 0 0.1"},
		{417.655, 417.672, report.AsNumber, "417.655 417.660 417.665 417.670"},
		{0, 2, report.AsInteger, "0 1 2"},
		{0, 3e12, report.AsNumber, "0 1e+12 2e+12 3e+12"},
	} {
		var labels []string
		for _, tick := range ticks(report.Interval{Low: c.low, High: c.high}, 5, c.format) {
			labels = append(labels, tick.label)
		}
		if diff := cmp.Diff(c.want, strings.Join(labels, " ")); diff != "" {
			t.Error(diff)
		}
	}
}

func TestLevelLinesOfAConeAreCircles(t *testing.T) {
	cone := &report.Contour{}
	for i := range 41 {
		cone.X = append(cone.X, float64(i-20))
	}
	cone.Y = cone.X
	for _, y := range cone.Y {
		var row []float64
		for _, x := range cone.X {
			row = append(row, math.Hypot(x, y))
		}
		cone.Z = append(cone.Z, row)
	}
	segments, radii := LevelLines(cone), levels(cone)
	if len(segments) < 100 {
		t.Fatalf("only %d segments", len(segments))
	}
	for _, s := range segments {
		if !slices.ContainsFunc(radii, func(r float64) bool {
			return math.Abs(math.Hypot(s[0].X, s[0].Y)-r) < 0.02 && math.Abs(math.Hypot(s[1].X, s[1].Y)-r) < 0.02
		}) {
			t.Fatalf("%v is on none of the circles %v", s, radii)
		}
	}
}

func TestSimplifyKeepsASpike(t *testing.T) {
	line := make([]Point, 10_000)
	for i := range line {
		line[i].X = float64(i) / 20
	}
	line[7777].Y = 3
	if got := simplify(line); len(got) > 100 || !slices.Contains(got, line[7777]) || got[len(got)-1] != line[9999] {
		t.Errorf("simplified to %v", got)
	}
}

func TestAnyDataStaysInsideTheFigure(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	value := rapid.OneOf(rapid.Float64(), rapid.Float64Range(-9, 9), rapid.SampledFrom([]float64{0, 1, 1 + 1e-15, math.NaN(), math.Inf(1)}))
	point := rapid.Custom(func(t *rapid.T) Point { return pt(value.Draw(t, "x"), value.Draw(t, "y")) })
	rapid.Check(t, func(t *rapid.T) {
		a, b := point.Draw(t, "a"), point.Draw(t, "b")
		chart := report.XYChart{
			X:       report.Axis{Min: a.X, Max: b.X},
			Series:  []report.Series{{Style: report.Style(rapid.IntRange(0, 2).Draw(t, "style")), Points: rapid.SliceOf(point).Draw(t, "points")}},
			Marks:   []report.Mark{{X: a.X, Y: a.Y, Label: "mark"}},
			Markers: []report.Marker{{X: b.Y, Label: "marker"}},
			Bands:   []report.Band{{From: a.Y, To: b.Y}},
		}
		figure := Rect{0, 0, 500, 300}
		for _, shape := range Layout(chart, figure.Right, figure.Bottom, testStyle) {
			var points []Point
			switch s := shape.(type) {
			case Stroke:
				points = s.Points
			case Dot:
				points = []Point{s.Center}
			case Box:
				points = []Point{pt(s.Left, s.Top), pt(s.Right, s.Bottom)}
			case Label:
				points = []Point{s.At, pt(s.At.X+testStyle.Measure(s.Text, s.Bold), s.At.Y)}
			}
			if slices.ContainsFunc(points, func(p Point) bool { return !figure.grown(1).contains(p) }) {
				t.Fatalf("%+v is outside", shape)
			}
		}
	})
}

func TestSVGKeepsNames(t *testing.T) {
	var file bytes.Buffer
	if err := WriteSVG(&file, reporttest.Bars()); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(file.Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range append([]string{"53.7%"}, reporttest.Names[:3]...) {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("%q is not among %q", want, svg.Texts)
		}
	}
}

func TestPNGDrawsJapanese(t *testing.T) {
	ink := func(title string) int {
		var file bytes.Buffer
		if err := WritePNG(&file, report.BarChart{Title: title}); err != nil {
			t.Fatal(err)
		}
		img, err := png.Decode(&file)
		if err != nil {
			t.Fatal(err)
		}
		dark := 0
		for y := range img.Bounds().Dy() {
			for x := range img.Bounds().Dx() {
				if _, green, _, _ := img.At(x, y).RGBA(); green < 0x8000 {
					dark++
				}
			}
		}
		return dark
	}
	if latin, both := ink("A"), ink("A品質"); latin == 0 || both <= latin {
		t.Errorf("%d dark pixels for A, and %d with two kanji after it", latin, both)
	}
}
