// Package importer is the dialog that asks how to read a file, where it could be read in more than one way.
package importer

import (
	"context"
	"slices"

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
	// attempts ends with the one that shows. The others are for undoing.
	attempts []*instances.Attempt
	// tables are the newest that could be read. One of them shows, from the row top on.
	tables             []*instances.Table
	table, column, top int
	// role is the place among the choices of the role that the column was last given, or −1. The next choice is tried
	// on the attempt before that one, so that passing over "length" does not take it from another column.
	role      int
	isReading bool
}

// Show opens the dialog on a question. The source gets the job, once there is one. cancel may be nil.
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
