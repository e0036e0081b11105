// Package importer is the dialog that asks how to read a file, where it could be read in more than one way.
package importer

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type dialog struct {
	view.Env
	source *document.Source
	cancel func()
	// attempts ends with the attempt that is shown. The earlier ones are kept for undo.
	attempts []*instances.Attempt
	// tables holds the latest tables that could be read. The one at index table is shown, starting at row top.
	tables             []*instances.Table
	table, column, top int
	// role is the index, among the choices, of the role just given to the column, or −1. The next choice is applied to
	// the previous attempt, so that cycling past "length" does not take that role away from another column.
	role      int
	isReading bool
}

// Show opens the dialog on a question. The source receives the job once it can be read. cancel may be nil.
func Show(env view.Env, question *instances.Attempt, source *document.Source, cancel func()) {
	d := &dialog{Env: env, source: source, cancel: cancel, role: -1}
	d.take(question)
	env.Push(d)
}

func (d *dialog) attempt() *instances.Attempt { return d.attempts[len(d.attempts)-1] }

// take shows an attempt, and the row and column that its question is about.
func (d *dialog) take(attempt *instances.Attempt) {
	const rowsAbove = 3
	d.attempts = append(d.attempts, attempt)
	if len(attempt.Tables) > d.table {
		d.tables = attempt.Tables
	}
	if table := attempt.FaultyTable(); table != nil && d.role < 0 {
		d.table, d.top = slices.Index(d.tables, table), max(0, viz.RowOnLine(table, attempt.Fault.Line)-rowsAbove)
		d.column = max(0, viz.ColumnNamedIn(table, attempt.Fault.Cause))
	}
	d.moveColumn(0)
}

func (d *dialog) shown() *instances.Table {
	if d.tables == nil {
		return &instances.Table{}
	}
	return d.tables[d.table]
}

// read works in the background, since a long file takes seconds.
func (d *dialog) read(again func() *instances.Attempt, replacesLast bool) {
	d.isReading = true
	d.Doc.Background(func(context.Context) func() {
		attempt := again()
		return func() {
			if replacesLast {
				d.attempts = d.attempts[:len(d.attempts)-1]
			}
			d.isReading = false
			d.take(attempt)
		}
	})
}

func (d *dialog) Actions() []view.Action {
	const mostAnswers = 9
	attempt, hasRoles := d.attempt(), d.shown().WithRole != nil
	actions := []view.Action{
		view.Bind("enter", "open the job as it is read now", d.accept).Hinted("open").When(attempt.Job != nil),
		view.Numbers(widget.Clamp(len(attempt.Answers), 1, mostAnswers), "give this answer", d.answer).
			Hinted("answer").When(len(attempt.Answers) > 0),
		view.Pair("right", "left", "select a column", d.moveColumn).Labelled("←→").Hinted("column").When(hasRoles),
		view.Bind("space", "give the column its next role", d.nextRole, " ").Hinted("role").When(hasRoles),
		view.Bind("u", "undo the last change", d.undo).Hinted("undo").When(len(d.attempts) > 1),
		view.Bind("tab", "show the parts or the rack", d.nextTable).Hinted("other file").When(len(d.tables) > 1),
		view.Vertical("scroll the rows", d.scroll),
		view.Bind("esc", "leave without opening the file", d.cancel).When(d.cancel != nil),
	}
	if d.isReading {
		return actions[len(actions)-2:]
	}
	return actions
}

func (d *dialog) Mouse(event tea.MouseEvent) { d.scroll(widget.Wheel(event)) }

func (d *dialog) scroll(rows int) { d.top = widget.Clamp(d.top+rows, 0, d.shown().Rows-1) }

func (d *dialog) moveColumn(by int) {
	d.column = widget.Clamp(d.column+by, 0, len(d.shown().Roles)-1)
	if by != 0 {
		d.role = -1
	}
}

func (d *dialog) nextTable() { d.table, d.column, d.top, d.role = (d.table+1)%len(d.tables), 0, 0, -1 }

func (d *dialog) answer(index int) {
	attempt := d.attempt()
	d.role = -1
	d.read(func() *instances.Attempt { return attempt.With(attempt.Answers[index]) }, false)
}

func (d *dialog) nextRole() {
	isAgain := d.role >= 0
	before, table := d.attempt(), d.shown()
	if isAgain {
		before = d.attempts[len(d.attempts)-2]
	} else {
		d.role = slices.Index(table.Choices, table.Roles[d.column])
	}
	if len(before.Tables) > d.table {
		table = before.Tables[d.table]
	}
	d.role = (d.role + 1) % len(table.Choices)
	column, role := d.column, table.Choices[d.role]
	d.read(func() *instances.Attempt { return before.WithRole(table, column, role) }, isAgain)
}

func (d *dialog) undo() {
	last := len(d.attempts) - 2
	attempt := d.attempts[last]
	d.attempts, d.role = d.attempts[:last], -1
	d.take(attempt)
}

func (d *dialog) accept() {
	attempt := d.attempt()
	for _, warning := range attempt.Warnings {
		d.source.Warnings = append(d.source.Warnings, flagname.Error(warning).Error())
	}
	first, err := d.source.Take(attempt.Job)
	d.Complain(flagname.Error(err))
	if err == nil {
		d.Open(d.source.Open(first))
		d.Tell(viz.Good, "To read it this way again, give "+flagname.In(attempt.Settings()))
	}
}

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
	question := widget.Box{Title: title, Focused: true}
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
		lines = append(lines, widget.Box{Title: "Roles of a column"}.Draw(d.roles(), columns, legend)...)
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
	return widget.Box{Title: title}.Draw(lines, columns, rows)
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

// verdict returns the totals so far, followed by the question and its answers, the fault, or the final flags.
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
