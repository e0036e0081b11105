package importer

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/ui/internal/layout"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

var roleMeanings = map[string]string{
	"length":   "the size of one part or bar",
	"quantity": "how many there are",
	"label":    "the name that the plan shows",
	"material": "rows that differ in it never share a bar",
	"cost":     "the cost of one bar",
	"unit":     "the unit of the row's length",
	"plus":     "it is added to the length",
	"sets":     "it multiplies the quantity",
	"minus":    "it is taken off the quantity",
	"ignore":   "it is not read",
}

func (d *dialog) Heading() viz.Line {
	return viz.Text(viz.Strong, "Import").Add(viz.Plain, "  "+viz.Clean(d.source.Name))
}

func (d *dialog) Draw(columns, rows int) []viz.Line {
	const frame, fewestRows = 2, 6
	title, verdict := d.verdict(columns - 4)
	question := layout.Box{Title: title, Focused: true}
	table := d.shown()
	if table.Rows == 0 {
		return question.Draw(verdict, columns, min(len(verdict)+frame, rows))
	}
	lower := min(len(verdict)+frame, rows-fewestRows)
	upper := min(rows-lower, table.Rows+frame+1+min(len(table.Keys), 1))
	height := upper - frame - 1 - min(len(table.Keys), 1)
	d.top = widget.Clamp(d.top, 0, table.Rows-height)
	lines := append(d.drawTable(height, columns, upper), question.Draw(verdict, columns, lower)...)
	if legend := len(table.Choices) + frame; table.WithRole != nil && len(lines)+legend <= rows {
		lines = append(lines, layout.Box{Title: "Roles of a column"}.Draw(d.roles(), columns, legend)...)
	}
	return lines
}

func (d *dialog) drawTable(count, columns, rows int) []viz.Line {
	table, selected := d.shown(), d.column
	if table.WithRole == nil {
		selected = -1
	}
	var shown []int
	for i := d.top; i < min(table.Rows, d.top+count); i++ {
		shown = append(shown, i)
	}
	lines := viz.ImportTable(table, shown, selected, columns-4)
	for k, i := range shown {
		if line, _, _ := table.Row(i); table == d.attempt().FaultyTable() && line == d.attempt().Fault.Line {
			lines[len(lines)-len(shown)+k][0].Tone = viz.Warn
		}
	}
	name := viz.Clean(filepath.Base(table.File))
	title := fmt.Sprintf("%s, rows %d–%d of %d", name, d.top+1, d.top+len(shown), table.Rows)
	return layout.Box{Title: title}.Draw(lines, columns, rows)
}

func (d *dialog) roles() (lines []viz.Line) {
	table := d.shown()
	for _, role := range table.Choices {
		tone := viz.Plain
		if role == table.Roles[d.column] {
			tone = viz.Accent
		}
		lines = append(lines, viz.Text(tone, role).Fit(len("material  ")).Add(viz.Dim, roleMeanings[role]))
	}
	return lines
}

// verdict gives the totals so far, and then the question and its answers, the fault, or the flags.
func (d *dialog) verdict(cells int) (title string, lines []viz.Line) {
	attempt := d.attempt()
	if attempt.Summary != "" {
		lines = append(viz.Wrap(viz.Strong, "With these roles: "+viz.Clean(attempt.Summary), cells), nil)
	}
	if d.role >= 0 {
		role := d.shown().Choices[d.role]
		lines = append(lines, viz.Text(viz.Accent, role).Add(viz.Dim, ": "+roleMeanings[role]))
	}
	switch {
	case attempt.Fault == nil:
		lines = append(lines, viz.Wrap(viz.Good, "✓ Nothing is left open. Press enter to open it.", cells)...)
		flags := viz.Clean(flagname.In(attempt.Settings()))
		return "Ready", append(lines, viz.Wrap(viz.Plain, "The flags for this: "+flags, cells)...)
	case attempt.Answers == nil:
		lines = append(lines, viz.Wrap(viz.Bad, "✗ "+viz.Clean(flagname.Error(attempt.Fault).Error()), cells)...)
		advice := viz.Text(viz.Dim, "Give a column another role, or press u to undo.")
		return "It cannot be read so", append(lines, advice)
	}
	asked := viz.Clean(flagname.In(attempt.Question()))
	lines = append(lines, viz.Wrap(viz.Warn, strings.ToUpper(asked[:1])+asked[1:], cells)...)
	for i, answer := range attempt.Answers {
		for k, line := range viz.Wrap(viz.Plain, viz.Clean(flagname.Answer(answer)), cells-3) {
			key := viz.Text(viz.Accent, view.Either(k == 0, fmt.Sprint(i+1), ""))
			lines = append(lines, append(key.Fit(3), line...))
		}
		last, flags := &lines[len(lines)-1], viz.Text(viz.Dim, "  "+viz.Clean(flagname.In(answer.Setting)))
		if last.Width()+flags.Width() <= cells {
			*last = append(*last, flags...)
		}
	}
	return "Question", lines
}
