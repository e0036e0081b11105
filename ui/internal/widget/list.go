package widget

import (
	"io"

	"github.com/charmbracelet/bubbles/list"
	"github.com/charmbracelet/bubbles/table"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// List is a selection among rows, shown a page at a time. Only the rows that show are made.
type List struct {
	model  list.Model
	length func() int
	row    func(index int) viz.Line
	// firstRow is where the list was last drawn, for the mouse.
	firstRow int
}

// NewList returns a list that asks for its length and its rows whenever it needs them.
func NewList(length func() int, row func(index int) viz.Line) *List {
	l := &List{length: length, row: row}
	l.model = list.New(nil, delegate{l}, 0, 1)
	l.model.SetFilteringEnabled(false)
	l.model.SetShowTitle(false)
	l.model.SetShowStatusBar(false)
	l.model.SetShowPagination(false)
	l.model.SetShowHelp(false)
	return l
}

// Select moves the selection to the nearest row that there is.
func (l *List) Select(index int) {
	if length := l.length(); length != len(l.model.Items()) {
		l.model.SetItems(make([]list.Item, length))
	}
	l.model.Select(Clamp(index, 0, l.length()-1))
}

// Selected returns the row under the selection.
func (l *List) Selected() int {
	l.Select(l.model.Index())
	return l.model.Index()
}

// Action binds the keys that move the selection. Those pressed before the rows arrive count too.
func (l *List) Action(help string) view.Action {
	return view.Vertical(help, func(rows int) { l.model.Select(max(0, l.model.Index()+rows)) })
}

// Mouse scrolls or selects, and reports a click on the row that was selected already.
func (l *List) Mouse(event tea.MouseEvent) (again bool) {
	l.Select(l.Selected() + Wheel(event))
	from, to := l.page()
	if clicked := from + event.Y - l.firstRow; event.Button == tea.MouseButtonLeft && clicked >= from && clicked < to {
		again = clicked == l.Selected()
		l.Select(clicked)
	}
	return again
}

// Draw returns the selection's page, to stand in the body from firstRow on.
func (l *List) Draw(firstRow, height int) []viz.Line {
	l.place(firstRow, height)
	from, to := l.page()
	return decode(l.model.View())[:to-from]
}

// DrawTable is Draw in columns, under their titles. The list's own rows make the first column.
func (l *List) DrawTable(firstRow, height int, columns []table.Column, rest func(index int) viz.Line) []viz.Line {
	l.place(firstRow+1, height-1)
	var rows []table.Row
	for index, to := l.page(); index < to; index++ {
		rows = append(rows, table.Row{encode(l.marked(index)), encode(rest(index))})
	}
	styles := table.WithStyles(table.Styles{Header: styleOf(viz.Dim)})
	model := table.New(styles, table.WithColumns(columns), table.WithRows(rows), table.WithHeight(len(rows)+1))
	return decode(model.View())
}

func (l *List) place(firstRow, height int) {
	l.firstRow = firstRow
	l.Select(l.Selected())
	if l.model.Height() != height {
		l.model.SetHeight(height)
	}
}

func (l *List) page() (from, to int) { return l.model.Paginator.GetSliceBounds(l.length()) }

// marked returns a row after a margin, which marks the selection and the ends of a page with more beyond.
func (l *List) marked(index int) viz.Line {
	margin := viz.Text(viz.Plain, "  ")
	switch from, to := l.page(); {
	case index == l.model.Index():
		margin = viz.Text(viz.Accent, "▶ ")
	case index == from && from > 0:
		margin = viz.Text(viz.Dim, "↑ ")
	case index == to-1 && to < l.length():
		margin = viz.Text(viz.Dim, "↓ ")
	}
	return append(margin, l.row(index)...)
}

type delegate struct{ *List }

func (delegate) Height() int                         { return 1 }
func (delegate) Spacing() int                        { return 0 }
func (delegate) Update(tea.Msg, *list.Model) tea.Cmd { return nil }

func (d delegate) Render(w io.Writer, _ list.Model, index int, _ list.Item) {
	_, _ = io.WriteString(w, encode(d.marked(index))) // w is a strings.Builder.
}

// Choice is a row of a name, and a note in a column after it.
func Choice(name, note string, nameWidth int) viz.Line {
	line := viz.Text(viz.Strong, viz.Clean(name))
	return line.Fit(max(line.Width(), nameWidth)).Add(viz.Dim, " "+note)
}
