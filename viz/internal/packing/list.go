package packing

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/cell"
	"github.com/binstep/binstep/viz/internal/num"
)

// List lists the bins of a packing, with one row for each group of identical bins.
type List struct {
	// At returns one of the Len rows. Changed is the row that the state's step just touched, or −1.
	At           func(row int) Group
	Len, Changed int

	instance *instances.Instance
	bins     int64
	waste    *num.Total
	// level, if set, names the levelLoad that the bins are compared with. fullest is then the heaviest load.
	level              string
	levelLoad, fullest int64
}

// Group is one row of a List.
type Group struct {
	Bar
	Count int64
	// Origin says in a word or two how the bins came about, where that is known.
	Origin string
}

// More bins than mostGrouped are listed without grouping, which keeps a frame cheap.
const mostGrouped = 3000

// ListAt returns the bins of a state. It is valid until the state moves.
func ListAt(state *trace.State) List {
	log := state.Log()
	l, p := ListOfBins(log, state.Bins(), state.Touched()), PictureOf(log.Instance())
	if p.Plain {
		return l
	}
	var groups []Group
	l.bins = 0
	for number, bin := range state.Bins() {
		if number == state.Touched() {
			l.Changed = len(groups)
		}
		for _, bar := range p.UprightBars(log, bin, 0) {
			group := Group{Bar: bar.Bar, Count: bin.Count}
			if bar.Linked {
				group.Origin = "cut, and goes on"
			}
			groups = append(groups, group)
			l.bins += bin.Count
		}
	}
	l.Len, l.At = len(groups), func(row int) Group { return groups[row] }
	return l
}

// ListOfBins returns bins of a trace. touched is the index of the bin that has just changed, or −1.
func ListOfBins(log *trace.Log, bins []trace.Bin, touched int) List {
	if len(bins) <= mostGrouped {
		bins, touched = groupBins(bins, touched)
	}
	l := List{instance: log.Instance(), Len: len(bins), Changed: touched, waste: new(num.Total)}
	picture := PictureOf(l.instance)
	l.level, l.levelLoad = picture.Level, log.Capacity()
	l.At = func(row int) Group {
		bin := bins[row]
		_, origin := cell.Origin(bin.Reason)
		return Group{Bar: BarOf(log, bin, 0), Count: bin.Count, Origin: cmp.Or(picture.StockName(bin.Type), origin)}
	}
	for _, bin := range bins {
		l.bins += bin.Count
		l.waste.AddProduct(bin.Count, log.Free(bin))
		l.fullest = max(l.fullest, l.levelLoad-log.Free(bin))
	}
	return l
}

func groupBins(bins []trace.Bin, touched int) (groups []trace.Bin, touchedGroup int) {
	rowOf := make(map[string]int, len(bins))
	touchedGroup = -1
	var key []byte
	for i, bin := range bins {
		key = binary.AppendVarint(append(key[:0], bin.Reason...), int64(bin.Type))
		for _, item := range bin.Items {
			key = binary.AppendVarint(binary.AppendVarint(key, item.Weight), item.Count)
		}
		if row, seen := rowOf[string(key)]; seen {
			groups[row].Count += bin.Count
		} else {
			rowOf[string(key)] = len(groups)
			groups = append(groups, bin)
		}
		if i == touched {
			touchedGroup = rowOf[string(key)]
		}
	}
	return groups, touchedGroup
}

// ListOf returns the bins of a result, with the user's labels. As in a trace,
// each piece and each bin is one kerf longer than its text says.
func ListOf(result *solve.Result) List {
	p := PictureOf(result.Instance)
	l := List{instance: p.in, Len: len(result.Bins), Changed: -1, waste: new(num.Total)}
	l.At = func(row int) Group { return p.Group(result.Bins[row]) }
	for _, bin := range result.Bins {
		l.bins += bin.Count
		l.waste.AddProduct(bin.Count, result.Free(bin))
		l.fullest = max(l.fullest, bin.Capacity-result.Free(bin))
	}
	if p.Level != "" {
		l.level, l.levelLoad = p.Level, levelLoad(p.in)
		l.At = func(row int) Group {
			group := p.Group(result.Bins[row])
			group.Capacity = max(l.levelLoad, group.Load())
			return group
		}
	}
	return l
}

