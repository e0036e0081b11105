package instances

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// tableRow is one non-empty row of a cut list, its cells trimmed.
type tableRow struct {
	line  int
	cells []string
}

func (r tableRow) cell(at int) string {
	if at < 0 || at >= len(r.cells) {
		return ""
	}
	return r.cells[at]
}

// table is a cut list from any source: delimited text, pasted lines or a sheet.
type table struct {
	rows    []tableRow
	options *ReadOptions
	columns columns
	// mark is the decimal mark; 0 while nothing has shown it.
	mark byte
	// pointIsPlain says that 1.200 needs no second thought, as in a file with commas between its cells.
	pointIsPlain bool
}

func (t *table) add(line int, cells []string) error {
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(t.rows) > maxRows+mostHeadRows {
		return errorAt(line, tooManyRows)
	}
	if len(cells) > 0 {
		t.rows = append(t.rows, tableRow{line, cells})
	}
	return nil
}

// mostHeadRows is how far down a header may be.
const mostHeadRows = 50

func (t *table) draft() (*draft, error) {
	d := &draft{}
	first, err := t.findColumns()
	if err != nil {
		return nil, err
	}
	head, body := t.rows[:first], t.withoutTotals(t.rows[first:])
	if err := t.findMark(body); err != nil {
		return nil, err
	}
	for i, row := range head {
		if taken, err := t.readSetting(d, row); err != nil {
			return nil, err
		} else if !taken && (t.columns.width == 0 || i < len(head)-1) {
			t.options.warn(row.line, "skipped as a title: "+quote(strings.Join(row.cells, " ")))
		}
	}
	for _, row := range body {
		if err := t.readItem(d, row); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func isTotalsRow(row tableRow) bool {
	return slices.ContainsFunc(row.cells, func(cell string) bool {
		words, _ := heading(cell)
		return len(words) > 0 && len(words) <= 3 &&
			(slices.Contains([]string{"total", "totals", "sum", "subtotal", "summe", "gesamt"}, words[0]) || slices.Equal(words, []string{"grand", "total"}))
	})
}

// withoutTotals drops the rows at the end that are called totals.
func (t *table) withoutTotals(rows []tableRow) []tableRow {
	for len(rows) > 1 && isTotalsRow(rows[len(rows)-1]) {
		t.options.warn(rows[len(rows)-1].line, "skipped as a totals row: "+quote(strings.Join(rows[len(rows)-1].cells, " ")))
		rows = rows[:len(rows)-1]
	}
	return rows
}

func cellName(row tableRow, at int) string { return fmt.Sprint("cell ", columnLetters(at), row.line) }

// findMark settles the decimal mark from the flag, or else from the cells that can be read only one way.
func (t *table) findMark(rows []tableRow) error {
	if t.mark = cmp.Or(map[string]byte{"point": '.', "comma": ','}[t.options.Decimal], t.mark); t.mark != 0 {
		return nil
	}
	var doubt error
	for _, row := range rows {
		for _, at := range t.columns.at[:labelColumn] {
			text := row.cell(at)
			mark, unsure := markEvidence(text)
			if unsure && at == t.columns.at[quantityColumn] && !strings.HasSuffix(text, "000") {
				continue // A quantity is whole, so it can only be thousands.
			}
			if mark != 0 && isNumber(text) {
				t.mark = mark
				return nil
			}
			if unsure && doubt == nil && (!t.pointIsPlain || strings.Contains(text, ",")) {
				doubt = ambiguous(row.line, cellName(row, at), text)
			}
		}
	}
	t.mark = '.'
	return doubt
}

func (t *table) number(row tableRow, at int, name string, mark byte) (sized, string, error) {
	value, unit, err := parseCell(row.cell(at), mark)
	switch {
	case row.cell(at) == "":
		return sized{}, "", errorAt(row.line, fmt.Sprintf("%s, the %s, is empty", cellName(row, at), name))
	case err != nil && isNumber(row.cell(at)) && err == errNotNumber: //nolint:errorlint // parseCell never wraps.
		return sized{}, "", errorAt(row.line, fmt.Sprintf("%s, the %s %s, does not have the decimal mark %q of the other cells or of --decimal", cellName(row, at), name, quote(row.cell(at)), string(mark)))
	case err != nil:
		return sized{}, "", errorAt(row.line, fmt.Sprintf("%s, the %s %s, %v", cellName(row, at), name, quote(row.cell(at)), err))
	}
	return sized{value, row.line}, unit, nil
}

func (t *table) readItem(d *draft, row tableRow) error {
	c := &t.columns
	if c.width > 0 && len(row.cells) > c.width && isNumber(row.cells[c.width]) {
		return errorAt(row.line, fmt.Sprintf("the row has %d cells under %d headings; a number with a comma in it needs quotes, or --decimal comma", len(row.cells), c.width))
	}
	length, unit, err := t.number(row, c.at[lengthColumn], "length", t.mark)
	if err != nil {
		return err
	}
	if c.unit = cmp.Or(c.unit, unit); unit != "" && unit != c.unit {
		return errorAt(row.line, fmt.Sprintf("%s is in %s, and the other lengths in %s; use one unit", cellName(row, c.at[lengthColumn]), unit, c.unit))
	}
	item := draftItem{weight: length, count: 1, label: unguard(row.cell(c.at[labelColumn]))}
	if at := c.at[quantityColumn]; row.cell(at) != "" || at >= 0 && c.width > 0 {
		mark := t.mark
		if _, unsure := markEvidence(row.cell(at)); unsure && !strings.HasSuffix(row.cell(at), "000") {
			// A quantity is whole, so its mark groups thousands.
			if mark = ','; strings.Contains(row.cell(at), ",") {
				mark = '.'
			}
		}
		quantity, _, err := t.number(row, at, "quantity", mark)
		if err != nil {
			return err
		} else if quantity.value.Places > 0 {
			return errorAt(row.line, fmt.Sprintf("%s, the quantity %s, is not a whole number", cellName(row, at), quote(row.cell(at))))
		}
		item.count = quantity.value.Units
	}
	if item.count == 0 {
		t.options.warn(row.line, "skipped, since its quantity is 0")
		return nil
	}
	return d.addItem(item)
}
