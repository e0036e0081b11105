package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/narrate"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/ui/internal/widget"
	"github.com/binstep/binstep/viz"
)

// itemBars pictures some items as bars. Each of larges gets its number of pairs under its bar.
func (r run) itemBars(items []trace.Entry, larges ...narrate.Large) Picture {
	return func(selected viz.Target, cells, rows int) viz.Drawing {
		left := viz.Residual{State: trace.NewState(r.Log), Items: items, Larges: larges, Found: selected.Weight}
		return left.Draw(cells, rows)
	}
}

// residual pictures the items that are unpacked at a step.
func (r run) residual(step int) Picture { return r.itemBars(r.state(step).Residual()) }

func (r run) binLayout(step int) Picture {
	return func(_ viz.Target, cells, rows int) viz.Drawing {
		return viz.BinLayout{State: r.state(step)}.Draw(cells, rows)
	}
}

func (r run) figure(figure narrate.Figure) Picture { return r.figureAt(trace.None, figure) }

func (r run) figureAt(step int, figure narrate.Figure) Picture {
	return func(_ viz.Target, cells, rows int) viz.Drawing {
		drawing := viz.Step{State: r.state(step), Figure: figure}.Draw(cells, rows)
		for last := len(drawing.Lines) - 1; last > 0 && strings.TrimSpace(drawing.Lines[last].String()) == ""; last-- {
			drawing.Lines = drawing.Lines[:last]
		}
		return drawing
	}
}

// step pictures a step as the explorer does.
func (r run) step(step int) Picture { return r.figureAt(step, narrate.Show(r.state(step))) }

func stackOf(ways []narrate.Way) narrate.Figure {
	return narrate.Figure{Stacks: []narrate.Stack{{Ways: ways}}}
}

func gapOf(item int64) func([]narrate.Way) narrate.Figure {
	return func(ways []narrate.Way) narrate.Figure {
		return narrate.Figure{Gaps: []narrate.Gap{{Item: item, Ways: ways}}}
	}
}

func way(name string, items []trace.Entry) narrate.Way {
	return narrate.Way{Name: name, Bin: trace.Bin{Items: items}}
}

// bins pictures some bins, each with its free space.
func (r run) bins(bins ...trace.Bin) Picture {
	var ways []narrate.Way
	for _, bin := range bins {
		ways = append(ways, narrate.Way{Bin: bin, Note: fmt.Sprint(r.Free(bin), " free")})
	}
	return r.figure(stackOf(ways))
}

// gap pictures an item's gap, with some ways to fill it.
func (r run) gap(item int64, ways ...narrate.Way) Picture { return r.figure(gapOf(item)(ways)) }

// tree pictures the tree as far as a step.
func (r run) tree(step int) Picture {
	return func(selected viz.Target, cells, rows int) viz.Drawing {
		tree := viz.Tree{Log: r.Log, Cursor: step, HidesAhead: true}
		if selected.Step <= 0 {
			selected.Step = step
		}
		return tree.Drawn(selected.Step, min(cells, 100), rows)
	}
}

// lines makes a Picture from a drawing function whose height is fixed.
func lines(draw func(cells int) []viz.Line) Picture {
	return func(_ viz.Target, cells, _ int) viz.Drawing { return viz.Drawing{Lines: draw(cells)} }
}

func numberLine(in *instances.Instance, estimates *solve.Estimates, selected string) Picture {
	line := viz.NumberLine{Instance: in, Estimates: estimates, Selected: selected}
	return lines(func(cells int) []viz.Line { return line.Draw(cells, 7) })
}

// amount is a length to compare, which is count × size + more.
type amount struct {
	name              string
	count, size, more int64
}

// compared draws each amount as a bar, all to the same scale.
func compared(amounts ...amount) Picture {
	return func(_ viz.Target, cells, rows int) viz.Drawing {
		const names = 18
		longest := int64(1)
		for _, a := range amounts {
			longest = max(longest, a.count*a.size+a.more)
		}
		var drawn []viz.Line
		for _, a := range amounts {
			bar := viz.Bar{Capacity: longest, Tone: viz.Packed}
			for _, piece := range []viz.Piece{{Size: a.size, Count: a.count}, {Size: a.more, Count: 1}} {
				if piece.Size > 0 && piece.Count > 0 {
					bar.Pieces = append(bar.Pieces, piece)
				}
			}
			line := bar.Draw(cells - names)
			drawn = append(drawn, append(viz.Text(viz.Plain, a.name).Fit(names), line...))
			thicker := append(viz.Line{}.Fit(names), line...)
			drawn = append(drawn, slices.Repeat([]viz.Line{thicker}, min(2, max(0, rows/len(amounts)-2)))...)
			drawn = append(drawn, nil)
		}
		return viz.Drawing{Lines: drawn[:len(drawn)-1]}
	}
}

// beside sets two pictures side by side. Nothing in the result can be clicked.
func beside(left, right Picture) Picture {
	return func(selected viz.Target, cells, rows int) viz.Drawing {
		half := cells/2 - 1
		a, b := left(selected, half, rows).Lines, right(selected, half, rows).Lines
		return viz.Drawing{Lines: widget.Columns(2*(cells-half), a, b)}
	}
}

// over sets one picture above another. Nothing in the result can be clicked.
func over(top, bottom Picture) Picture {
	return func(selected viz.Target, cells, rows int) viz.Drawing {
		drawn := top(selected, cells, rows/2).Lines
		if left := rows - len(drawn) - 1; left >= 4 {
			drawn = slices.Concat(drawn, []viz.Line{nil}, bottom(selected, cells, left).Lines)
		}
		return viz.Drawing{Lines: drawn}
	}
}
