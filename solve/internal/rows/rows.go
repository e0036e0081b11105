// Package rows is the way back from a packing of kinds to the user's own rows.
package rows

import (
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
)

// Bin is a solve.Bin.
type Bin struct {
	Count, Capacity int64
	Type            int
	Items           []Item
}

// Item is a solve.Item.
type Item struct {
	Index         int
	Weight, Count int64
	Part, Parts   int
}

// cursor hands out the copies of one kind, row by row.
type cursor struct {
	rows []int32
	// used counts the copies taken from rows[0].
	used int64
}

// Assign turns kinds into rows, in bins of the instance's Capacity. A pattern is
// split only where a row runs out, so the work does not grow with the counts.
func Assign(in *instances.Instance, p *pack.Problem, origin *pack.Origin, packing pack.Packing) []Bin {
	cursors := make([]cursor, len(p.Weights))
	for kind := range cursors {
		cursors[kind].rows = origin.Rows(kind)
	}
	bins := make([]Bin, 0, len(packing))
	for _, pattern := range packing.Merged() {
		for left := pattern.Count; left > 0; {
			bin := Bin{Count: left, Capacity: in.Capacity, Type: pattern.Type}
			bin.Items = make([]Item, 0, len(pattern.Items))
			for _, entry := range pattern.Items {
				c := &cursors[entry.Kind]
				bin.Count = min(bin.Count, max(1, (in.Items[c.rows[0]].Count-c.used)/entry.Count))
			}
			for _, entry := range pattern.Items {
				cursors[entry.Kind].fill(in, &bin, entry.Count)
			}
			bins = append(bins, bin)
			left -= bin.Count
		}
	}
	return bins
}

func (c *cursor) fill(in *instances.Instance, bin *Bin, needed int64) {
	for needed > 0 {
		row := &in.Items[c.rows[0]]
		copies := min(needed, row.Count-c.used)
		bin.Items = append(bin.Items, Item{Index: int(c.rows[0]), Weight: row.Weight, Count: copies})
		needed -= copies
		c.used += copies * bin.Count
		if c.used == row.Count {
			c.rows, c.used = c.rows[1:], 0
		}
	}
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

// Judge is what Check needs to know of a problem.
type Judge interface {
	// Load returns what some items put in a bin, one kerf for each included.
	Load(in *instances.Instance, items []Item) int64
	// Worth returns the objective of some bins, and fails if they use more than there is.
	Worth(in *instances.Instance, bins []Bin) (arith.Wide, error)
}

// Check holds bins against their instance. A solver's packing is checked as patterns;
// this catches a fault on the way back, and a bound that the packing refutes.
func Check(judge Judge, in *instances.Instance, bins []Bin, bound, objective int64) error {
	// The rows go by weight, so that fragments count for their share.
	packed := make([]arith.Wide, len(in.Items))
	for i, bin := range bins {
		var pieces int64
		for _, item := range bin.Items {
			pieces += item.Count
			packed[item.Index] = packed[item.Index].Add(arith.Product(bin.Count, item.Count*item.Weight))
		}
		crowded := in.MaxPieces > 0 && pieces > in.MaxPieces
		if bin.Count <= 0 || pieces <= 0 || crowded || judge.Load(in, bin.Items) > in.Room(bin.Capacity) {
			return fmt.Errorf("entry %d of its bins is empty or overfull", i+1)
		}
	}
	for row, item := range in.Items {
		if packed[row] != arith.Product(item.Count, item.Weight) {
			return fmt.Errorf("row %d is not packed as demanded", row)
		}
	}
	worth, err := judge.Worth(in, bins)
	switch {
	case err != nil:
		return err
	case worth != arith.Widen(objective):
		return fmt.Errorf("its objective is %d, and its packing is worth %s", objective, worth.Big())
	case bound > objective:
		return fmt.Errorf("its bound %d is over its packing of %d", bound, objective)
	}
	return nil
}
