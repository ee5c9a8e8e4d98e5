// Package xlsx reads a workbook with its formulas, names and tables, and writes
// copies of it in which only the parts that must change do.
//
// It walks the XML itself. Excelize hides the extent of array formulas, and loses
// controls and embedded objects when it saves.
package xlsx

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/steelyard-app/steelyard/internal/sheet"
)

// The size of a worksheet.
const (
	Rows    = 1 << 20
	Columns = 1 << 14
)

var errDamaged = errors.New("the workbook is damaged or cut short: download or save it again")

// A Book is a workbook. Its sheets have no cells until Load.
type Book struct {
	Sheets []*Sheet
	Names  []Name
	Tables []Table
	// Manual says that Excel recalculates it only on request, so saved results may be stale.
	Manual bool
	// RoundsAsShown says that Excel rounds each result to the digits that its format shows.
	RoundsAsShown bool
	// Date1904 says that days are counted from 1904.
	Date1904 bool

	archive  *zip.Reader
	parts    map[string]*zip.File
	main     string // the path of the part that lists the sheets
	links    []link
	unpacked uint64
}

// A Name is a defined name.
type Name struct {
	Name, Formula string
	// Scope is nil for a name of the whole workbook.
	Scope *Sheet
}

// A Table is a range with named columns.
type Table struct {
	Name                   string
	Sheet                  *Sheet
	Range                  sheet.Range
	Columns                []string
	HeaderRows, TotalsRows int
}

// A link leads from one part to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func (l link) is(kind string) bool { return path.Base(l.Type) == kind }

type index struct {
	Properties struct {
		Date1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name   string `xml:"name,attr"`
		Number int    `xml:"sheetId,attr"`
		Link   string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Names []struct {
		Name    string `xml:"name,attr"`
		Scope   *int   `xml:"localSheetId,attr"`
		Formula string `xml:",chardata"`
	} `xml:"definedNames>definedName"`
	Calculation struct {
		Mode          string `xml:"calcMode,attr"`
		FullPrecision *bool  `xml:"fullPrecision,attr"`
	} `xml:"calcPr"`
}

// Open reads the list of sheets and the defined names, which is quick.
func Open(data []byte) (*Book, error) {
	archive, err := sheet.OpenArchive(data)
	if err != nil {
		return nil, err
	}
	b := &Book{archive: archive, parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		b.parts[partKey(part.Name)] = part
	}
	roots, err := b.linksOf("")
	for _, l := range roots {
		if l.is("officeDocument") {
			b.main = l.Target
		}
	}
	var contents index
	if err != nil || b.unmarshal(b.main, &contents) != nil || len(contents.Sheets) == 0 {
		return nil, errors.New("this is not an Excel workbook, or it is damaged: save it again as .xlsx")
	}
	if b.links, err = b.linksOf(b.main); err != nil {
		return nil, err
	}
	b.adopt(contents)
	return b, nil
}

func (b *Book) adopt(contents index) {
	targets := map[string]string{}
	for _, l := range b.links {
		targets[l.ID] = l.Target
	}
	for _, s := range contents.Sheets {
		b.Sheets = append(b.Sheets, &Sheet{Name: s.Name, number: s.Number, part: targets[s.Link]})
	}
	for _, n := range contents.Names {
		switch {
		case n.Scope == nil:
			b.Names = append(b.Names, Name{n.Name, n.Formula, nil})
		case *n.Scope >= 0 && *n.Scope < len(b.Sheets):
			b.Names = append(b.Names, Name{n.Name, n.Formula, b.Sheets[*n.Scope]})
		}
	}
	b.Date1904, b.Manual = contents.Properties.Date1904, contents.Calculation.Mode == "manual"
	b.RoundsAsShown = contents.Calculation.FullPrecision != nil && !*contents.Calculation.FullPrecision
}

// Sheet returns the sheet of that name, in any letter case, or nil.
func (b *Book) Sheet(name string) *Sheet {
	for _, s := range b.Sheets {
		if strings.EqualFold(s.Name, name) {
			return s
		}
	}
	return nil
}

// Load reads the cells and tables of every sheet.
func (b *Book) Load(ctx context.Context) error {
	r := cellReader{book: b}
	for _, l := range b.links {
		if l.is("sharedStrings") && b.parts[partKey(l.Target)] != nil {
			if err := r.readStrings(ctx, l.Target); err != nil {
				return err
			}
		}
	}
	for _, s := range b.Sheets {
		if s.part == "" { // a module of macros, in files that came from Excel 5
			continue
		}
		if err := errors.Join(r.readSheet(ctx, s), b.readTables(s)); err != nil {
			return fmt.Errorf("sheet %q: %w", s.Name, err)
		}
	}
	return nil
}

func (b *Book) readTables(s *Sheet) error {
	links, err := b.linksOf(s.part)
	for _, l := range links {
		if !l.is("table") {
			continue
		}
		t := struct {
			Name    string `xml:"displayName,attr"`
			Range   string `xml:"ref,attr"`
			Headers int    `xml:"headerRowCount,attr"`
			Totals  int    `xml:"totalsRowCount,attr"`
			Columns []struct {
				Name string `xml:"name,attr"`
			} `xml:"tableColumns>tableColumn"`
		}{Headers: 1}
		if err := b.unmarshal(l.Target, &t); err != nil {
			return err
		}
		area, err := sheet.ParseRange(t.Range)
		if err != nil {
			return errDamaged
		}
		table := Table{Name: t.Name, Sheet: s, Range: area, HeaderRows: t.Headers, TotalsRows: t.Totals}
		for _, column := range t.Columns {
			table.Columns = append(table.Columns, unescape(column.Name))
		}
		b.Tables = append(b.Tables, table)
	}
	return err
}

func partKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

func linksPart(part string) string {
	folder, name := path.Split(part)
	return folder + "_rels/" + name + ".rels"
}

// linksOf returns the links of a part, with their targets as full paths.
func (b *Book) linksOf(part string) ([]link, error) {
	if b.parts[partKey(linksPart(part))] == nil {
		return nil, nil
	}
	var list struct {
		Links []link `xml:"Relationship"`
	}
	err := b.unmarshal(linksPart(part), &list)
	for i, l := range list.Links {
		if list.Links[i].Target = path.Join(path.Dir(part), l.Target); path.IsAbs(l.Target) {
			list.Links[i].Target = l.Target[1:]
		}
	}
	return list.Links, err
}

// largestPart limits, in bytes, what is held in memory at once.
const largestPart = 256 << 20

func (b *Book) read(name string) ([]byte, error) {
	part := b.parts[partKey(name)]
	if part == nil {
		return nil, errDamaged
	}
	// The total is counted too, as many sheets can name one part.
	if b.unpacked += part.UncompressedSize64; part.UncompressedSize64 > largestPart || b.unpacked > sheet.MaxUnpackedBytes {
		return nil, fmt.Errorf("the workbook is too large: the limit is %d MB for a sheet and %d MB in all, unpacked",
			largestPart>>20, sheet.MaxUnpackedBytes>>20)
	}
	file, err := part.Open()
	if err != nil {
		return nil, errDamaged
	}
	defer file.Close()
	data, err := io.ReadAll(file)
	if err != nil {
		return nil, errDamaged
	}
	return data, nil
}

func (b *Book) unmarshal(name string, into any) error {
	data, err := b.read(name)
	if err == nil && xml.Unmarshal(data, into) != nil {
		return errDamaged
	}
	return err
}
