package cutlist

import (
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// FindColumns places the roles, by --columns, a header or position, and returns the first row of items.
func (t *Table) FindColumns() (first int, err error) {
	numbered, named, err := parseColumns(t.Options.Columns)
	if err != nil {
		return 0, err
	}
	first, header := t.findHead(numbered, named)
	switch {
	case header >= 0 && first > header:
		first = header + 1
	case len(named) > 0:
		return 0, draft.Errorf(1, "no row has the headings that --columns names")
	case first == len(t.rows):
		return 0, draft.Errorf(1,
			"no column of lengths was found; head one length, weight or size, or name it with --columns")
	case len(numbered) > 0:
		t.columns = unplaced
	case first > 0 && len(t.rows[first-1].cells) > 1 && !t.rows[first-1].isSetting():
		return 0, draft.Errorf(t.rows[first-1].line, "none of these headings is length, weight or size; "+
			"name the columns with --columns, as in length=2,quantity=3")
	default:
		t.columns, _ = byPosition(t.rows[first].cells)
	}
	for role, at := range numbered {
		t.columns.at[role] = at
	}
	for role, name := range named {
		if t.columns.at[role] < 0 {
			return 0, draft.Errorf(t.rows[header].line, "there is no heading %s", draft.Quote(name))
		}
	}
	if header >= 0 && first < len(t.rows) && t.columns.at[quantityColumn] < 0 {
		t.warnOfUnreadNumbers(t.rows[header], t.rows[first])
	}
	return first, nil
}

// findHead returns the first row that looks like an item, or the number of rows, and the widest
// header before the items, or −1. It takes the columns of that header.
func (t *Table) findHead(numbered map[role]int, named map[role]string) (first, header int) {
	first, header = len(t.rows), -1
	for i, r := range t.rows[:min(len(t.rows), MostHeadRows)] {
		c, isHeader := byHeadings(r.cells, named)
		switch {
		case isHeader && (header < 0 || c.width >= t.columns.width):
			t.columns, header = c, i
		case isHeader || !t.isItem(r, header >= 0, numbered):
		case header >= 0:
			return i, header
		default:
			// A title with a number in it can look like an item, so a header may still follow.
			first = min(first, i)
		}
	}
	return first, header
}

func (t *Table) isItem(r row, underHeader bool, numbered map[role]int) bool {
	if at, given := numbered[lengthColumn]; given {
		return units.IsNumber(r.cell(at))
	}
	if underHeader {
		return units.IsNumber(r.cell(t.columns.at[lengthColumn]))
	}
	_, found := byPosition(r.cells)
	return found && !r.isSetting()
}

// warnOfUnreadNumbers speaks up where a quantity column may have gone unrecognised.
func (t *Table) warnOfUnreadNumbers(header, item row) {
	for at, cell := range item.cells {
		if decimal.AllDigits(cell) && !slices.Contains(t.columns.at[:], at) {
			t.Options.Warn(header.line, "no heading means quantity, so each row is one part; "+
				"if it is %s, give --columns quantity=%d", draft.Quote(header.cell(at)), at+1)
			return
		}
	}
}
