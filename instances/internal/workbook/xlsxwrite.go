package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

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

// set stores a number as one, also where it has the unit that the cell's format shows.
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
		// The stored values of formulas are now out of date. Excel heeds this setting, but LibreOffice may calculate
		// only the formulas that have no value. So the values go, unless a sheet might not be read without them.
		err := x.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})
		needsValues := func(t *table.Table) bool { return t.Name != s.Name && t.HasFormulas() }
		if !s.ReadsFormulas && !slices.ContainsFunc(b.Sheets, needsValues) {
			err = cmp.Or(err, x.UpdateLinkedValue())
		}
		return cmp.Or(x.err, err, x.Write(out))
	})
}

// copyRow gives a new row the styles of another, and those of its cells that are not to be set. A formula's
// references to its own row move with it.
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
			err = x.SetCellDefault(x.sheet, target, get(x, x.storedValue, source))
		default:
			err = x.set(target, c)
		}
		x.err = cmp.Or(x.err, err)
	}
}

func (x *xlsx) storedValue(sheet, name string) (string, error) { return x.GetCellValue(sheet, name) }
