package widget

import (
	"io"

	"github.com/charmbracelet/bubbles/list"
	"github.com/charmbracelet/bubbles/table"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/viz"
)

// List is a selection among rows that are shown a page at a time. Only the visible rows are built.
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

// Select selects a row, or the nearest one if the index is out of range.
func (l *List) Select(index int) {
	if length := l.length(); length != len(l.model.Items()) {
		l.model.SetItems(make([]list.Item, length))
	}
	l.model.Select(Clamp(index, 0, l.length()-1))
}

// Selected returns the index of the selected row.
func (l *List) Selected() int {
	l.Select(l.model.Index())
	return l.model.Index()
}

// Action binds the keys that move the selection. Keys that are pressed before the rows arrive count too.
func (l *List) Action(help string) view.Action {
	return view.Vertical(help, func(rows int) { l.model.Select(max(0, l.model.Index()+rows)) })
}

// Mouse scrolls or selects, and reports whether the click was on the row that was already selected.
func (l *List) Mouse(event tea.MouseEvent) (again bool) {
	l.Select(l.Selected() + Wheel(event))
	from, to := l.page()
	if clicked := from + event.Y - l.firstRow; event.Button == tea.MouseButtonLeft && clicked >= from && clicked < to {
		again = clicked == l.Selected()
		l.Select(clicked)
	}
	return again
}

// Draw returns the page that holds the selection. firstRow is where the caller puts it in the body, for the mouse.
func (l *List) Draw(firstRow, height int) []viz.Line {
	l.place(firstRow, height)
	from, to := l.page()
	return decode(l.model.View())[:to-from]
}

// DrawTable draws the page as a table of two titled columns: the list's own rows, and the lines that rest returns.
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

// marked returns a row after its margin, which marks the selection and shows whether more pages lie above or below.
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
	_, _ = io.WriteString(w, encode(d.marked(index))) // Writing to the list's strings.Builder cannot fail.
}

// Choice returns a list's row that has a name, padded to nameWidth, and a note.
func Choice(name, note string, nameWidth int) viz.Line {
	line := viz.Text(viz.Strong, viz.Clean(name))
	return line.Fit(max(line.Width(), nameWidth)).Add(viz.Dim, " "+note)
}
