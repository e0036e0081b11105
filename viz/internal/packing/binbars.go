package packing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/trace"
	"github.com/binstep/binstep/viz/internal/num"
)

// NamedBar is one of the bars that a bin of a trace is drawn as. A chain has several, and so has a bin with scenarios.
type NamedBar struct {
	Bar
	Name string
	// Linked says that an item is cut between this bar and the next. Absent counts the items of the bin that are not in
	// this bar's scenario.
	Linked bool
	Absent int64
}

func wholeBar(log *trace.Log, bin trace.Bin, marked int64) []NamedBar {
	return []NamedBar{{Bar: BarOf(log, bin, marked)}}
}

// chainBars fills a chain's bins in turn with its items, and cuts the item that overflows each bin. A very long chain
// is drawn as one bar.
func chainBars(log *trace.Log, chain trace.Bin, marked int64) []NamedBar {
	const mostLinks = 200
	whole := BarOf(log, chain, marked)
	if chain.Type == 0 || chain.Type > mostLinks {
		return []NamedBar{{Bar: whole}}
	}
	var bars []NamedBar
	var free int64
	add := func(piece Piece) {
		last := &bars[len(bars)-1]
		last.Pieces = append(last.Pieces, piece)
		free -= piece.Size * piece.Count
	}
	open := func() {
		free = log.Capacity()
		bars = append(bars, NamedBar{Bar: Bar{Capacity: free, Tone: whole.Tone}, Name: fmt.Sprint("bin ", len(bars)+1)})
	}
	for _, piece := range whole.Pieces {
		for left := piece.Count; left > 0; left -= piece.Count {
			if free == 0 {
				open()
			}
			piece.Count = max(1, min(left, free/piece.Size))
			if piece.Size <= free {
				add(piece)
				continue
			}
			for rest := piece.Size; rest > 0; {
				if free == 0 {
					bars[len(bars)-1].Linked = true
					open()
				}
				part := piece
				part.Size, part.Held = min(rest, free), true
				part.Text = log.Instance().Size(part.Size).String()
				rest -= part.Size
				add(part)
			}
		}
	}
	return bars
}

// rowOf returns the instance's row for an entry of a trace, or −1. Each row must be a kind of its own, as it is with
// scenarios.
func rowOf(in *instances.Instance, item trace.Entry) int {
	for row := range in.Items {
		if in.Items[row].Weight+in.Kerf != item.Weight {
			continue
		}
		if item.Rank == 0 {
			return row
		}
		item.Rank--
	}
	return -1
}

// scenarioBars returns a bar for each scenario that uses the bin.
func scenarioBars(log *trace.Log, bin trace.Bin, marked int64) (bars []NamedBar) {
	in, present := log.Instance(), map[int][]trace.Entry{}
	for _, item := range bin.Items {
		if row := rowOf(in, item); row >= 0 {
			for _, number := range in.Items[row].Scenarios {
				present[number] = append(present[number], item)
			}
		}
	}
	all := itemsIn(bin.Items)
	for _, number := range slices.Sorted(maps.Keys(present)) {
		bin.Items = present[number]
		name := fmt.Sprint("scenario ", number)
		bars = append(bars, NamedBar{Bar: BarOf(log, bin, marked), Name: name, Absent: all - itemsIn(bin.Items)})
	}
	return bars
}

func fullestScenarioBar(log *trace.Log, bin trace.Bin, marked int64) []NamedBar {
	bars := scenarioBars(log, bin, marked)
	if bars == nil {
		return wholeBar(log, trace.Bin{}, marked)
	}
	return []NamedBar{slices.MaxFunc(bars, func(a, b NamedBar) int { return cmp.Compare(a.Load(), b.Load()) })}
}

// itemsIn counts some items, and stops at the largest int64.
func itemsIn(items []trace.Entry) (count int64) {
	for _, item := range items {
		count = num.AddCapped(count, item.Count)
	}
	return count
}
