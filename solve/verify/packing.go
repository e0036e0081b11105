package verify

import (
	"cmp"
	"fmt"
	"math/big"
)

// weighBins checks the entries of each bin, and has faultOf say what else is wrong with the bin, if anything.
// It returns how many copies of each row are packed.
func (v *verifier) weighBins(faultOf func(b bin, load, pieces *big.Int) string) (packed []big.Int, _ error) {
	packed = make([]big.Int, len(v.in.Items))
	for number, b := range v.result.Bins {
		load, pieces, fault := v.weigh(b.Items, b.Count, packed)
		fault = cmp.Or(v.shapeFault(b), fault)
		if fault == "" {
			fault = faultOf(b, load, pieces)
		}
		if fault != "" {
			return nil, reject("entry %d of the bins %s", number+1, fault)
		}
	}
	return packed, nil
}

// checkBars returns the cost of a packing into bins of one type or several.
func (v *verifier) checkBars() (*big.Int, error) {
	in, types := v.in, v.binTypes()
	cost, used := new(big.Int), make([]big.Int, len(types))
	packed, err := v.weighBins(func(b bin, load, pieces *big.Int) string {
		load.Add(load, big.NewInt(in.Trim-in.Kerf))
		switch capacity := types[b.Type].Capacity; {
		case exceeds(load, capacity):
			const overfull = "is overfull: it holds %s, and the capacity is %s"
			return fmt.Sprintf(overfull, in.WrittenTotal(load), in.Written(capacity))
		case in.MaxPieces > 0 && exceeds(pieces, in.MaxPieces):
			return fmt.Sprintf("holds %s pieces, over the limit of %d", pieces, in.MaxPieces)
		}
		cost.Add(cost, product(b.Count, types[b.Type].Cost))
		used[b.Type].Add(&used[b.Type], big.NewInt(b.Count))
		return ""
	})
	if err != nil {
		return nil, err
	}
	for row, binType := range types {
		if binType.Available >= 0 && exceeds(&used[row], binType.Available) {
			return nil, reject("it uses %s bins of type %d, and only %d are available",
				&used[row], row, binType.Available)
		}
	}
	return cost, v.checkCounts(packed)
}

// checkCounts fails unless each row is packed as often as it is demanded.
func (v *verifier) checkCounts(packed []big.Int) error {
	for row, item := range v.in.Items {
		if packed[row].Cmp(big.NewInt(item.Count)) != 0 {
			return reject("the item at index %d (weight %s) is packed %s times, not %d",
				row, v.in.Stated(item.Weight), &packed[row], item.Count)
		}
	}
	return nil
}

// weigh adds the items of so many bins to packed. It returns one bin's load, with a kerf for each item, and its number
// of pieces. If an entry is no item of the instance, it returns a fault instead.
func (v *verifier) weigh(items []item, bins int64, packed []big.Int) (load, pieces *big.Int, fault string) {
	in := v.in
	load, pieces = new(big.Int), new(big.Int)
	for _, item := range items {
		if item.Index < 0 || item.Index >= len(in.Items) || item.Count < 1 {
			return nil, nil, fmt.Sprintf("holds %d of index %d, which is not an item of the instance",
				item.Count, item.Index)
		}
		weight := in.Items[item.Index].Weight
		if !v.isSize(item.Weight, weight) {
			return nil, nil, fmt.Sprintf("gives index %d the weight %s, not %s",
				item.Index, item.Weight, in.Stated(weight))
		}
		pieces.Add(pieces, big.NewInt(item.Count))
		load.Add(load, product(weight+in.Kerf, item.Count))
		packed[item.Index].Add(&packed[item.Index], product(item.Count, bins))
	}
	return load, pieces, ""
}

// shapeFault says what is wrong with a bin's count, type or capacity, if anything.
func (v *verifier) shapeFault(b bin) string {
	if b.Count < 1 || len(b.Items) == 0 {
		return "is empty, or its count is not positive"
	}
	if b.Type < 0 || b.Type >= len(v.binTypes()) {
		return fmt.Sprintf("has the type %d, which the instance does not", b.Type)
	}
	// An instance that gives a number of bins has no capacity to compare with.
	capacity := v.binTypes()[b.Type].Capacity
	if b.Capacity != nil && v.in.Bins == 0 && !v.isSize(*b.Capacity, capacity) {
		return fmt.Sprintf("has the capacity %s, not %s", b.Capacity, v.in.Stated(capacity))
	}
	return ""
}

// isSize compares a result's size with one of the instance. A result's sizes are in the unit of the instance's file.
func (v *verifier) isSize(given decimal, size int64) bool {
	stated := v.in.Stated(size)
	units, ok := given.In(stated.Places)
	return ok && units == stated.Units
}
