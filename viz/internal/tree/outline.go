// Package tree draws the trees of searches and of proofs. All of them share one node-link diagram, nodeLink.
package tree

import (
	"fmt"
	"sort"

	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/packing"
)

// Tree is the search tree of a log, seen from a cursor. Drawn shows it as nodes and links, and Draw as an outline.
//
// A log is in depth-first order, so each row of the outline is a range of steps, and a row and its neighbours are found
// from the log's links. Nothing is built for the rows that are off screen.
type Tree struct {
	Log    *trace.Log
	Cursor int
	// Folds holds the user's own folds and unfolds, by the first step of a subtree or run.
	Folds map[int]bool
	// Bookmarks and BreaksAt, which may be nil, say which steps get a mark in the margin.
	Bookmarks map[int]bool
	BreaksAt  func(step int) bool
	// Found is a weight whose steps are highlighted, or 0.
	Found int64
	// FoldsMethods folds each method of a run into one row, except the method that the cursor is in.
	FoldsMethods bool
	// FoldsFailures folds each failed choice of the drawn tree. The outline always does.
	FoldsFailures bool
	// HidesAhead keeps the rows up to the cursor from depending on any step after it.
	HidesAhead bool
}

// Row is the steps that one line of a Tree stands for.
type Row struct{ First, Last int }

// Holds reports whether the row stands for a step.
func (r Row) Holds(step int) bool { return r.First <= step && step <= r.Last }

// A run of like steps is folded into one row if it has at least shortestFold steps.
const shortestFold = 3

// folded reports whether a choice hides its subtree. By default it does if the search has left the subtree and the
// cursor is outside it, but the path to the best packing stays open.
func (t Tree) folded(choice int) bool {
	last, undone := t.Log.End(choice)
	if folded, set := t.Folds[choice]; set {
		return folded && last > choice
	}
	return undone && !(Row{choice, last}).Holds(t.Cursor) && !t.Log.Won(choice, t.knownAt(choice))
}

// knownAt returns the last step that the row of a step may depend on.
func (t Tree) knownAt(step int) int {
	if t.HidesAhead && step <= t.Cursor {
		return t.Cursor
	}
	return t.Log.Len() - 1
}

// method returns the steps of the method that took a step, and whether they are folded into one row.
func (t Tree) method(step int) (steps Row, folded bool) {
	start := t.Log.Phase(step)
	if !t.FoldsMethods || start == trace.None {
		return Row{}, false
	}
	steps = t.methodSteps(start)
	if folded, set := t.Folds[start]; set {
		return steps, folded
	}
	return steps, !steps.Holds(t.Cursor)
}

func (t Tree) methodSteps(start int) Row {
	after := sort.Search(t.Log.Len()-start, func(i int) bool { return t.Log.Phase(start+i) != start })
	return Row{start, start + after - 1}
}

// RowAt returns the row that stands for a step.
func (t Tree) RowAt(step int) Row {
	if steps, folded := t.method(step); folded {
		return steps
	}
	outermost := trace.None
	for fork := step; fork != trace.None; fork = t.Log.Fork(fork) {
		if t.Log.At(fork).Choice && t.folded(fork) {
			outermost = fork
		}
	}
	if outermost != trace.None {
		last, _ := t.Log.End(outermost)
		return Row{outermost, max(last, step)}
	}
	first, last := t.Log.Run(step)
	last = min(last, t.knownAt(step))
	// The cursor gets a row of its own, between the two folded parts.
	switch {
	case t.isOpen(first, last) || step == t.Cursor:
		return Row{step, step}
	case !(Row{first, last}).Holds(t.Cursor):
		return Row{first, last}
	case step < t.Cursor:
		return Row{first, t.Cursor - 1}
	}
	return Row{t.Cursor + 1, last}
}

// Toggle folds or unfolds what the row of a step belongs to, and returns a step of the resulting row.
func (t Tree) Toggle(step int) int {
	row := t.RowAt(step)
	first, last := t.Log.Run(row.First)
	last = min(last, t.knownAt(row.First))
	switch {
	case t.FoldsMethods && t.Log.At(row.First).Kind == trace.Start:
		_, folded := t.method(row.First)
		t.Folds[row.First] = !folded
	case t.Log.At(row.First).Choice:
		t.Folds[row.First] = !t.folded(row.First)
	case last > first:
		t.Folds[first] = t.isOpen(first, last)
	case t.Log.Fork(row.First) != trace.None:
		t.Folds[t.Log.Fork(row.First)] = true
		return t.Log.Fork(row.First)
	}
	return row.First
}

// isOpen reports whether each step of a run has its own row.
func (t Tree) isOpen(first, last int) bool {
	folded, set := t.Folds[first]
	return set && !folded || !set && last-first+1 < shortestFold
}

// Move returns the first step of the row that lies this many rows after that of a step.
func (t Tree) Move(step, rows int) int {
	row := t.RowAt(step)
	for ; rows > 0 && row.Last+1 < t.Log.Len(); rows-- {
		row = t.RowAt(row.Last + 1)
	}
	for ; rows < 0 && row.First > 0; rows++ {
		row = t.RowAt(row.First - 1)
	}
	return row.First
}

