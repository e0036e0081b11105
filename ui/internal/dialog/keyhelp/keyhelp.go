// Package keyhelp has the help, which lists the current screen's keys, and the legend of colours and marks.
package keyhelp

import (
	"github.com/binstep/binstep/ui/internal/view"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// Group is some keys under a title.
type Group struct {
	Title   string
	Actions []view.Action
}

// Show lists the keys and the legend. It calls groups for each frame, because a solver's progress can enable keys.
func Show(host view.Host, groups func() []Group) {
	widget.ShowText(host, "Help", "?", func(columns int) []viz.Line {
		var blocks [][]viz.Line
		for _, group := range groups() {
			blocks = append(blocks, widget.Keys(group.Title, group.Actions))
		}
		return inColumns(append(blocks, legend()...), columns-4)
	})
}

// Legend says what the colours and marks mean.
func Legend(host view.Host) {
	widget.ShowText(host, "Legend", "L", func(columns int) []viz.Line { return inColumns(legend(), columns-4) })
}

// inColumns makes as many columns as fit, and adds each block to the column that is shortest so far.
func inColumns(blocks [][]viz.Line, cells int) []viz.Line {
	const minWidth = 52
	columns := make([][]viz.Line, max(1, cells/minWidth))
	for _, block := range blocks {
		shortest := 0
		for i := range columns {
			if len(columns[i]) < len(columns[shortest]) {
				shortest = i
			}
		}
		columns[shortest] = append(append(columns[shortest], block...), nil)
	}
	return widget.Columns(cells, columns...)
}

func legend() [][]viz.Line {
	mark := func(tone viz.Tone, glyphs, meaning string) viz.Line {
		return viz.Text(viz.Plain, "  ").Add(tone, glyphs).Fit(8).Add(viz.Plain, " "+meaning)
	}
	return [][]viz.Line{{
		viz.Text(viz.Accent, "Items and bins"),
		mark(viz.Forced, "█▓█ f", "a forced bin; each item has its own shade"),
		mark(viz.Guessed, "█▓█ ?", "a bin that depends on a guess"),
		mark(viz.Core, "█▓█ c", "a bin of the core"),
		mark(viz.Packed, "█▓█", "any other bin or item"),
		mark(viz.Changed, "▒▒▒", "the selected item; in text, [640]"),
		mark(viz.Warn, "▚▚▚", "an item guessed, tried, swapped or cut"),
		mark(viz.Dim, "░░░", "the gap that an item leaves"),
		mark(viz.Dim, "···", "waste in a bin"),
		mark(viz.Bad, "╳", "the items overflow the bin here"),
		mark(viz.Plain, "≡≡ ==", "several items, too small to draw apart"),
	}, {
		viz.Text(viz.Accent, "The bins so far, and the residual"),
		mark(viz.Dim, "┆ ┆", "a bin that the bound still allows"),
		mark(viz.Accent, "▲", "the bin of this step"),
		mark(viz.Bad, "╱╲ ✗", "a bin that a backtrack removed"),
		mark(viz.Plain, "×3 +2", "3 such bins; 2 items of other scenarios"),
		mark(viz.Warn, "┊ ↓", "an item that has just left the residual"),
		mark(viz.Good, "▓ ↑", "an item that has just come back"),
		mark(viz.Good, "1", "a large item's number of pairs"),
	}, {
		viz.Text(viz.Accent, "The tree"),
		mark(viz.Accent, "▶ ›", "the cursor; the selection"),
		mark(viz.Accent, "┃", "the path to the cursor"),
		mark(viz.Accent, "● •", "a method; any other step"),
		mark(viz.Guessed, "? ○", "a choice; one that is not yet tried"),
		mark(viz.Dim, "│ 6", "6 decisions that needed no choice"),
		mark(viz.Bad, "✗", "a dead end"),
		mark(viz.Good, "★", "a better packing"),
		mark(viz.Warn, "▲ 12", "12 nodes that are folded"),
		mark(viz.Warn, "◆ ◉", "a bookmark; a breakpoint"),
		mark(viz.Strong, "mouse", "click to select, and again to go there"),
	}}
}
