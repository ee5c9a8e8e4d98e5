package figure

import (
	"bytes"
	"fmt"
	"image/color"
	"image/draw"
	"io"
	"log"
	"math"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/go-text/render"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

// typeface sets the text of saved charts in Liberation Sans, which is built in
// and has Arial's widths, and takes the characters that it lacks, such as
// Japanese, from the system's fonts.
type typeface struct {
	regular, bold *font.Face
	system        *fontscan.FontMap // loaded when first needed
	shaper        shaping.HarfbuzzShaper
	segmenter     shaping.Segmenter
}

func newTypeface() (*typeface, error) {
	regular, err := font.ParseTTF(bytes.NewReader(liberationsansregular.TTF))
	if err != nil {
		return nil, fmt.Errorf("loading the chart font: %w", err)
	}
	bold, err := font.ParseTTF(bytes.NewReader(liberationsansbold.TTF))
	if err != nil {
		return nil, fmt.Errorf("loading the chart font: %w", err)
	}
	return &typeface{regular: regular, bold: bold}, nil
}

// weight is a typeface in regular or bold.
type weight struct {
	*typeface
	isBold bool
}

// ResolveFace returns the font that has the character.
func (w weight) ResolveFace(r rune) *font.Face {
	face, aspect := w.regular, font.Aspect{Weight: font.WeightNormal}
	if w.isBold {
		face, aspect = w.bold, font.Aspect{Weight: font.WeightBold}
	}
	if _, has := face.NominalGlyph(r); has {
		return face
	}
	if w.system == nil {
		w.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		// Without system fonts the character shows as a box, as it does on screen.
		_ = w.system.UseSystemFonts("")
	}
	w.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}, Aspect: aspect})
	if fallback := w.system.ResolveFace(r); fallback != nil {
		return fallback
	}
	return face
}

func (t *typeface) shape(text string, bold bool, size float64) []shaping.Output {
	runes := []rune(text)
	input := shaping.Input{Text: runes, RunEnd: len(runes), Face: t.regular, Size: fixed.Int26_6(size * 64)}
	var runs []shaping.Output
	for _, run := range t.segmenter.Split(input, weight{t, bold}) {
		runs = append(runs, t.shaper.Shape(run))
	}
	return runs
}

func advance(run shaping.Output) float64 { return float64(run.Advance) / 64 }

func (t *typeface) measure(text string, bold bool) float64 {
	width := 0.0
	for _, run := range t.shape(text, bold, fileFontSize) {
		width += advance(run)
	}
	return width
}

func (t *typeface) draw(dst draw.Image, text string, bold bool, size float64, baseline Point, c color.Color) {
	renderer := render.Renderer{FontSize: float32(size), PixScale: 1, Color: c}
	for _, run := range t.shape(text, bold, size) {
		renderer.DrawShapedRunAt(run, dst, int(math.Round(baseline.X)), int(math.Round(baseline.Y)))
		baseline.X += advance(run)
	}
}
