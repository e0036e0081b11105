package instances

import (
	"cmp"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// fromDraft scales what a reader found to integers, and validates it.
func fromDraft(d *draft.Draft, notation units.Notation, partial bool) (*Instance, error) {
	in := &Instance{
		Name: d.Name, Problem: cmp.Or(Problem(d.Problem), BinPacking),
		MaxPieces: d.MaxPieces, MaxFragmentations: d.MaxFragmentations, MaxBins: d.MaxBins, Bins: d.Bins,
		Items:   make([]Item, len(d.Items)),
		Grouped: d.List != nil && d.Name != "", Partial: partial, notation: notation,
	}
	in.Decimals, in.CostDecimals = mostPlaces(d)
	if in.Problem == Balance {
		// The objective is a size, and has to be exact in the unit that the items are given in.
		in.CostDecimals, in.notation.Stated = in.Decimals, in.notation.Held
	}
	var overflow error
	scale := func(size draft.Size, places int) int64 {
		scaled, ok := size.In(places)
		if !ok && overflow == nil {
			overflow = draft.Errorf(size.Line, pastLimitOnceScaled, size, places)
		}
		return scaled
	}
	in.Capacity = scale(d.Capacity, in.Decimals)
	in.Kerf = scale(d.Kerf, in.Decimals)
	in.Trim = scale(d.Trim, in.Decimals)
	in.Keep = scale(d.Keep, in.Decimals)
	for _, b := range d.BinTypes {
		cost := scale(draft.Size{Number: b.Cost, Line: b.Capacity.Line}, in.CostDecimals)
		capacity := scale(b.Capacity, in.Decimals)
		in.BinTypes = append(in.BinTypes, BinType{Capacity: capacity, Cost: cost, Available: b.Available})
	}
	for i := range d.Items {
		item := &d.Items[i]
		weight := scale(item.Weight, in.Decimals)
		in.Items[i] = Item{Weight: weight, Count: item.Count, Label: item.Label, Scenarios: item.Scenarios}
	}
	if overflow != nil {
		return nil, overflow
	}
	return in, validator{in, d, partial}.firstFault()
}

func mostPlaces(d *draft.Draft) (sizes, costs int) {
	sizes = max(d.Capacity.Places, d.Kerf.Places, d.Trim.Places, d.Keep.Places)
	for i := range d.Items {
		sizes = max(sizes, d.Items[i].Weight.Places)
	}
	for _, binType := range d.BinTypes {
		sizes = max(sizes, binType.Capacity.Places)
		costs = max(costs, binType.Cost.Places)
	}
	return sizes, costs
}
