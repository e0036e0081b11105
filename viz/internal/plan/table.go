package plan

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/binstep/binstep/viz/internal/cell"
)

// table is rows of texts. The first row has the headings.
type table struct {
	rows [][]string
	// figures says which columns hold numbers, which are aligned to the right.
	figures []bool
}

func (t *table) add(row ...string) { t.rows = append(t.rows, row) }

func (t table) withoutEmptyColumns() table {
	for column := len(t.figures) - 1; column >= 0; column-- {
		if slices.ContainsFunc(t.rows[1:], func(row []string) bool { return row[column] != "" }) {
			continue
		}
		t.figures = slices.Delete(t.figures, column, column+1)
		for i := range t.rows {
			t.rows[i] = slices.Delete(t.rows[i], column, column+1)
		}
	}
	return t
}

func (t table) text() string {
	widths := make([]int, len(t.figures))
	for _, row := range t.rows {
		for column, entry := range row {
			// A last column of text may be very long, and needs no padding.
			if column < len(row)-1 || t.figures[column] {
				widths[column] = max(widths[column], cell.Width(entry))
			}
		}
	}
	var text strings.Builder
	for _, row := range t.rows {
		var line string
		for column, entry := range row {
			if padding := cell.Spaces(widths[column] - cell.Width(entry)); t.figures[column] {
				line += padding + entry + "  "
			} else {
				line += entry + padding + "  "
			}
		}
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}

func (t table) writeSection(page *strings.Builder, heading, aside string) {
	const mostUnbroken = 20
	opening := "<section>"
	if len(t.rows) > mostUnbroken {
		opening = `<section class="long">`
	}
	fmt.Fprintf(page, `%s<h2>%s <span>%s</span></h2><table class="list">`, opening, heading, html.EscapeString(aside))
	for i, row := range t.rows {
		tag, class := "td", map[bool]string{true: ` class="figure"`}
		if i == 0 {
			tag = "th"
		}
		page.WriteString("\n<tr>")
		for column, entry := range row {
			fmt.Fprintf(page, "<%s%s>%s</%[1]s>", tag, class[t.figures[column]], html.EscapeString(entry))
		}
		page.WriteString("</tr>")
	}
	page.WriteString("</table></section>\n")
}
