package instances

import (
	"fmt"
	"slices"
)

// findColumns returns the first row of items.
func (t *table) findColumns() (first int, err error) {
	numbered, named, err := parseColumns(t.options.Columns)
	if err != nil {
		return 0, err
	}
	first, header := len(t.rows), -1
	for i, row := range t.rows[:min(len(t.rows), mostHeadRows)] {
		c, isHeader := findHeader(row.cells, named)
		if isHeader = isHeader && !slices.ContainsFunc(row.cells, isNumber); isHeader && (header < 0 || len(row.cells) >= t.columns.width) {
			t.columns, header = c, i
		} else if !isHeader && t.isItem(row, header >= 0, numbered) {
			// A title with a number in it can look like an item, if a header follows.
			if first = min(first, i); header >= 0 {
				first = header + 1
				break
			}
		}
	}
	switch {
	case header >= 0 && first > header:
		first = header + 1
	case len(named) > 0:
		return 0, errorAt(1, "no row has the headings that --columns names")
	case first == len(t.rows):
		return 0, errorAt(1, "no column of lengths was found; head one length, weight or size, or name it with --columns")
	case len(numbered) > 0:
		t.columns = columns{at: [roles]int{-1, -1, -1}}
	default:
		if t.columns, _ = byPosition(t.rows[first].cells); first > 0 && len(t.rows[first-1].cells) > 1 && !isSetting(t.rows[first-1]) {
			return 0, errorAt(t.rows[first-1].line, "none of these headings is length, weight or size; name the columns with --columns, as in length=2,quantity=3")
		}
	}
	for role, at := range numbered {
		t.columns.at[role] = at
	}
	for role, name := range named {
		if t.columns.at[role] < 0 {
			return 0, errorAt(t.rows[header].line, "there is no heading "+quote(name))
		}
	}
	t.warnOfUnreadNumbers(first, header)
	return first, nil
}

func (t *table) isItem(row tableRow, underHeader bool, numbered map[int]int) bool {
	at, given := numbered[lengthColumn]
	switch {
	case underHeader && !given:
		return isNumber(row.cell(t.columns.at[lengthColumn]))
	case given:
		return isNumber(row.cell(at))
	}
	_, found := byPosition(row.cells)
	return found && !isSetting(row)
}

// warnOfUnreadNumbers speaks up where a quantity column may have gone unrecognised.
func (t *table) warnOfUnreadNumbers(first, header int) {
	if header < 0 || first == len(t.rows) || t.columns.at[quantityColumn] >= 0 {
		return
	}
	for at, cell := range t.rows[first].cells {
		if allDigits(cell) && !slices.Contains(t.columns.at[:], at) {
			t.options.warn(t.rows[header].line, fmt.Sprintf("no heading means quantity, so each row is one part; if it is %s, give --columns quantity=%d", quote(t.rows[header].cell(at)), at+1))
			return
		}
	}
}