// levelLoad is the load at an instance's level: an even share of the weight if the number of bins is given, and
// otherwise the capacity. A trace has the same number, but making one would sort all the rows.
func levelLoad(in *instances.Instance) int64 {
	if in.Bins == 0 {
		return in.Capacity
	}
	weight := TotalWeight(in)
	weight.Add(weight, big.NewInt(in.Bins-1))
	return weight.Div(weight, big.NewInt(in.Bins)).Int64()
}

// Group returns the row for one entry of a result.
func (p Picture) Group(bin solve.Bin) Group {
	bar := Bar{Capacity: p.in.Room(bin.Capacity), Tone: cell.Packed}
	origin := p.StockName(bin.Type)
	for _, item := range bin.Items {
		size, text := item.Weight+p.in.Kerf, p.in.Written(item.Weight)
		bar.Pieces = append(bar.Pieces, Piece{Size: size, Count: item.Count, Text: text, Name: p.PieceName(item)})
		if item.Parts > 0 {
			bar.Tone = cell.Guessed
			origin += fmt.Sprintf(" #%d %d/%d", item.Index+1, item.Part, item.Parts)
		}
	}
	return Group{Bar: bar, Count: bin.Count, Origin: strings.TrimSpace(origin)}
}

// PieceName returns the user's label for an item, and says which fragment of the item it is. An item with no label is
// named by its row if its weight alone does not identify it.
func (p Picture) PieceName(item solve.Item) string {
	name := cell.Clean(p.in.Items[item.Index].Label)
	if name == "" && (p.numbered || item.Parts > 0) {
		name = fmt.Sprintf("item %d", item.Index+1)
	}
	if item.Parts > 0 {
		name += fmt.Sprintf(", %d/%d", item.Part, item.Parts)
	}
	return name
}

// Totals returns the number of bins and their waste, in words. A list with a level has no waste: it gives the excess
// in skiving, and the fullest load in balance.
func (l List) Totals() string {
	bins := num.Count(l.bins, "bin")
	switch {
	case l.level == "":
		return bins + ", waste " + l.instance.WrittenTotal(&l.waste.Int)
	case l.instance.Maximises():
		return bins + " filled, excess " + l.instance.WrittenTotal(new(big.Int).Neg(&l.waste.Int))
	}
	return bins + ", " + l.instance.Written(l.fullest) + " in the fullest"
}

// Draw returns a heading and the rows from top on, and highlights the pieces whose size is found. Each row takes
// rowHeight lines. If that is more than one, the last line is blank.
func (l List) Draw(top, selected, cells, rows, rowHeight int, found int64) []cell.Line {
	groups := make([]Group, max(0, min((rows+rowHeight-1)/rowHeight, l.Len-top)))
	countWidth, wasteWidth, originWidth, sumWidth := 0, len(l.Heading()), 0, 0
	for i := range groups {
		groups[i] = l.At(top + i)
		countWidth = max(countWidth, len(strconv.FormatInt(groups[i].Count, 10)))
		wasteWidth = max(wasteWidth, len(l.Figure(groups[i])))
		originWidth = max(originWidth, len(groups[i].Origin))
	}
	if cells >= 120 {
		sumWidth = cells / 4
	}
	largest := l.longest()
	barWidth := max(1, cells-countWidth-wasteWidth-originWidth-sumWidth-9)
	ruler := cell.Text(cell.Dim, cell.Spaces(barWidth))
	if l.level != "" {
		ruler = l.ruler(barWidth).Fit(barWidth)
	}
	heading := append(cell.Text(cell.Dim, cell.AlignRight("bins", countWidth+3)+" "), ruler...)
	lines := []cell.Line{heading.Add(cell.Dim, " "+cell.AlignRight(l.Heading(), wasteWidth))}
	for i, group := range groups {
		for k := range group.Pieces {
			group.Pieces[k].Marked = group.Pieces[k].Size == found
		}
		line := cell.Text(cell.Plain, "  ")
		switch top + i {
		case selected:
			line = cell.Text(cell.Accent, "▶ ")
		case l.Changed:
			line = cell.Text(cell.Changed, "+").Add(cell.Plain, " ")
		}
		long := max(1, int(float64(barWidth)*float64(group.Capacity)/largest))
		group.StartsShaded = rowHeight == 1 && (top+i)%2 == 1
		bar := group.Draw(long)
		line = append(line.Add(cell.Plain, fmt.Sprintf("%*d× ", countWidth, group.Count)), bar.Fit(barWidth)...)
		waste := cell.Warn.Span(" " + cell.AlignRight(l.Figure(group), wasteWidth))
		if load := group.Load(); l.level == "" && load == group.Capacity || l.level != "" && load <= l.levelLoad {
			waste.Tone = cell.Dim
		}
		line = append(line, waste, group.Tone.Span(fmt.Sprintf("  %-*s", originWidth, group.Origin)))
		if sumWidth > 0 {
			line = append(line.Add(cell.Plain, "  "), group.Sum()...)
		}
		if rowHeight == 1 {
			lines = append(lines, line)
			continue
		}
		plain := append(cell.Text(cell.Plain, cell.Spaces(countWidth+4)), group.line(long, false)...)
		thick := slices.Repeat([]cell.Line{plain}, rowHeight-1)
		thick[(rowHeight-2)/2] = line
		lines = append(append(lines, thick...), nil)
	}
	return lines
}

