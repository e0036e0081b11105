package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/binstep/binstep/instances/internal/input"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// xlsx is an open workbook, and the sheet that is being read or edited.
type xlsx struct {
	*excelize.File
	sheet  string
	styles map[int]style
	// lacksValues says that some formula was saved with no value, as by a program that calculates none.
	lacksValues bool
	// err is the first error of the many calls for single cells.
	err error
}

// withXLSX opens the workbook for some work.
func (b *Book) withXLSX(work func(*xlsx) error) (err error) {
	// excelize panics on some damaged files.
	defer func() {
		if recover() != nil {
			err = errNotWorkbook
		}
	}()
	// With both limits equal, no part goes to a temporary file.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: input.MaxBytes, UnzipXMLSizeLimit: input.MaxBytes}
	file, err := excelize.OpenReader(strings.NewReader(b.data), options)
	if err != nil {
		return errNotWorkbook
	}
	return errors.Join(work(&xlsx{File: file, styles: map[int]style{}}), file.Close())
}

func (b *Book) readXLSX() error {
	return b.withXLSX(func(x *xlsx) error {
		if x.isTooLarge() {
			return errTooLarge
		}
		for _, x.sheet = range x.GetSheetList() {
			sheet, err := x.readSheet()
			if err != nil || x.err != nil {
				return errNotWorkbook
			}
			b.Sheets = append(b.Sheets, sheet)
		}
		return nil
	})
}

var lastCell = units.LazyPattern(`^c r="([A-Z]+)`)

// isTooLarge counts the rows and cells in the XML, before excelize spends memory on them. It also fills each row up
// to its last cell, so a row counts for that many.
func (x *xlsx) isTooLarge() bool {
	var rows, cells int
	for _, part := range x.Pkg.Range {
		content, _ := part.([]byte)
		x.lacksValues = x.lacksValues || bytes.Contains(content, []byte("</f></c>"))
		for row := range bytes.SplitSeq(content, []byte("</row>")) {
			width := bytes.Count(row, []byte("</c>"))
			if match := lastCell().FindSubmatch(row[1+bytes.LastIndex(row, []byte("<c ")):]); match != nil {
				width, _ = excelize.ColumnNameToNumber(string(match[1]))
			}
			rows, cells = rows+min(width, 1), cells+width
			if isPastLimit(rows, cells) {
				return true
			}
		}
	}
	return false
}

// cellValue is what excelize can tell of a cell.
type cellValue interface {
	string | int | bool | excelize.CellType
}

// get calls excelize for a cell, and notes its error.
func get[Value cellValue](x *xlsx, call func(sheet, name string) (Value, error), name string) Value {
	value, err := call(x.sheet, name)
	x.err = cmp.Or(x.err, err)
	return value
}

func place(at, line int) string { return table.ColumnLetters(at) + strconv.Itoa(line) }

func (x *xlsx) readSheet() (*table.Table, error) {
	isVisible, _ := x.GetSheetVisible(x.sheet)
	t := &table.Table{Name: x.sheet, Hidden: !isVisible}
	rows, err := x.GetRows(x.sheet)
	if err != nil || len(rows) == 0 {
		return t, err // A chart has a sheet too.
	}
	merges, err := x.GetMergeCells(x.sheet, true)
	// Each call for a cell would search the merged ranges. This copy of the workbook is never saved.
	if err := errors.Join(err, x.UnmergeCell(x.sheet, "A1", "XFD1048576")); err != nil {
		return nil, err
	}
	for i, values := range rows {
		isVisible, _ := x.GetRowVisible(x.sheet, i+1)
		row := table.Row{Line: i + 1, Cells: values, Marks: make([]table.Mark, len(values)), Hidden: !isVisible}
		for at, value := range values {
			c := x.readCell(at, row.Line, value)
			row.Cells[at], row.Marks[at] = c.text, c.mark
		}
		if err := t.Add(row); err != nil {
			return nil, err
		}
	}
	for at := range t.Width {
		if !get(x, x.GetColVisible, table.ColumnLetters(at)) {
			t.HiddenColumns = append(t.HiddenColumns, at)
		}
	}
	for _, merge := range merges {
		column, top, _ := excelize.CellNameToCoordinates(merge.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(merge.GetEndAxis())
		t.MergeDown(column-1, top, bottom)
	}
	return t, nil
}

func (x *xlsx) readCell(at, line int, value string) cell {
	name := place(at, line)
	formula := get(x, x.GetCellFormula, name)
	if value == "" && formula == "" {
		return cell{}
	}
	c, kind, style := cell{text: value}, get(x, x.GetCellType, name), x.style(name)
	switch kind {
	case excelize.CellTypeBool:
		c.text = strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))
	case excelize.CellTypeDate:
		c = cell{strings.TrimSuffix(value, "T00:00:00"), table.Date}
	case excelize.CellTypeSharedString, excelize.CellTypeInlineString:
		c, style.isStruck = x.readText(name, value, style.isStruck), false
	case excelize.CellTypeNumber, excelize.CellTypeUnset:
		shown := style.display(value)
		c = shown.number(value)
		if shown.isDate {
			days, _ := strconv.ParseFloat(value, 64)
			date, _ := excelize.ExcelDateToTime(days, false)
			c = cell{date.Format(time.DateOnly), table.Date}
		}
	}
	if formula != "" {
		c = c.computed(formula, at, value != "" || kind == excelize.CellTypeFormula && !x.lacksValues)
	}
	if style.isStruck {
		c.mark |= table.Struck
	}
	return c
}

// readText reads a text whose runs may each have a font. One that has none takes that of the cell.
func (x *xlsx) readText(name, text string, isStruck bool) cell {
	runs, _ := x.GetCellRichText(x.sheet, name) // The cell has been read once already.
	hasLine := func(run excelize.RichTextRun) bool {
		return run.Font != nil && run.Font.Strike || run.Font == nil && isStruck
	}
	kept := text
	if slices.ContainsFunc(runs, hasLine) {
		kept = ""
		for _, run := range slices.DeleteFunc(runs, hasLine) {
			kept += run.Text
		}
	}
	return unstruck(strings.ReplaceAll(kept, "\r\n", "\n"), text)
}

func (x *xlsx) style(name string) style {
	index := get(x, x.GetCellStyle, name)
	if _, isKnown := x.styles[index]; !isKnown {
		x.styles[index] = style{}
		if found, err := x.GetStyle(index); err == nil {
			x.styles[index] = styleOf(found)
		}
	}
	return x.styles[index]
}
