package sheet

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
)

// A workbook reads an .xlsx or .xlsm archive. It streams the XML itself because
// excelize gives values, date formats and merged cells only in separate passes,
// two of which hold the whole sheet in memory.
type workbook struct {
	builder
	parts    map[string]*zip.File
	strings  []Cell
	styles   []Kind
	epoch    float64 // days to add to a date
	read     uint64
	unpacked uint64
	// check reports progress, and says when to stop.
	check func() error
}

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// part returns the path of the part with that ID or type.
func (r relationships) part(folder, key string) string {
	for _, link := range r.List {
		if link.ID != key && path.Base(link.Type) != key {
			continue
		}
		if path.IsAbs(link.Target) {
			return link.Target[1:]
		}
		return path.Join(folder, link.Target)
	}
	return ""
}

type contents struct {
	Properties struct {
		Date1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

func readWorkbook(ctx context.Context, name string, data []byte, progress func(float64)) (*Book, error) {
	archive, err := OpenArchive(data)
	if err != nil {
		return nil, err
	}
	w := &workbook{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
		w.unpacked += part.UncompressedSize64
	}
	w.check = func() error {
		if w.read > MaxUnpackedBytes { // many sheets can name one part
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MB", MaxUnpackedBytes>>20)
		}
		progress(min(1, float64(w.read)/float64(w.unpacked+1)))
		return ctx.Err()
	}
	sheets, err := w.readSheets()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	progress(1)
	return &Book{Name: name, Sheets: sheets}, nil
}

func (w *workbook) readSheets() ([]*Sheet, error) {
	var root, links relationships
	var index contents
	if err := w.unmarshal("_rels/.rels", &root); err != nil {
		return nil, errors.New("this archive is not an Excel workbook: unpack it, or save the data as .xlsx or .csv")
	}
	main := root.part("", "officeDocument")
	folder := path.Dir(main)
	if err := w.unmarshal(main, &index); err != nil {
		return nil, err
	}
	if len(index.Sheets) == 0 {
		return nil, errors.New("this document has no sheets: save the data as .xlsx or .csv")
	}
	if index.Properties.Date1904 {
		w.epoch = 1462
	}
	if err := w.unmarshal(path.Join(folder, "_rels", path.Base(main)+".rels"), &links); err != nil {
		return nil, err
	}
	if err := errors.Join(w.readStyles(links.part(folder, "styles")), w.readStrings(links.part(folder, "sharedStrings"))); err != nil {
		return nil, err
	}
	var sheets []*Sheet
	for _, entry := range index.Sheets {
		s := &Sheet{Name: entry.Name, Hidden: entry.State != "" && entry.State != "visible"}
		if err := w.readCells(s, links.part(folder, entry.ID)); err != nil {
			return nil, fmt.Errorf("sheet %q: %w", s.Name, err)
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

var errDamaged = errors.New("the workbook is damaged or cut short: download or save it again")

// decode runs read on a part's XML.
func (w *workbook) decode(name string, read func(*xml.Decoder) error) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return errDamaged
	}
	file, err := part.Open()
	if err != nil {
		return errDamaged
	}
	defer file.Close()
	source := &meter{file, w}
	if err := read(xml.NewDecoder(source)); err != nil {
		return err
	}
	// The checksum is tested only at the very end.
	if _, err := io.Copy(io.Discard, source); err != nil {
		return errDamaged
	}
	return nil
}

// A meter counts the bytes unpacked, and stops reading when told to.
type meter struct {
	source io.Reader
	book   *workbook
}

func (m *meter) Read(buffer []byte) (int, error) {
	const checkShift = 18 // check every 256 KB
	n, err := m.source.Read(buffer)
	before := m.book.read
	if m.book.read += uint64(n); m.book.read>>checkShift != before>>checkShift && err == nil {
		err = m.book.check()
	}
	return n, err
}

func (w *workbook) unmarshal(name string, into any) error {
	return w.decode(name, func(d *xml.Decoder) error {
		if d.Decode(into) != nil {
			return errDamaged
		}
		return nil
	})
}

func (w *workbook) readStyles(name string) error {
	if w.parts[strings.ToLower(name)] == nil {
		return nil
	}
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if err := w.unmarshal(name, &styles); err != nil {
		return err
	}
	custom := map[int]Kind{}
	for _, f := range styles.Formats {
		custom[f.ID] = customFormatKind(f.Code)
	}
	for _, style := range styles.Cells {
		kind, ok := custom[style.ID]
		if !ok {
			kind = builtInFormatKind(style.ID)
		}
		w.styles = append(w.styles, kind)
	}
	return nil
}

// builtInFormatKind knows the East Asian and Thai date formats too.
func builtInFormatKind(id int) Kind {
	switch {
	case 18 <= id && id <= 21, 45 <= id && id <= 47, id == 32, id == 33:
		return Clock
	case 14 <= id && id <= 22, 27 <= id && id <= 36, 50 <= id && id <= 58, 71 <= id && id <= 81:
		return Date
	}
	return Number
}

// formatLiterals matches what a number format shows as it stands.
var formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]|general|standard`)

func customFormatKind(code string) Kind {
	code = formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	switch {
	case strings.ContainsAny(code, "dy"):
		return Date
	case strings.ContainsAny(code, "hs"):
		return Clock
	case strings.Contains(code, "m"):
		return Date
	}
	return Number
}
