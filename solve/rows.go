package solve

import (
	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
)

// cutChains lays each chain's items end to end, and cuts them where a bin ends.
func cutChains(chains []Bin) (bins []Bin) {
	for _, chain := range chains {
		open := func() { bins = append(bins, Bin{Count: chain.Count, Capacity: chain.Capacity}) }
		room := int64(0)
		for _, item := range chain.Items {
			for range item.Count {
				parts := int(arith.CeilDiv(max(0, item.Weight-room), chain.Capacity) + min(room, 1))
				for part, left := 1, item.Weight; left > 0; part++ {
					if room == 0 {
						open()
						room = chain.Capacity
					}
					piece := Item{Index: item.Index, Weight: min(left, room), Count: 1}
					if parts > 1 {
						piece.Part, piece.Parts = part, parts
					}
					bins[len(bins)-1].Items = append(bins[len(bins)-1].Items, piece)
					left, room = left-piece.Weight, room-piece.Weight
				}
			}
		}
	}
	return bins
}

// rowCursor hands out the copies of one kind, row by row.
type rowCursor struct {
	rows []int32
	// used counts the copies taken from rows[0].
	used int64
}

// assignRows turns kinds back into input rows. A pattern is split only where a
// row runs out, so the work does not grow with the counts.
func (t *task) assignRows(packing pack.Packing) []Bin {
	rows := t.instance.Items
	cursors := make([]rowCursor, len(t.Problem.Weights))
	for kind := range cursors {
		cursors[kind].rows = t.origin.Rows(kind)
	}
	bins := make([]Bin, 0, len(packing))
	for _, pattern := range packing.Merged() {
		capacity := t.instance.Capacity
		if t.instance.BinTypes != nil {
			capacity = t.instance.BinTypes[pattern.Type].Capacity
		}
		for left := pattern.Count; left > 0; {
			bin := Bin{Count: left, Capacity: capacity, Type: pattern.Type, Items: make([]Item, 0, len(pattern.Items))}
			for _, entry := range pattern.Items {
				c := &cursors[entry.Kind]
				bin.Count = min(bin.Count, max(1, (rows[c.rows[0]].Count-c.used)/entry.Count))
			}
			for _, entry := range pattern.Items {
				c := &cursors[entry.Kind]
				for needed := entry.Count; needed > 0; {
					row := &rows[c.rows[0]]
					copies := min(needed, row.Count-c.used)
					bin.Items = append(bin.Items, Item{Index: int(c.rows[0]), Weight: row.Weight, Count: copies})
					if needed, c.used = needed-copies, c.used+copies*bin.Count; c.used == row.Count {
						c.rows, c.used = c.rows[1:], 0
					}
				}
			}
			bins, left = append(bins, bin), left-bin.Count
		}
	}
	if t.Problem.Fragments != nil {
		return cutChains(bins)
	}
	return bins
}
