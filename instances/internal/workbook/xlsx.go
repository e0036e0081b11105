package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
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
	// err is the first error from the many calls that read or write single cells.
	err error
}

// withXLSX opens the workbook, calls work, and closes the workbook.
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

// isTooLarge counts the rows and cells in the XML, before excelize spends memory on them. excelize pads each row up to
// its last cell, so that cell's column counts as the row's width.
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

// get calls excelize for a cell, and notes its error.
func get[Value any](x *xlsx, call func(sheet, name string) (Value, error), name string) Value {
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
	// Unmerging stops each call for a cell from searching the merged ranges. This copy is never saved.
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

// readText reads rich text. A run of text that has no font of its own uses the cell's font.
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

// WriteXLSX writes a new workbook of one sheet.
func WriteXLSX(out io.Writer, s table.Sheet) error {
	x := &xlsx{File: excelize.NewFile(), sheet: s.Name, styles: map[int]style{}}
	err := x.SetSheetName("Sheet1", s.Name)
	for i, row := range s.Rows {
		for at, c := range row.Cells {
			err = cmp.Or(err, x.set(place(at, i+1), c))
		}
	}
	return errors.Join(cmp.Or(err, x.Write(out)), x.Close())
}

var characterCode = units.LazyPattern(`_x[[:xdigit:]]{4}_`)

// set writes a cell. A number is stored as a number, even if it has a unit, provided the cell's format shows that unit.
func (x *xlsx) set(name string, c table.Cell) error {
	if stored, fitsFormat := x.style(name).stored(c.Text); fitsFormat && !c.Number {
		c = table.Cell{Text: stored, Number: true}
	}
	if isStorable(c) || c.Text == "" {
		return x.SetCellDefault(x.sheet, name, c.Text)
	}
	// excelize would let a text such as _x0041_ stand for the character with that code.
	return x.SetCellStr(x.sheet, name, characterCode().ReplaceAllString(c.Text, "_x005F$0"))
}

// editXLSX sets the cells that have changed, and inserts the new rows.
// It drops no row, since a formula may refer to it.
func (b *Book) editXLSX(out io.Writer, s table.Sheet) error {
	return b.withXLSX(func(x *xlsx) error {
		x.sheet = s.Name
		// inserted lists the lines, as they were read, above which a row has been put.
		var inserted []int
		moved := func(line int) int {
			above, _ := slices.BinarySearch(inserted, line+1)
			return line + above
		}
		line := 0
		for _, row := range s.Rows {
			line++
			if !row.IsNew {
				line = moved(row.Source.Line)
			} else {
				inserted = append(inserted, line-len(inserted))
				x.err = cmp.Or(x.err, x.InsertRows(x.sheet, line, 1))
			}
			if row.IsNew && row.Source != nil {
				x.copyRow(row, moved(row.Source.Line), line)
			}
			for at, c := range row.Cells {
				if c.IsSet && !row.IsNew && row.Source.Is(at, table.Formula|table.Merged) {
					return fmt.Errorf("cell %s would change, and it is a formula or is merged",
						place(at, row.Source.Line))
				} else if c.IsSet {
					x.err = cmp.Or(x.err, x.set(place(at, line), c))
				}
			}
		}
		// The stored values of formulas are now stale. Excel obeys FullCalcOnLoad, but LibreOffice may recalculate only
		// formulas that have no value. So the values are removed, unless binstep may need them to read a sheet.
		err := x.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})
		needsValues := func(t *table.Table) bool { return t.Name != s.Name && t.HasFormulas() }
		if !s.ReadsFormulas && !slices.ContainsFunc(b.Sheets, needsValues) {
			err = cmp.Or(err, x.UpdateLinkedValue())
		}
		return cmp.Or(x.err, err, x.Write(out))
	})
}

// copyRow copies a row's styles, and the cells that will not be set, to a new row. A formula's references to its own
// row are changed to the new row.
func (x *xlsx) copyRow(row table.Edit, from, to int) {
	ownRow := regexp.MustCompile(`(^|[^!\w$])(\$?[A-Z]{1,3})` + strconv.Itoa(from) + `\b`)
	for at, c := range row.Cells {
		source, target := place(at, from), place(at, to)
		err := x.SetCellStyle(x.sheet, target, target, get(x, x.GetCellStyle, source))
		switch formula := get(x, x.GetCellFormula, source); {
		case c.IsSet:
		case formula != "":
			err = x.SetCellFormula(x.sheet, target, ownRow.ReplaceAllString(formula, "${1}${2}"+strconv.Itoa(to)))
		case row.Source.Is(at, table.Stored|table.Date):
			stored, readErr := x.GetCellValue(x.sheet, source)
			err = cmp.Or(readErr, x.SetCellDefault(x.sheet, target, stored))
		default:
			err = x.set(target, c)
		}
		x.err = cmp.Or(x.err, err)
	}
}
