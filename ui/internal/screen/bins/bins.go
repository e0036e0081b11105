// Package bins is the screen of the bins at the cursor, or of the final layout.
package bins

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/document"
	"github.com/binstep/binstep/ui/internal/pane"
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

type screen struct {
	view.Env
	picture viz.Picture
	// final shows the best packing wherever the cursor is.
	final bool
	// selected is a row of the layout, and piece an item in it.
	selected, piece int
	// top is the first visible row of the layout, and shown is the number of visible rows. The first is drawn at the
	// line firstRow of the body, and each takes rowHeight lines.
	top, firstRow, shown, rowHeight int

	// source records what layout was made from, so that layout is rebuilt only when the source changes.
	source source
	layout viz.BinList
	title  string
	// loads is nil unless the bins are shown as a grid of scenarios.
	loads *loads
}

type source struct {
	run             *document.Run
	step            int
	final, finished bool
}

// New returns the screen.
func New(env view.Env) view.View { return &screen{Env: env, picture: viz.PictureOf(env.Doc.Instance)} }

func (s *screen) Actions() []view.Action {
	move := view.Vertical("select a bin", func(rows int) { s.selected += rows })
	if s.loads != nil {
		return append([]view.Action{move}, s.loads.actions()...)
	}
	final := view.Bind("f", "final layout, or bins at the cursor", func() { s.final = !s.final })
	hint := view.Either(s.final, "at the cursor", view.Either(s.showsFinal(), "", "final layout"))
	return []view.Action{
		move,
		final.Hinted(hint),
		view.Bind("tab", "select the bin's next item", func() { s.piece++ }).Hinted("item"),
		view.Bind("enter", "why is this item here? go to its step", s.goToPlacement).Hinted("why here?"),
	}
}

func (s *screen) Offer(exports []view.Export, _ bool) []view.Export {
	write := func(w io.Writer, _ string) error {
		s.refresh()
		if s.layout.Len == 0 {
			return errors.New("no bin has been made at this step")
		}
		_, err := io.WriteString(w, s.layout.SVG(s.Doc.Name))
		return err
	}
	return append(exports, view.Export{Title: "the bins of screen 3, as a picture", Suffix: "-bins.svg", Write: write})
}

func (s *screen) Mouse(event tea.MouseEvent) {
	s.selected += widget.Wheel(event)
	switch row := (event.Y - s.firstRow) / max(1, s.rowHeight); {
	case event.Button != tea.MouseButtonLeft || event.Y < s.firstRow || row >= s.shown:
	case s.selected == s.top+row:
		s.goToPlacement()
	default:
		s.selected = s.top + row
	}
}

func (s *screen) Find(direction int) {
	s.refresh()
	isFound := func(piece viz.Piece) bool { return piece.Size == s.Doc.Highlight }
	for distance, rows := 1, s.layout.Len; distance <= rows; distance++ {
		row := (s.selected + direction*distance + rows) % rows
		if slices.ContainsFunc(s.layout.At(row).Pieces, isFound) {
			s.selected = row
			return
		}
	}
	s.Tell(viz.Warn, fmt.Sprintf("No bin here holds %s.", s.Doc.Instance.Size(s.Doc.Highlight)))
}

// showsFinal reports whether to show the best packing. That includes the trace's start, which has no bins to show.
func (s *screen) showsFinal() bool {
	r := s.Doc.Run
	return s.Doc.BestRun() != nil && (s.final || r.Cursor() <= 0 || r.AtEnd() && r.Finished)
}

// refresh brings the layout up to date, and keeps the selection within it.
func (s *screen) refresh() {
	from := source{run: s.Doc.Run, step: s.Doc.Run.Cursor()}
	if s.showsFinal() {
		best := s.Doc.BestRun()
		from = source{run: best, step: best.Incumbent(), final: true, finished: best.Finished}
	}
	if from != s.source {
		s.source = from
		s.rebuild()
	}
	if s.loads != nil && s.loads.alone {
		s.layout, s.title = s.loads.scenario()
	} else if s.loads != nil {
		s.layout, s.title = s.loads.whole, "Load of each bin in each scenario"+s.loads.when
	}
	if s.layout.Len > 0 {
		s.selected = widget.Clamp(s.selected, 0, s.layout.Len-1)
	}
}

