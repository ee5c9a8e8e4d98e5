package sheet

import (
	"encoding/xml"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A scanner walks a part's XML and gathers the text of its cell or string.
type scanner struct {
	decoder        *xml.Decoder
	value, formula []byte
	into           *[]byte
	phonetic       bool // within a reading aid for Japanese, which is not part of the text
	depth          int
}

// walk calls start and end for each element, and fails if the XML stops before
// its root element does.
func (s *scanner) walk(start func(xml.StartElement) error, end func(name string) error) error {
	for {
		token, err := s.decoder.RawToken()
		if err != nil {
			return errDamaged
		}
		switch t := token.(type) {
		case xml.StartElement:
			s.enter(t.Name.Local)
			err = start(t)
		case xml.CharData:
			if s.into != nil && !s.phonetic {
				*s.into = append(*s.into, t...)
			}
		case xml.EndElement:
			s.into, s.phonetic = nil, s.phonetic && t.Name.Local != "rPh"
			if s.depth--; s.depth == 0 {
				return nil
			}
			err = end(t.Name.Local)
		}
		if err != nil {
			return err
		}
	}
}

func (s *scanner) enter(name string) {
	s.depth++
	switch name {
	case "c", "si":
		s.value, s.formula = s.value[:0], s.formula[:0]
	case "v", "t":
		s.into = &s.value
	case "f":
		s.formula = append(s.formula, '=')
		s.into = &s.formula
	case "rPh":
		s.phonetic = true
	}
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (s *scanner) text() Cell {
	text := string(s.value)
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16)
			return string(rune(code))
		})
	}
	return textCell(text)
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *workbook) readStrings(part string) error {
	if w.parts[strings.ToLower(part)] == nil {
		return nil
	}
	return w.decode(part, func(d *xml.Decoder) error {
		scan := &scanner{decoder: d}
		return scan.walk(func(xml.StartElement) error { return nil }, func(name string) error {
			if name == "si" {
				w.strings = append(w.strings, scan.text())
			}
			if len(w.strings) > MaxCells {
				return errDamaged
			}
			return nil
		})
	})
}

// A cellReader fills one sheet.
type cellReader struct {
	scanner
	book            *workbook
	sheet           *Sheet
	at              Address
	cellType, style string
	unsaved         []Address
}

func (w *workbook) readCells(s *Sheet, part string) error {
	return w.decode(part, func(d *xml.Decoder) error {
		r := &cellReader{scanner: scanner{decoder: d}, book: w, sheet: s, at: Address{Row: -1}}
		err := r.walk(r.start, r.end)
		s.computeUnsaved(r.unsaved)
		return err
	})
}

func (r *cellReader) start(element xml.StartElement) (err error) {
	// A row or cell that does not state its place follows the one before.
	switch element.Name.Local {
	case "row":
		r.at = Address{r.at.Row + 1, -1}
		if number, err := strconv.ParseUint(attribute(element, "r"), 10, 31); err == nil {
			r.at.Row = int(number) - 1
		}
	case "c":
		r.at.Column++
		r.cellType, r.style = attribute(element, "t"), attribute(element, "s")
		if place := attribute(element, "r"); place != "" {
			r.at, err = ParseAddress(place)
		}
	case "mergeCell":
		if merged, err := ParseRange(attribute(element, "ref")); err == nil {
			r.sheet.Merged = append(r.sheet.Merged, merged)
		}
	}
	return err
}

func (r *cellReader) end(name string) error {
	if name != "c" {
		return nil
	}
	cell, ok := r.cell()
	if !ok || r.at.Row < 0 || r.at.Column < 0 {
		return errDamaged
	}
	if cell.Kind == Unsaved {
		r.unsaved = append(r.unsaved, r.at)
	}
	// The later cells of a shared formula have no text of their own.
	cell.Derived = len(r.formula) == 1 || strings.ContainsFunc(string(r.formula), isASCIILetter)
	return r.book.put(r.sheet, r.at, cell)
}

func (r *cellReader) cell() (Cell, bool) {
	switch {
	case len(r.value) == 0 && len(r.formula) > 0 && (r.cellType != "str" || r.isArithmetic()):
		return Cell{Kind: Unsaved, Text: string(r.formula)}, true
	case len(r.value) == 0:
		return Cell{}, true
	}
	switch r.cellType {
	case "s":
		index, err := strconv.Atoi(strings.TrimSpace(string(r.value)))
		if err != nil || index < 0 || index >= len(r.book.strings) {
			return Cell{}, false
		}
		return r.book.strings[index], true
	case "b":
		return Cell{Kind: Text, Text: strings.ToUpper(strconv.FormatBool(r.value[0] != '0'))}, true
	case "d":
		if day, err := time.Parse(time.DateOnly, strings.TrimSuffix(strings.TrimSuffix(string(r.value), "Z"), "T00:00:00")); err == nil {
			const unixEpoch = 25569
			return Cell{Kind: Date, Number: unixEpoch + float64(day.Unix()/86400)}, true
		}
	case "", "n":
		if number, err := strconv.ParseFloat(string(r.value), 64); err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			return r.number(number), true
		}
	}
	return r.text(), true
}

// isArithmetic tells a formula without a result, which some writers mark as
// text, from one whose result is empty text.
func (r *cellReader) isArithmetic() bool {
	_, ok := evaluate(string(r.formula[1:]), func(Address) (float64, bool) { return 1, true })
	return ok && strings.ContainsAny(string(r.formula), "/*")
}

func (r *cellReader) number(number float64) Cell {
	// A small number in a date format was typed over a date, and is a number.
	const firstDate, lastDate = 367, 2958465
	kind := Number
	if style, err := strconv.ParseUint(r.style, 10, 31); err == nil && int(style) < len(r.book.styles) {
		kind = r.book.styles[style]
	}
	switch {
	case kind == Clock && number >= 0 && number < 1:
		return Cell{Kind: Clock, Number: number}
	case kind != Number && number >= firstDate && number <= lastDate:
		return Cell{Kind: Date, Number: number + r.book.epoch}
	}
	return Cell{Kind: Number, Number: number}
}
