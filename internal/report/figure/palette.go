package figure

import "image/color"

// The series colours are Okabe and Ito's, which stay distinct under the common
// kinds of colour blindness, with a violet and a grey for their yellow and
// black. The palette for dark backgrounds is lighter.
var (
	onLight = []uint32{0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x5D3A9B, 0x808080}
	onDark  = []uint32{0x56B4E9, 0xE69F00, 0x2BBF94, 0xDE93BD, 0x3478D1, 0xE8702A, 0xB9A5F0, 0xA8A8A8}
)

// PrintColor returns the colour of the i-th series on white paper.
func PrintColor(i int) color.NRGBA { return rgb(onLight[i%len(onLight)]) }

// Dashed reports whether the i-th series is drawn dashed, to tell it from the
// earlier series of the same colour.
func Dashed(i int) bool { return i/len(onLight)%2 == 1 }

func (s Style) seriesColor(i int) color.NRGBA {
	if s.Background.G < s.Text.G {
		return rgb(onDark[i%len(onDark)])
	}
	return PrintColor(i)
}

// tint returns the background mixed with the given share of a colour.
func (s Style) tint(c color.NRGBA, share float64) color.NRGBA {
	mix := func(from, to uint8) uint8 { return uint8(float64(from) + share*(float64(to)-float64(from))) }
	return color.NRGBA{R: mix(s.Background.R, c.R), G: mix(s.Background.G, c.G), B: mix(s.Background.B, c.B), A: 0xFF}
}

func translucent(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(opacity * float64(c.A))
	return c
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}
