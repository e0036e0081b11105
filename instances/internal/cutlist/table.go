// Package cutlist reads and writes lists of parts as people keep them. Delimited text, pasted lines
// and a workbook's sheets each fill a Table, which finds the columns and reads the rows.
package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// MostHeadRows is how far down a header may be.
const MostHeadRows = 50

// row is one non-empty row of a cut list, its cells trimmed.
type row struct {
	line  int
	cells []string
}

func (r row) cell(at int) string {
	if at < 0 || at >= len(r.cells) {
		return ""
	}
	return r.cells[at]
}

func (r row) cellName(at int) string { return fmt.Sprint("cell ", ColumnLetters(at), r.line) }
func (r row) quoted() string         { return draft.Quote(strings.Join(r.cells, " ")) }

// Table is a cut list from any source.
type Table struct {
	Options draft.Options
	// PointIsPlain says that 1.200 needs no second thought, as in a file with commas between its cells.
	PointIsPlain bool

	rows    []row
	columns columns
	// mark is the decimal mark.
	mark byte
	out  draft.Builder
}

// Add adds a row, unless it is empty.
func (t *Table) Add(line int, cells []string) error {
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(t.rows) > draft.MaxRows+MostHeadRows {
		return draft.Errorf(line, draft.TooManyRows)
	}
	if len(cells) > 0 {
		t.rows = append(t.rows, row{line, cells})
	}
	return nil
}

// Empty reports whether the table has no rows.
func (t *Table) Empty() bool { return len(t.rows) == 0 }

// Read reads the rows as titles and settings, a header, items and totals.
func (t *Table) Read() (*draft.Draft, error) {
	first, err := t.FindColumns()
	if err != nil {
		return nil, err
	}
	return t.read(t.rows[:first], t.withoutTotals(t.rows[first:]))
}

func (t *Table) read(head, items []row) (*draft.Draft, error) {
	t.mark, t.out.Err = t.findMark(items)
	for i := 0; i < len(head) && t.out.Err == nil; i++ {
		isHeader := t.columns.width > 0 && i == len(head)-1
		if head[i].isSetting() {
			t.readSetting(head[i])
		} else if !isHeader {
			t.Options.Warn(head[i].line, "skipped as a title: %s", head[i].quoted())
		}
	}
	for i := 0; i < len(items) && t.out.Err == nil; i++ {
		t.readItem(items[i])
	}
	return t.out.Result()
}

var totalsWords = []string{"total", "totals", "sum", "subtotal", "summe", "gesamt"}

func meansTotal(cell string) bool {
	words, _ := heading(cell)
	return len(words) > 0 && len(words) <= 3 && slices.Contains(totalsWords, words[0]) ||
		slices.Equal(words, []string{"grand", "total"})
}

// withoutTotals drops the rows at the end that are called totals.
func (t *Table) withoutTotals(rows []row) []row {
	for last := len(rows) - 1; last > 0 && slices.ContainsFunc(rows[last].cells, meansTotal); last-- {
		t.Options.Warn(rows[last].line, "skipped as a totals row: %s", rows[last].quoted())
		rows = rows[:last]
	}
	return rows
}

func (r row) isSetting() bool {
	names := []string{"capacity", "kerf", "trim", "max_pieces", "stock"}
	return slices.Contains(names, strings.ToLower(r.cell(0))) && units.IsNumber(r.cell(1))
}

// readSetting takes a row above the items such as "kerf, 3" or "stock, length, available, cost".
func (t *Table) readSetting(r row) {
	t.out.Line = r.line
	switch name := strings.ToLower(r.cell(0)); name {
	case "capacity":
		t.out.Capacity, _ = t.number(r, 1, name, t.mark)
	case "kerf":
		t.out.Kerf, _ = t.number(r, 1, name, t.mark)
	case "trim":
		t.out.Trim, _ = t.number(r, 1, name, t.mark)
	case "max_pieces":
		t.out.MaxPieces = t.out.Whole(r.cell(1), name)
	case "stock":
		length, _ := t.number(r, 1, name, t.mark)
		binType := draft.BinType{Capacity: length, Cost: length.Number, Available: draft.Unlimited}
		if r.cell(2) != "" {
			binType.Available = t.out.Whole(r.cell(2), "the number available")
		}
		if r.cell(3) != "" {
			cost, _ := t.number(r, 3, "cost", t.mark)
			binType.Cost = cost.Number
		}
		t.out.AddBinType(binType)
	}
}

func (t *Table) readItem(r row) {
	t.out.Line = r.line
	c := &t.columns
	if c.width > 0 && len(r.cells) > c.width && units.IsNumber(r.cells[c.width]) {
		t.out.Fail("the row has %d cells under %d headings; a number with a comma in it needs quotes, "+
			"or --decimal comma", len(r.cells), c.width)
	}
	length, unit := t.number(r, c.at[lengthColumn], "length", t.mark)
	c.unit = cmp.Or(c.unit, unit)
	if unit != "" && unit != c.unit {
		t.out.Fail("%s is in %s, and the other lengths in %s; use one unit",
			r.cellName(c.at[lengthColumn]), unit, c.unit)
	}
	count := t.quantity(r)
	if count != 0 {
		t.out.AddItem(draft.Item{Weight: length, Count: count, Label: unguard(r.cell(c.at[labelColumn]))})
	} else if t.out.Err == nil {
		t.Options.Warn(r.line, "skipped, since its quantity is 0")
	}
}
