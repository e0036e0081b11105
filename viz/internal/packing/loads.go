package packing

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
)

// Loads is a packing that serves several scenarios, as a grid of bins against scenarios.
type Loads struct {
	result  *solve.Result
	Numbers []int
	// Used counts the bins that each scenario needs, by its number in Numbers.
	Used map[int]int64
}

// LoadsOf returns the grid of a packing for scenarios.
func LoadsOf(r *solve.Result) Loads {
	l := Loads{result: r, Numbers: r.Instance.ScenarioNumbers(), Used: map[int]int64{}}
	for _, bin := range r.Bins {
		for number := range r.Loads(bin) {
			l.Used[number] += bin.Count
		}
	}
	return l
}

// LoadsAt returns the grid and the list of the bins that a state has made. It must have made at least one.
func LoadsAt(state *trace.State) (Loads, List) {
	in := state.Log().Instance()
	r := &solve.Result{Instance: in}
	for _, bin := range state.Bins() {
		made := solve.Bin{Count: bin.Count, Capacity: in.Capacity}
		for _, item := range bin.Items {
			row := max(0, rowOf(in, item))
			made.Items = append(made.Items, solve.Item{Index: row, Weight: in.Items[row].Weight, Count: item.Count})
		}
		r.Bins = append(r.Bins, made)
	}
	l := LoadsOf(r)
	for _, used := range l.Used {
		r.Objective = max(r.Objective, used)
	}
	return l, ListOf(r)
}

// Len returns the number of scenarios. The other methods take a column, from 0.
func (l Loads) Len() int { return len(l.Numbers) }

// Worst returns the first column that needs the most bins.
func (l Loads) Worst() int { return max(0, slices.IndexFunc(l.Numbers, l.isWorst)) }

func (l Loads) isWorst(number int) bool { return l.Used[number] == l.result.Objective }

// Title names a column's scenario, and says whether it sets the objective.
func (l Loads) Title(column int) string {
	title := fmt.Sprintf("scenario %d", l.Numbers[column])
	if l.isWorst(l.Numbers[column]) {
		title += " (worst)"
	}
	return title
}

// Layout lists the bins that one scenario uses, with only the items of that scenario.
func (l Loads) Layout(column int) List {
	// What one scenario sees is a plain packing.
	in, alone := *l.result.Instance, *l.result
	in.Problem = instances.BinPacking
	alone.Instance, alone.Bins = &in, nil
	var rows []int
	for row, bin := range l.result.Bins {
		bin.Items = slices.DeleteFunc(slices.Clone(bin.Items), func(item solve.Item) bool {
			return !slices.Contains(in.Items[item.Index].Scenarios, l.Numbers[column])
		})
		if len(bin.Items) > 0 {
			alone.Bins = append(alone.Bins, bin)
			rows = append(rows, row)
		}
	}
	layout := ListOf(&alone)
	group := layout.At
	layout.At = func(row int) Group {
		g := group(row)
		g.Origin = fmt.Sprintf("bin %d", rows[row]+1)
		return g
	}
	return layout
}

// Draw returns the grid from row top on, scrolled sideways to show the chosen column.
func (l Loads) Draw(top, selected, chosen, cells, rows int) []cell.Line {
	const side = 12
	in := l.result.Instance
	loadWidth := len(in.Size(in.Capacity).String()) + in.Decimals
	wide := 3 + max(loadWidth, len(fmt.Sprint(slices.Max(l.Numbers))), len(fmt.Sprint(l.result.Objective))+1)
	fitting := max(1, (cells-side)/wide)
	first := max(0, min(chosen-fitting/2, l.Len()-fitting))
	row := func(heading cell.Line, entry func(number int) (cell.Tone, string)) cell.Line {
		line := heading.Fit(side)
		for column := first; column < min(l.Len(), first+fitting); column++ {
			tone, text := entry(l.Numbers[column])
			if l.isWorst(l.Numbers[column]) && tone == cell.Plain {
				tone = cell.Warn
			}
			before, after := "", " "
			if column == chosen {
				before, after = "[", "]"
			}
			line = line.Add(tone, cell.AlignRight(before+text+after, wide))
		}
		return line
	}
	lines := []cell.Line{
		row(cell.Text(cell.Dim, "scenario"), func(number int) (cell.Tone, string) {
			return cell.Accent, strconv.Itoa(number)
		}),
		row(cell.Text(cell.Dim, "bins used"), func(number int) (cell.Tone, string) {
			if l.isWorst(number) {
				return cell.Plain, "*" + strconv.FormatInt(l.Used[number], 10)
			}
			return cell.Plain, strconv.FormatInt(l.Used[number], 10)
		}),
	}
	for i := top; i < len(l.result.Bins) && len(lines) < rows; i++ {
		bin, heading := l.result.Bins[i], cell.Text(cell.Plain, "  ")
		if i == selected {
			heading = cell.Text(cell.Accent, "▶ ")
		}
		heading = heading.Add(cell.Plain, fmt.Sprintf("bin %d", i+1))
		if bin.Count > 1 {
			heading = heading.Add(cell.Dim, fmt.Sprintf(" ×%d", bin.Count))
		}
		loads := l.result.Loads(bin)
		lines = append(lines, row(heading, func(number int) (cell.Tone, string) {
			if loads[number] == 0 {
				return cell.Dim, "·"
			}
			return cell.Plain, in.Size(loads[number] - in.Kerf).String()
		}))
	}
	return lines
}
