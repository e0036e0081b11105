package viz

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/solve/trace"
)

// Layout is a list of bins to draw, identical ones grouped.
type Layout struct {
	instance *instances.Instance
	rows     int
	group    func(row int) Group
	changed  int
	bins     int64
	waste    *big.Int
}

// Group is one row of a Layout.
type Group struct {
	Bar
	Count int64
	// Origin says in a word or two how the bins came about, where that is known.
	Origin string
}

// Len returns the number of rows.
func (l Layout) Len() int { return l.rows }

// At returns one row.
func (l Layout) At(row int) Group { return l.group(row) }

// Changed returns the row that the state's step just touched, or −1.
func (l Layout) Changed() int { return l.changed }

// Beyond this many bins they are listed as they come, which keeps a frame cheap.
const mostGrouped = 3000

// LayoutAt returns the bins of a state. It is valid until the state moves.
func LayoutAt(state *trace.State) Layout {
	return layoutOfBins(state.Log(), state.Bins(), state.Touched())
}

// LayoutOfBins returns bins of a trace.
func LayoutOfBins(log *trace.Log, bins []trace.Bin) Layout { return layoutOfBins(log, bins, -1) }

func layoutOfBins(log *trace.Log, bins []trace.Bin, touched int) Layout {
	if len(bins) <= mostGrouped {
		bins, touched = groupBins(bins, touched)
	}
	l := Layout{instance: log.Instance(), rows: len(bins), changed: touched}
	picture := PictureOf(log.Instance())
	l.group = func(row int) Group {
		_, origin := Origin(bins[row].Reason)
		return Group{BarOf(log, bins[row], 0), bins[row].Count, cmp.Or(picture.stockOf(bins[row].Type), origin)}
	}
	l.tally(func(row int) (count, waste int64) { return bins[row].Count, log.Free(bins[row]) })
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
		row, seen := rowOf[string(key)]
		if seen {
			groups[row].Count += bin.Count
		} else {
			row, rowOf[string(key)] = len(groups), len(groups)
			groups = append(groups, bin)
		}
		if i == touched {
			touchedGroup = row
		}
	}
	return groups, touchedGroup
}

// LayoutOf returns the bins of a result, with the user's labels. As in a trace,
// each piece and each bin is one kerf longer than its text says.
func LayoutOf(result *solve.Result) Layout {
	in, picture := result.Instance, PictureOf(result.Instance)
	l := Layout{instance: in, rows: len(result.Bins), changed: -1}
	l.group = func(row int) Group {
		bin := result.Bins[row]
		group := Group{Bar: Bar{Capacity: in.Room(bin.Capacity), Tone: Packed}, Count: bin.Count, Origin: picture.stockOf(bin.Type)}
		for _, item := range bin.Items {
			group.Pieces = append(group.Pieces, Piece{
				Size: item.Weight + in.Kerf, Count: item.Count, Text: in.Size(item.Weight).String(), Name: picture.pieceName(item),
			})
			if item.Parts > 0 {
				group.Tone, group.Origin = Guessed, strings.TrimPrefix(fmt.Sprintf("%s #%d %d/%d", group.Origin, item.Index+1, item.Part, item.Parts), " ")
			}
		}
		return group
	}
	l.tally(func(row int) (count, waste int64) { return result.Bins[row].Count, result.Free(result.Bins[row]) })
	return l
}

func (l *Layout) tally(row func(int) (count, waste int64)) {
	l.waste = new(big.Int)
	var a, b big.Int
	for i := range l.rows {
		count, waste := row(i)
		l.bins += count
		l.waste.Add(l.waste, a.Mul(a.SetInt64(count), b.SetInt64(waste)))
	}
}

// Totals returns the number of bins and their waste, in words.
func (l Layout) Totals() string {
	return count(l.bins, "bin") + ", waste " + bigSize(l.waste, l.instance.Decimals)
}

// Draw returns the rows from top on. mark picks the pieces that stand out.
func (l Layout) Draw(top, selected, cells, rows int, mark func(row, piece int, size int64) bool) []Line {
	groups := make([]Group, max(0, min(rows, l.rows-top)))
	countWidth, wasteWidth, originWidth := 0, len("waste"), 0
	for i := range groups {
		groups[i] = l.group(top + i)
		countWidth = max(countWidth, len(strconv.FormatInt(groups[i].Count, 10)))
		wasteWidth = max(wasteWidth, len(l.wasteOf(groups[i])))
		originWidth = max(originWidth, len(groups[i].Origin))
	}
	sumWidth := 0
	if cells >= 120 {
		sumWidth = cells / 4
	}
	largest := float64(l.instance.Room(l.instance.LargestCapacity()))
	barWidth := max(1, cells-countWidth-wasteWidth-originWidth-sumWidth-9)
	lines := []Line{Text(Dim, fmt.Sprintf("%*s %*s %*s", countWidth+3, "bins", barWidth, "", wasteWidth, "waste"))}
	for i, group := range groups {
		for k := range group.Pieces {
			group.Pieces[k].Marked = mark(top+i, k, group.Pieces[k].Size)
		}
		line := Text(Plain, "  ")
		switch top + i {
		case selected:
			line = Text(Accent, "▶ ")
		case l.changed:
			line = Text(Changed, "+").Add(Plain, " ")
		}
		line = append(line.Add(Plain, fmt.Sprintf("%*d× ", countWidth, group.Count)), group.Bar.Draw(max(1, int(float64(barWidth)*float64(group.Capacity)/largest))).Fit(barWidth)...)
		wasteTone := Warn
		if group.Load() == group.Capacity {
			wasteTone = Dim
		}
		line = line.Add(wasteTone, " "+alignRight(l.wasteOf(group), wasteWidth)).Add(group.Tone, fmt.Sprintf("  %-*s", originWidth, group.Origin))
		if sumWidth > 0 {
			line = append(line.Add(Plain, "  "), group.Sum()...)
		}
		lines = append(lines, line)
	}
	return lines
}

func (l Layout) wasteOf(group Group) string {
	return l.instance.Size(group.Capacity - group.Load()).String()
}