func (s *screen) rebuild() {
	r := s.source.run
	var result *solve.Result
	if s.source.final && (s.Doc.Labelled() || !s.picture.Plain) {
		result = solve.ResultOf(r.Log)
	}
	s.title = view.Either(r.Finished, "Final layout", "Best layout so far") + ", by " + r.Method
	switch {
	case s.source.step == trace.None, !s.source.final && s.picture.Grid && len(r.State.Bins()) == 0:
		s.layout, s.loads = viz.BinList{}, nil
		return
	case !s.source.final && s.picture.Grid:
		grid, whole := viz.LoadsAt(r.State)
		s.showLoads(grid, whole, fmt.Sprint(", at step ", r.Cursor()+1))
		s.selected = max(0, r.State.Touched())
		return
	case !s.source.final:
		s.layout = viz.BinListAt(r.State)
		s.title = fmt.Sprintf("At step %d", r.Cursor()+1)
		s.selected = max(0, s.layout.Changed)
	case result == nil:
		s.layout = viz.BinListOfBins(r.Log, r.BestPacking())
	case s.picture.Grid:
		s.showLoads(viz.LoadsOf(result), viz.BinListOf(result), "")
		return
	default:
		s.layout = viz.BinListOf(result)
	}
	s.title += ": " + s.layout.Totals()
}

func (s *screen) Draw(columns, rows int) []viz.Line {
	s.refresh()
	switch {
	case s.Doc.Infeasible():
		return widget.Paragraph("Bins", "No packing exists. Screen 1 has the steps that show it.", columns, rows)
	case s.layout.Len == 0:
		const text = "No bin has been made at this step. Press → to step on, or f for the final layout."
		return s.overResidual(widget.Paragraph("Bins", text, columns, 3), columns, rows)
	case s.loads != nil && !s.loads.alone:
		return s.drawGrid(columns, rows)
	}
	// If the list of bins at the cursor is short, the residual goes under it.
	const minResidualRows = 12
	if upper := max(s.layout.Len+5, rows*3/5); !s.source.final && rows-upper >= minResidualRows {
		upper = min(upper, rowHeightFor(s.layout.Len, upper-4)*s.layout.Len+5)
		return s.overResidual(s.drawBars(columns, upper), columns, rows)
	}
	return s.drawBars(columns, rows)
}

func (s *screen) overResidual(lines []viz.Line, columns, rows int) []viz.Line {
	if s.Doc.Run.Empty() {
		return lines
	}
	return append(lines, new(pane.Pane).Residual(s.Doc, columns, rows-len(lines))...)
}

// rowHeightFor returns the number of lines that each bar gets.
func rowHeightFor(bars, rows int) int { return widget.Clamp(rows/max(1, bars), 1, 5) }

func (s *screen) drawBars(columns, rows int) []viz.Line {
	rowHeight := rowHeightFor(s.layout.Len, rows-4)
	s.scroll(2, (rows-5+rowHeight-1)/rowHeight, rowHeight)
	bar := s.layout.At(s.selected).Bar
	bars := s.layout.Draw(s.top, s.selected, columns-4, rows-5, rowHeight, s.Doc.Highlight)
	bar.Pieces[s.piece%len(bar.Pieces)].Marked = true
	return s.frame(bars, bar, "row", columns, rows)
}

// scroll keeps the selected row visible, and records where the rows are drawn, for the mouse.
func (s *screen) scroll(firstRow, height, rowHeight int) {
	s.top = widget.Clamp(widget.Clamp(s.top, s.selected-height+1, s.selected), 0, s.layout.Len-height)
	s.firstRow, s.rowHeight = firstRow, rowHeight
	s.shown = min(height, s.layout.Len-s.top)
}

// frame draws a box round a picture, with the selected bin's sum on the last line.
func (s *screen) frame(picture []viz.Line, selected viz.Bar, noun string, columns, rows int) []viz.Line {
	lines := make([]viz.Line, rows-2)
	copy(lines, picture)
	lines[len(lines)-1] = append(viz.Text(viz.Dim, "selected  "), selected.Sum()...)
	note := fmt.Sprintf("%s %d of %d", noun, s.selected+1, s.layout.Len)
	return widget.Box{Title: s.title, Note: note}.Draw(lines, columns, rows)
}