// Window returns up to height rows that show the selected step, starting as near to top as they can.
func (t Tree) Window(top, selected, height int) []Row {
	margin := min(2, (height-1)/2)
	top = min(top, t.Move(selected, -margin), t.Move(t.Log.Len()-1, 1-height))
	top = max(top, t.Move(t.Move(selected, margin), 1-height))
	rows := make([]Row, 0, height)
	for step := top; step < t.Log.Len() && len(rows) < height; step = rows[len(rows)-1].Last + 1 {
		rows = append(rows, t.RowAt(step))
	}
	return rows
}

// Draw returns a line for each row. The levels that do not fit are cut off at the left.
func (t Tree) Draw(rows []Row, selected, cells int) []cell.Line {
	deepest := 0
	for _, row := range rows {
		deepest = max(deepest, t.Log.Forks(row.First))
	}
	hidden := max(0, deepest-cells/8)
	lines := make([]cell.Line, len(rows))
	for i, row := range rows {
		tone := cell.Plain
		if row.First > t.Cursor {
			tone = cell.Dim
		}
		margin := cell.Plain.Span(" ")
		if mark := t.markOf(row); mark != "" {
			margin = cell.Warn.Span(mark)
		}
		switch {
		case row.Holds(t.Cursor):
			margin, tone = cell.Accent.Span("▶"), cell.Strong
		case row.Holds(selected):
			margin = cell.Accent.Span("›")
		}
		if t.Found != 0 && packing.HasWeight(t.Log.At(row.First).Items, t.Found) {
			tone = cell.Changed
		}
		if row.Holds(selected) && !row.Holds(t.Cursor) {
			tone = cell.Selected
		}
		guides := cell.Dim.Span(" " + t.guides(row.First, hidden))
		lines[i] = cell.Line{margin, guides, t.glyph(row), tone.Span(" " + t.label(row))}
	}
	return lines
}

func (t Tree) isFoldedMethod(row Row) bool {
	_, folded := t.method(row.First)
	return folded
}

func (t Tree) label(row Row) string {
	if t.isFoldedMethod(row) && row.Last > 0 {
		stage := narrate.StageAt(t.Log, min(row.Last, t.knownAt(row.First)))
		return cell.Clean(stage.Method + " gained " + stage.Gain)
	}
	if t.Log.At(row.First).Choice && row.Last > row.First {
		return cell.Clean(narrate.Label(t.Log, row.First, row.First)) + fmt.Sprintf(" (+%d)", row.Last-row.First)
	}
	return cell.Clean(narrate.Label(t.Log, row.First, row.Last))
}

func (t Tree) markOf(row Row) string {
	for step := range t.Bookmarks {
		if row.Holds(step) {
			return "◆"
		}
	}
	if t.BreaksAt != nil && t.BreaksAt(row.First) {
		return "◉"
	}
	return ""
}

// guides draws the lines from a step to the choices above it.
func (t Tree) guides(step, hidden int) string {
	var guides string
	for node := step; t.Log.Forks(node) > hidden; node = t.Log.Fork(node) {
		guide, final := "│ ", "  "
		if node == step {
			guide, final = "├ ", "└ "
		}
		if end, _ := t.Log.End(t.Log.Fork(node)); t.lastUnder(node) >= end {
			guide = final
		}
		guides = guide + guides
	}
	if hidden > 0 && t.Log.Forks(step) > 0 {
		return "…" + guides
	}
	return guides
}

// lastUnder returns the last step of a node's subtree or, if it has none, of its row.
func (t Tree) lastUnder(node int) int {
	if t.Log.At(node).Choice {
		last, _ := t.Log.End(node)
		return last
	}
	return t.RowAt(node).Last
}

var glyphs = map[trace.Kind]cell.Span{
	trace.Start:     cell.Accent.Span("●"),
	trace.Note:      cell.Warn.Span("◇"),
	trace.Incumbent: cell.Good.Span("★"),
	trace.Prune:     cell.Bad.Span("✗"),
	trace.Backtrack: cell.Bad.Span("↑"),
	trace.Finish:    cell.Accent.Span("■"),
}

func (t Tree) glyph(row Row) cell.Span {
	event := t.Log.At(row.First)
	if event.Kind == trace.Bound {
		return cell.Accent.Span(packing.BoundSign(t.Log.Instance()))
	}
	tone, _ := cell.Origin(event.Reason)
	glyph, known := glyphs[event.Kind]
	last, _ := t.Log.End(row.First)
	undone := t.Log.Before(row.First)
	switch {
	case t.isFoldedMethod(row):
		glyph = cell.Accent.Span("▸")
	case row.First <= t.Cursor && t.Log.Won(row.First, t.Cursor):
		glyph = cell.Good.Span("✓")
	case event.Kind == trace.Backtrack && (undone == trace.None || !t.Log.Failed(undone)):
		glyph.Tone = cell.Dim
	case event.Choice && t.Log.Failed(row.First) && last <= t.Cursor:
		glyph = cell.Bad.Span("✗")
	case event.Choice:
		glyph = cell.Guessed.Span("?")
	case row.Last > row.First:
		glyph = tone.Span("▸")
	case !known:
		glyph = tone.Span("•")
	}
	if row.First > t.Cursor {
		glyph.Tone = cell.Dim
	}
	return glyph
}
