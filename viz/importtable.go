package viz

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/viz/internal/cell"
)

// FirstRows returns the indexes of a table's first rows, followed by that of the row on a given line of the file, if
// that row is further down.
func FirstRows(t *instances.Table, count, line int) (rows []int) {
	for i := range min(count, t.Rows) {
		rows = append(rows, i)
	}
	if at := RowOnLine(t, line); at >= count {
		rows = append(rows, at)
	}
	return rows
}

// RowOnLine returns the index of the first row on or after a line of the file, or else that of the last row.
func RowOnLine(t *instances.Table, line int) int {
	return sort.Search(t.Rows-1, func(i int) bool { own, _, _ := t.Row(i); return own >= line })
}

// ColumnNamedIn returns the index of the first column whose heading a message quotes, or −1.
func ColumnNamedIn(t *instances.Table, message string) int {
	const mostRows = 50
	headings := t.Keys
	for i := 0; i < min(t.Rows, mostRows) && headings == nil; i++ {
		if _, cells, role := t.Row(i); role == "header" {
			headings = cells
		}
	}
	return slices.IndexFunc(headings, func(heading string) bool { return strings.Contains(message, `"`+heading+`"`) })
}

// ImportTable shows some rows of a file, split into columns. It names the role of each column, and of each row that is
// not an item. It scrolls to keep the selected column in view; −1 selects none.
func ImportTable(t *instances.Table, rows []int, selected, cells int) []Line {
	const widest, gap = 24, 1
	texts, margins, roles := [][]string{slices.Clone(t.Roles)}, []string{""}, []string{""}
	if t.Keys != nil {
		texts, margins, roles = append(texts, t.Keys), append(margins, ""), append(roles, " ")
	}
	for _, i := range rows {
		line, row, role := t.Row(i)
		texts, margins, roles = append(texts, row), append(margins, strconv.Itoa(line)), append(roles, role)
	}
	widths := make([]int, len(t.Roles))
	for at := range widths {
		// The brackets keep their room, so that the columns stay where they are as the selection moves.
		texts[0][at] = fmt.Sprintf(map[bool]string{false: " %s ", true: "[%s]"}[at == selected], t.Roles[at])
		for _, row := range texts {
			if at < len(row) {
				widths[at] = min(widest, max(widths[at], cell.Width(Clean(row[at]))+1))
			}
		}
	}
	margin := len(margins[len(margins)-1])
	first, room := max(selected, 0), cells-margin-len("  subheading")
	for used := 0; first >= 0 && first < len(widths) && used+widths[first]+gap <= room; first-- {
		used += widths[first] + gap
	}
	lines := make([]Line, len(texts))
	for i, row := range texts {
		lines[i] = Text(Dim, cell.AlignRight(margins[i], margin)+" ")
		for at, used := min(first+1, max(selected, 0)), 0; at < len(widths); at++ {
			used += widths[at] + gap
			if used > room && at > selected {
				lines[i] = lines[i].Add(Dim, "…")
				break
			}
			var text string
			if at < len(row) {
				text = cell.Spaces(min(i, 1)) + Clean(row[at])
			}
			tone := cellTone(t.Roles[at], roles[i], i == 0, at == selected)
			lines[i] = append(lines[i], Text(tone, text).Fit(widths[at]).Add(Plain, cell.Spaces(gap))...)
		}
		lines[i] = lines[i].Add(Dim, " "+roles[i])
	}
	return lines
}

func cellTone(columnRole, rowRole string, isRole, isSelected bool) Tone {
	switch {
	case isRole && isSelected:
		return Accent
	case rowRole == "header":
		return Strong
	case columnRole == "ignore" || rowRole != "":
		return Dim
	case isRole:
		return Good
	}
	return Plain
}
