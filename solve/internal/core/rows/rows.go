// Package rows is the way back from a packing of kinds to the user's own rows.
package rows

import (
	"fmt"
	"maps"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Bin is a solve.Bin, which documents the fields.
type Bin struct {
	Count, Capacity int64
	Type            int
	Items           []Item
}

// Item is a solve.Item, which documents the fields.
type Item struct {
	Index         int
	Weight, Count int64
	Part, Parts   int
}

// cursor hands out the copies of one kind, row by row. It holds everything that a copy needs, because a packing
// of a million items visits the cursors in no order, and each lookup elsewhere would be another cache miss.
type cursor struct {
	// row is the current row, rank its place among the kind's rows, and left the number of its copies still to place.
	row, rank    int32
	left, weight int64
}

type assigner struct {
	in      *instances.Instance
	problem *pack.Problem
	origin  *pack.Origin
	cursors []cursor
	// items is preallocated space for the next bins' items.
	items []Item
}

// Assign turns kinds into rows, in bins of the instance's Capacity. A pattern is
// split only where a row runs out, so the work does not grow with the counts. It returns nil if stopped.
func Assign(
	in *instances.Instance, p *pack.Problem, origin *pack.Origin, packing pack.Packing, stopped func() bool,
) []Bin {
	a := assigner{in: in, problem: p, origin: origin, cursors: make([]cursor, len(p.Weights))}
	for kind := range a.cursors {
		a.turnTo(kind, 0)
	}
	a.items = make([]Item, 0, len(in.Items))
	bins := make([]Bin, 0, len(packing))
	for _, pattern := range packing.Merged() {
		if stopped() {
			return nil
		}
		for left := pattern.Count; left > 0; left -= bins[len(bins)-1].Count {
			bin := Bin{Count: left, Capacity: in.Capacity, Type: pattern.Type}
			for i := 0; i < len(pattern.Items) && bin.Count > 1; i++ {
				entry := pattern.Items[i]
				bin.Count = min(bin.Count, max(1, a.ready(entry.Kind).left/entry.Count))
			}
			for _, entry := range pattern.Items {
				a.take(entry, bin.Count)
			}
			bin.Items, a.items = slices.Clip(a.items), a.items[len(a.items):]
			bins = append(bins, bin)
		}
	}
	return bins
}

// turnTo points a kind's cursor at one of its rows.
func (a *assigner) turnTo(kind int, rank int32) {
	rows := a.origin.Rows(kind)
	c := cursor{row: rows[rank], rank: rank, left: a.problem.Demands[kind], weight: a.problem.Weights[kind] - a.in.Kerf}
	if len(rows) > 1 {
		c.left = a.in.Items[c.row].Count
	}
	a.cursors[kind] = c
}

// ready returns a kind's cursor, at a row that has copies left.
func (a *assigner) ready(kind int) *cursor {
	c := &a.cursors[kind]
	if c.left == 0 {
		a.turnTo(kind, c.rank+1)
	}
	return c
}

// take lists the items of one entry, for so many identical bins.
func (a *assigner) take(entry pack.Entry, bins int64) {
	for needed := entry.Count; needed > 0; {
		c := a.ready(entry.Kind)
		copies := min(needed, c.left)
		a.items = append(a.items, Item{Index: int(c.row), Weight: c.weight, Count: copies})
		needed -= copies
		c.left -= copies * bins
	}
}

// Left lists the items that are in none of some bins.
func Left(in *instances.Instance, bins []Bin) (left []Item) {
	packed := make([]int64, len(in.Items))
	for _, bin := range bins {
		for _, item := range bin.Items {
			packed[item.Index] += bin.Count * item.Count
		}
	}
	for row, item := range in.Items {
		if packed[row] < item.Count {
			left = append(left, Item{Index: row, Weight: item.Weight, Count: item.Count - packed[row]})
		}
	}
	return left
}

// EmptyBins lists so many bins of each capacity, the largest first.
func EmptyBins(counts map[int64]int64) (bins []Bin) {
	for _, capacity := range slices.Backward(slices.Sorted(maps.Keys(counts))) {
		bins = append(bins, Bin{Count: counts[capacity], Capacity: capacity})
	}
	return bins
}

// Loads returns the load of some items, one kerf for each included, in each scenario that has any.
func Loads(in *instances.Instance, items []Item) map[int]int64 {
	loads := map[int]int64{}
	for _, item := range items {
		for _, scenario := range in.Items[item.Index].Scenarios {
			loads[scenario] += (item.Weight + in.Kerf) * item.Count
		}
	}
	return loads
}

// Layout is a problem's way back to the user's rows: it finishes the bins of Assign, and measures them for Check.
type Layout interface {
	// Lay finishes the bins of Assign, which all have the instance's Capacity and whole items.
	Lay(in *instances.Instance, bins []Bin) []Bin
	// Load returns the weight that some items put in a bin, one kerf for each included.
	Load(in *instances.Instance, items []Item) int64
	// Allows reports whether a bin may have a load.
	Allows(in *instances.Instance, bin Bin, load int64) bool
	// Objective returns the objective value of some bins, and fails if they exceed a limit of the instance.
	Objective(in *instances.Instance, bins []Bin) (arith.Wide, error)
}

// Plain is the Layout of bin packing. Other layouts embed it, and replace what differs.
type Plain struct{}

// Lay leaves the bins as they are.
func (Plain) Lay(_ *instances.Instance, bins []Bin) []Bin { return bins }

// Load adds up the weights and their kerfs.
func (Plain) Load(in *instances.Instance, items []Item) (load int64) {
	for _, item := range items {
		load += (item.Weight + in.Kerf) * item.Count
	}
	return load
}

// Allows any load up to the capacity.
func (Plain) Allows(in *instances.Instance, bin Bin, load int64) bool {
	return load <= in.Room(bin.Capacity)
}

// Objective counts the bins.
func (Plain) Objective(_ *instances.Instance, bins []Bin) (count arith.Wide, _ error) {
	for _, bin := range bins {
		count = count.Add(arith.Widen(bin.Count))
	}
	return count, nil
}

// Check tests bins, and the items that they leave, against their instance. The packing has already been checked as
// patterns, so this catches a fault on the way back to the rows, and a bound that the packing refutes.
func Check(layout Layout, in *instances.Instance, bins []Bin, left []Item, bound, objective int64) error {
	// Each row is counted by weight, so that a fragment counts as a fraction of its item.
	packed := make([]arith.Wide, len(in.Items))
	for i, bin := range bins {
		var pieces int64
		for _, item := range bin.Items {
			pieces += item.Count
			packed[item.Index] = packed[item.Index].Add(arith.Product(bin.Count, item.Count*item.Weight))
		}
		crowded := in.MaxPieces > 0 && pieces > in.MaxPieces
		if bin.Count <= 0 || pieces <= 0 || crowded || !layout.Allows(in, bin, layout.Load(in, bin.Items)) {
			return fmt.Errorf("entry %d of its bins is empty, overfull or not filled", i+1)
		}
	}
	for _, item := range left {
		packed[item.Index] = packed[item.Index].Add(arith.Product(item.Count, item.Weight))
	}
	for row, item := range in.Items {
		if packed[row] != arith.Product(item.Count, item.Weight) {
			return fmt.Errorf("row %d is not packed as demanded", row)
		}
	}
	value, err := layout.Objective(in, bins)
	switch {
	case err != nil:
		return err
	case value != arith.Widen(objective):
		return fmt.Errorf("its objective is %d, and that of its packing is %s", objective, value.Big())
	case in.Prefers(objective, bound):
		return fmt.Errorf("its bound %d is past its packing of %d", bound, objective)
	}
	return nil
}