// goToPlacement moves the cursor to the step that placed the selected item.
func (s *screen) goToPlacement() {
	s.refresh()
	if s.layout.Len == 0 {
		return
	}
	if !s.picture.Plain {
		s.Tell(viz.Plain, "This packing was found all at once. Screen 1 has the steps that led to it.")
		return
	}
	r, bar := s.source.run, s.layout.At(s.selected).Bar
	s.Doc.Run = r
	s.Doc.Highlight = bar.Pieces[s.piece%len(bar.Pieces)].Size
	s.Doc.Jump(placedAt(r, s.source.step, bar, s.Doc.Highlight))
	s.Home()
	if event := r.Log.At(r.Cursor()); event.Kind == trace.Incumbent || event.Reason == trace.Found {
		s.Tell(viz.Plain, "This packing was found all at once, at this step, so no single decision placed the item.")
	}
}

// placedAt returns the decision in force at step that put an item of this weight into a bin with the contents of bar.
// If those decisions made no such bin, the packing was found all at once, and placedAt returns step.
func placedAt(r *document.Run, step int, bar viz.Bar, weight int64) int {
	wanted := map[int64]int64{}
	for _, piece := range bar.Pieces {
		wanted[piece.Size] += piece.Count
	}
	state := trace.NewState(r.Log)
	state.Seek(step)
	number := slices.IndexFunc(state.Bins(), func(bin trace.Bin) bool {
		if bin.Load() != bar.Load() {
			return false
		}
		held := map[int64]int64{}
		for _, item := range bin.Items {
			held[item.Weight] += item.Count
		}
		return maps.Equal(held, wanted)
	})
	if number < 0 {
		return step
	}
	for _, decision := range state.Path() {
		event := r.Log.At(decision)
		fillsIt := decision == state.OpenedAt(number) || event.Kind == trace.Place && event.Bin == int64(number)
		if fillsIt && r.HasWeight(decision, weight) {
			return decision
		}
	}
	return step
}

// loads holds the screen's state for a problem with scenarios: it shows the grid of loads, or one scenario's bins.
type loads struct {
	grid   viz.Loads
	whole  viz.BinList
	column int
	// when is the end of the grid's title, such as ", at step 5".
	when string
	// alone shows the chosen scenario's bins in place of the grid.
	alone bool
}

// showLoads replaces the grid, but keeps the user's choice between the grid and one scenario's bins.
func (s *screen) showLoads(grid viz.Loads, whole viz.BinList, when string) {
	s.loads = &loads{grid: grid, whole: whole, when: when, column: grid.Worst(), alone: s.loads != nil && s.loads.alone}
}

func (l *loads) actions() []view.Action {
	turn := func(by int) { l.column = (l.column + by + l.grid.Len()) % l.grid.Len() }
	alone := view.Bind("f", "the grid, or one scenario's bins", func() { l.alone = !l.alone })
	return []view.Action{
		view.Bind("tab", "next scenario", func() { turn(1) }).Hinted("scenario"),
		view.Bind("shift+tab", "previous scenario", func() { turn(-1) }),
		alone.Hinted(view.Either(l.alone, "grid", "its bins")),
	}
}

func (l *loads) scenario() (viz.BinList, string) {
	bins := l.grid.Layout(l.column)
	return bins, "Bins of " + l.grid.Title(l.column) + ": " + bins.Totals()
}

// drawGrid draws the grid, and the chosen scenario's bins under it if both fit without scrolling.
func (s *screen) drawGrid(columns, rows int) []viz.Line {
	if upper := s.layout.Len + 6; upper+s.layout.Len+3 <= rows {
		bins, title := s.loads.scenario()
		bars := bins.Draw(0, -1, columns-4, rows-upper-3, rowHeightFor(bins.Len, rows-upper-3), 0)
		return append(s.drawGrid(columns, upper), widget.Box{Title: title}.Draw(bars, columns, rows-upper)...)
	}
	s.scroll(3, rows-6, 1)
	grid := s.loads.grid.Draw(s.top, s.selected, s.loads.column, columns-4, rows-4)
	return s.frame(grid, s.layout.At(s.selected).Bar, "* worst · bin", columns, rows)
}