// ruler returns a line that marks the level, to go above bars of at most so many cells.
func (l List) ruler(cells int) cell.Line {
	c := cell.NewCanvas(cells, 1)
	x := num.Clamp(num.Share(float64(l.levelLoad), l.longest(), cells)-1, 0, cells-1)
	name := l.level + " " + l.instance.Written(l.levelLoad)
	c.Set(x, 0, '▼', cell.Accent)
	if x > cell.Width(name) {
		c.Write(x-1-cell.Width(name), 0, cell.Accent.Span(name))
	} else {
		c.Write(x+2, 0, cell.Accent.Span(name))
	}
	return c.Line(0)
}

// longest returns the size that the whole width stands for.
func (l List) longest() float64 {
	if l.level != "" {
		return float64(max(l.levelLoad, l.fullest))
	}
	return float64(l.instance.Room(l.instance.LargestCapacity()))
}

// Heading names the figure that is written beside each bin.
func (l List) Heading() string {
	switch {
	case l.level == "":
		return "waste"
	case l.instance.Maximises():
		return "excess"
	}
	return "load"
}

// Figure writes a row's waste or, if the list has a level, its excess or load.
func (l List) Figure(group Group) string {
	switch {
	case l.level == "":
		return l.instance.Written(group.Capacity - group.Load())
	case l.instance.Maximises():
		return l.instance.Written(group.Load() - l.levelLoad)
	}
	return l.instance.Written(group.Load())
}

// Diff counts the bins that this list shares with another, and lists those that only this list has.
func (l List) Diff(other List) (lines []cell.Line) {
	own, others := l.contents(), other.contents()
	var only int64
	for _, sum := range slices.Backward(slices.Sorted(maps.Keys(own))) {
		if extra := own[sum] - others[sum]; extra > 0 {
			only += extra
			lines = append(lines, cell.Text(cell.Warn, fmt.Sprintf("+ %d× ", extra)).Add(cell.Plain, sum))
		}
	}
	heading := fmt.Sprintf("%s in both, %d only here", num.Count(l.bins-only, PictureOf(l.instance).unit), only)
	return slices.Insert(lines, 0, cell.Text(cell.Strong, heading))
}

// contents counts bins by what they hold, in whatever order it was packed.
func (l List) contents() map[string]int64 {
	heaviestFirst := func(a, b Piece) int { return cmp.Compare(b.Size, a.Size) }
	counts := map[string]int64{}
	for row := range l.Len {
		group, bySize := l.At(row), map[int64]Piece{}
		for _, piece := range group.Pieces {
			piece.Count += bySize[piece.Size].Count
			bySize[piece.Size] = piece
		}
		group.Pieces = slices.SortedFunc(maps.Values(bySize), heaviestFirst)
		counts[group.Sum().String()] += group.Count
	}
	return counts
}
