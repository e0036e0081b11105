package instances

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/big"
	"path"
	"strconv"
	"strings"
)

// workbook reads the few parts of an XLSX file that a cut list needs: the
// cells' stored values, never their formulas or display formats.
type workbook struct {
	files   map[string]*zip.File
	strings []string
}

var errNotWorkbook = errors.New("this is not an XLSX workbook, or it is damaged")

func readXLSX(data string, options *ReadOptions) (*draft, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNotWorkbook
	}
	w := &workbook{files: map[string]*zip.File{}}
	var size uint64
	for _, file := range archive.File {
		// The zip reader refuses a part that unpacks to more than it declares.
		if size += min(file.UncompressedSize64, 2*maxFileBytes); size > maxFileBytes {
			return nil, errUnpacksTooLarge
		}
		w.files[strings.ToLower(strings.TrimPrefix(file.Name, "/"))] = file
	}
	sheets, err := w.sheets()
	if err == nil && w.files["xl/sharedstrings.xml"] != nil {
		err = w.each("xl/sharedstrings.xml", "si", func(decoder *xml.Decoder, start *xml.StartElement) error {
			var text richText
			err := decoder.DecodeElement(&text, start)
			w.strings = append(w.strings, text.String())
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	return w.readSheets(sheets, options)
}

type sheet struct{ name, part string }

// readSheets takes the sheet that the options name, or else the first that holds a cut list.
func (w *workbook) readSheets(sheets []sheet, options *ReadOptions) (*draft, error) {
	var names []string
	var firstErr error
	for _, s := range sheets {
		if names = append(names, quote(s.name)); options.Sheet != "" && !strings.EqualFold(options.Sheet, s.name) {
			continue
		}
		t := &table{options: options, pointIsPlain: true}
		if err := w.readRows(s.part, t); err != nil {
			return nil, err
		}
		if _, err := t.findColumns(); err != nil {
			if firstErr == nil && len(t.rows) > 0 {
				firstErr = err
			}
			continue
		}
		if len(sheets) > 1 && options.Sheet == "" {
			options.warn(0, fmt.Sprintf("reading the sheet %s, of %d; --sheet picks another", quote(s.name), len(sheets)))
		}
		return t.draft()
	}
	if firstErr != nil {
		return nil, firstErr
	}
	return nil, errorAt(1, "no cut list was found; the sheets are "+strings.Join(names, ", "))
}

// each visits every element of a name in one part of the workbook.
func (w *workbook) each(part, element string, visit func(*xml.Decoder, *xml.StartElement) error) error {
	file := w.files[strings.ToLower(part)]
	if file == nil {
		return errNotWorkbook
	}
	content, err := file.Open()
	if err != nil {
		return errNotWorkbook
	}
	defer func() { _ = content.Close() }()
	// No element that is read here comes near this size, so a longer one is not worth its memory.
	const largestElement = 4 << 20
	limited := &io.LimitedReader{R: content, N: largestElement}
	decoder := xml.NewDecoder(limited)
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == element {
			limited.N = largestElement
			err = visit(decoder, &start)
		}
		var known *Error
		switch {
		case errors.As(err, &known):
			return err
		case limited.N == 0:
			return errors.New("a row or a text of the workbook is past the limit of 4 MiB")
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return errNotWorkbook
		}
	}
}

func attribute(start *xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *workbook) sheets() (sheets []sheet, err error) {
	parts := map[string]string{}
	err = w.each("xl/_rels/workbook.xml.rels", "Relationship", func(_ *xml.Decoder, start *xml.StartElement) error {
		target, absolute := strings.CutPrefix(attribute(start, "Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		parts[attribute(start, "Id")] = target
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = w.each("xl/workbook.xml", "sheet", func(_ *xml.Decoder, start *xml.StartElement) error {
		if state := attribute(start, "state"); state == "" || state == "visible" {
			sheets = append(sheets, sheet{attribute(start, "name"), parts[attribute(start, "id")]})
		}
		return nil
	})
	return sheets, err
}

type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (r richText) String() string { return r.Text + strings.Join(r.Runs, "") }

type sheetRow struct {
	Number int `xml:"r,attr"`
	Cells  []struct {
		Place  string   `xml:"r,attr"`
		Type   string   `xml:"t,attr"`
		Value  string   `xml:"v"`
		Inline richText `xml:"is"`
	} `xml:"c"`
}

func (w *workbook) readRows(part string, t *table) error {
	const mostColumns = 256
	if err := checkSheetRowCount(w.files[strings.ToLower(part)]); err != nil {
		return err
	}
	line := 0
	return w.each(part, "row", func(decoder *xml.Decoder, start *xml.StartElement) error {
		var row sheetRow
		if err := decoder.DecodeElement(&row, start); err != nil {
			return err
		}
		line = max(line+1, row.Number)
		var cells []string
		for _, cell := range row.Cells {
			for letters := strings.TrimRight(cell.Place, "0123456789"); letters != "" && len(cells) < mostColumns && columnLetters(len(cells)) != letters; {
				cells = append(cells, "")
			}
			text := cell.Value + cell.Inline.String()
			if index, err := strconv.Atoi(text); cell.Type == "s" && err == nil && index >= 0 && index < len(w.strings) {
				text = w.strings[index]
			} else if cell.Type == "s" {
				return errNotWorkbook
			} else if cell.Type == "" || cell.Type == "n" {
				text = asTyped(text)
			}
			if len(cells) < mostColumns {
				cells = append(cells, text)
			}
		}
		return t.add(line, cells)
	})
}

// asTyped rounds a stored number to the 15 digits that a spreadsheet shows, so
// that 12.300000000000001 is the 12.3 that was typed.
func asTyped(text string) string {
	if allDigits(text) || len(text) > 40 || strings.Trim(text, "0123456789.eE+-") != "" {
		return text
	}
	if _, exponent, _ := cutExponent(text); exponent > 30 || exponent < -30 {
		return text
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		return text
	}
	whole := len(strings.TrimLeft(value.FloatString(0), "-0"))
	rounded, err := parseDecimal(value.FloatString(max(0, 15-whole)))
	if err != nil {
		return text
	}
	return rounded.String()
}
