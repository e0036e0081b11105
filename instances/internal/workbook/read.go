// Package workbook reads and writes the few parts of an XLSX file that a cut list needs: the
// cells' stored values, never their formulas or display formats.
package workbook

import (
	"cmp"
	"math/big"
	"path"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

type sheet struct{ name, part string }

// Read takes the sheet that the options name, or else the first that holds a cut list.
func Read(data string, options draft.Options) (*draft.Draft, error) {
	book, err := open(data)
	if err != nil {
		return nil, err
	}
	var names []string
	var firstErr error
	for _, s := range book.sheets {
		names = append(names, draft.Quote(s.name))
		if options.Sheet != "" && !strings.EqualFold(options.Sheet, s.name) {
			continue
		}
		table := &cutlist.Table{Options: options, PointIsPlain: true}
		if err := book.readRows(s.part, table); err != nil {
			return nil, err
		}
		if _, err := table.FindColumns(); err != nil {
			if firstErr == nil && !table.Empty() {
				firstErr = err
			}
			continue
		}
		if len(book.sheets) > 1 && options.Sheet == "" {
			options.Warn(0, "reading the sheet %s, of %d; --sheet picks another", draft.Quote(s.name), len(book.sheets))
		}
		return table.Read()
	}
	return nil, cmp.Or(firstErr, draft.Errorf(1, "no cut list was found; the sheets are %s", strings.Join(names, ", ")))
}

// xlsx is an open workbook.
type xlsx struct {
	archive
	sheets []sheet
	// shared holds the texts that cells give by their number.
	shared []string
}

func open(data string) (*xlsx, error) {
	parts, err := unzip(data)
	if err != nil {
		return nil, err
	}
	book := &xlsx{archive: parts}
	if err := book.listSheets(); err != nil || parts["xl/sharedstrings.xml"] == nil {
		return book, err
	}
	return book, book.each("xl/sharedstrings.xml", "si", func(e element) error {
		var text richText
		err := e.decoder.DecodeElement(&text, &e.StartElement)
		book.shared = append(book.shared, text.String())
		return err
	})
}

func (x *xlsx) listSheets() error {
	parts := map[string]string{}
	err := x.each("xl/_rels/workbook.xml.rels", "Relationship", func(e element) error {
		target, absolute := strings.CutPrefix(e.attribute("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		parts[e.attribute("Id")] = strings.ToLower(target)
		return nil
	})
	if err != nil {
		return err
	}
	return x.each("xl/workbook.xml", "sheet", func(e element) error {
		if state := e.attribute("state"); state == "" || state == "visible" {
			x.sheets = append(x.sheets, sheet{e.attribute("name"), parts[e.attribute("id")]})
		}
		return nil
	})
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

func (x *xlsx) readRows(part string, table *cutlist.Table) error {
	const mostColumns = 256
	if err := checkRowCount(x.archive[part]); err != nil {
		return err
	}
	line := 0
	return x.each(part, "row", func(e element) error {
		var row sheetRow
		if err := e.decoder.DecodeElement(&row, &e.StartElement); err != nil {
			return err
		}
		line = max(line+1, row.Number)
		var cells []string
		for _, cell := range row.Cells {
			letters := strings.TrimRight(cell.Place, "0123456789")
			for letters != "" && len(cells) < mostColumns && cutlist.ColumnLetters(len(cells)) != letters {
				cells = append(cells, "")
			}
			text := cell.Value + cell.Inline.String()
			switch cell.Type {
			case "s":
				index, err := strconv.Atoi(text)
				if err != nil || index < 0 || index >= len(x.shared) {
					return errNotWorkbook
				}
				text = x.shared[index]
			case "", "n":
				text = asTyped(text)
			}
			if len(cells) < mostColumns {
				cells = append(cells, text)
			}
		}
		return table.Add(line, cells)
	})
}

// asTyped rounds a stored number to the 15 digits that a spreadsheet shows, so
// that 12.300000000000001 is the 12.3 that was typed.
func asTyped(text string) string {
	if decimal.AllDigits(text) || len(text) > 40 || strings.Trim(text, "0123456789.eE+-") != "" {
		return text
	}
	if _, exponent, _ := decimal.CutExponent(text); exponent > 30 || exponent < -30 {
		return text
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		return text
	}
	whole := len(strings.TrimLeft(value.FloatString(0), "-0"))
	rounded, err := decimal.Parse(value.FloatString(max(0, 15-whole)))
	if err != nil {
		return text
	}
	return rounded.String()
}
