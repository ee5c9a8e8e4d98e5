package sheet

import (
	"bytes"
	"errors"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// Western is the Book.Encoding of text in Windows code page 1252.
const Western = "Western (Windows-1252)"

// A codePage is a legacy encoding and a way to tell how much a decoded
// character looks like its language. Likeness is about 1 for each byte of a
// usual character in a usual place, and 0 or less otherwise.
type codePage struct {
	name     string
	encoding encoding.Encoding
	likeness func(c character) float64
}

// A character is a decoded non-ASCII rune, its neighbours and its code in the code page.
type character struct {
	before, r, after rune
	code             int
}

// The first of equally likely code pages wins.
var codePages = []codePage{
	{Western, charmap.Windows1252, likeWestern},
	{"Cyrillic (Windows-1251)", charmap.Windows1251, likeCyrillic},
	{"Vietnamese (Windows-1258)", charmap.Windows1258, likeVietnamese},
	{"Japanese (Shift JIS)", japanese.ShiftJIS, doubleByte(1.05, 0x8140, 0x9872, 0x40)},
	{"Korean (Windows-949)", korean.EUCKR, doubleByte(1.02, 0xA1A1, 0xC8FE, 0xA1)},
	{"Simplified Chinese (GBK)", simplifiedchinese.GBK, doubleByte(0.98, 0xA1A1, 0xD7F9, 0xA1)},
	{"Traditional Chinese (Big5)", traditionalchinese.Big5, doubleByte(0.96, 0xA140, 0xC67E, 0x40)},
}

// DecodeText returns the bytes of a text file as UTF-8, and the name of the code
// page if it had to guess one. It fails for what is not text.
func DecodeText(data []byte) (text, guessed string, err error) {
	if wide := detectUTF16(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", "", err
		}
	}
	data = bytes.TrimRight(data, "\x00")
	if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF")) {
		return "", "", errors.New("this is not a workbook or a text table: save the data as .xlsx or .csv")
	}
	if utf8.Valid(data) || mostlyUTF8(data) {
		return strings.ToValidUTF8(string(data), "\ufffd"), "", nil
	}
	const sampleBytes = 1 << 16
	start := max(0, bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf })-1)
	sample := data[start:min(len(data), start+sampleBytes)]
	best, bestScore := codePages[0], math.Inf(-1)
	for _, page := range codePages {
		if score := page.score(sample); score > bestScore {
			best, bestScore = page, score
		}
	}
	data, err = best.encoding.NewDecoder().Bytes(data)
	return norm.NFC.String(string(data)), best.name, err
}

// mostlyUTF8 tells UTF-8 with a few damaged bytes from a legacy code page.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			bad++
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	return good > 5*bad
}

func detectUTF16(data []byte) encoding.Encoding {
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), zeros[1] > len(sample)/8+4*zeros[0]:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), zeros[0] > len(sample)/8+4*zeros[1]:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

func (p codePage) score(sample []byte) float64 {
	decoded, err := p.encoding.NewDecoder().Bytes(sample)
	if err != nil {
		return math.Inf(-1)
	}
	runes, encoder, score := []rune(" "+string(decoded)+" "), p.encoding.NewEncoder(), 0.0
	for i, r := range runes {
		if r < utf8.RuneSelf {
			continue
		}
		encoded, err := encoder.Bytes([]byte(string(r)))
		if err != nil || unicode.IsControl(r) {
			score -= 5
			continue
		}
		c := character{before: runes[i-1], r: r, after: runes[i+1]}
		for _, b := range encoded {
			c.code = c.code<<8 | int(b)
		}
		score += p.likeness(c)
	}
	return score
}

func isASCIILetter(r rune) bool {
	return r < utf8.RuneSelf && unicode.IsLetter(r)
}

// likeSign scores the punctuation that the single-byte code pages share.
func likeSign(c character) float64 {
	if strings.ContainsRune("\u00a0¿¡«»°€–—‘’“”…№×½¼", c.r) && (c.before < utf8.RuneSelf || c.after < utf8.RuneSelf) {
		return 0.9
	}
	return 0
}

func likeWestern(c character) float64 {
	switch {
	case !unicode.IsLetter(c.r):
		return likeSign(c)
	case unicode.IsUpper(c.r) && unicode.IsLower(c.before), strings.ContainsRune("ÐðÞþýÝƒ", c.r):
		return 0
	case isASCIILetter(c.before) || isASCIILetter(c.after):
		return 1
	case c.before < utf8.RuneSelf && c.after < utf8.RuneSelf:
		return 0.8
	}
	return 0
}

func likeCyrillic(c character) float64 {
	switch {
	case !unicode.IsLetter(c.r):
		return likeSign(c)
	case isASCIILetter(c.before) || isASCIILetter(c.after), unicode.IsUpper(c.r) && unicode.IsLower(c.before):
		return -1
	case c.code < 0xC0 && !strings.ContainsRune("ёіїє", c.r), strings.ContainsRune("ЪЫЬъыь", c.r) && !unicode.IsLetter(c.before):
		return -0.5
	}
	return 1
}

func likeVietnamese(c character) float64 {
	switch {
	case unicode.Is(unicode.Mn, c.r) && strings.ContainsRune("aăâeêioôơuưy", unicode.ToLower(c.before)):
		return 1.5
	case unicode.Is(unicode.Mn, c.r):
		return -1
	case strings.ContainsRune("đĐư", c.r) && (isASCIILetter(c.before) || isASCIILetter(c.after)):
		return 1
	}
	return likeWestern(c)
}

// doubleByte scores an East Asian code page, whose standard puts punctuation
// and the common characters in one span of codes.
func doubleByte(weight float64, first, last, leastTrail int) func(character) float64 {
	return func(c character) float64 {
		switch {
		case c.code < first || c.code > last || c.code&0xFF < leastTrail:
			return 0
		case isASCIILetter(c.before) && unicode.IsLower(c.before), isASCIILetter(c.after) && unicode.IsLower(c.after):
			return 0.5
		case unicode.In(c.r, unicode.Han, unicode.Hangul, unicode.P), first < 0xA000 && unicode.IsLetter(c.r):
			return 2 * weight
		}
		return 0.5
	}
}
