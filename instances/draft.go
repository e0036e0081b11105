package instances

import (
	"cmp"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// draft returns the instance in the user's units, for a writer.
func (in *Instance) draft() *draft.Draft {
	size := func(units int64) draft.Size { return unlined(in.Size(units)) }
	d := &draft.Draft{
		Name: in.Name, Problem: string(in.Kind()),
		Capacity: size(in.Capacity), Kerf: size(in.Kerf), Trim: size(in.Trim),
		MaxPieces: in.MaxPieces, MaxFragmentations: in.MaxFragmentations, MaxBins: in.MaxBins,
		Items: make([]draft.Item, len(in.Items)),
	}
	for i, item := range in.Items {
		d.Items[i] = draft.Item{
			Weight: size(item.Weight), Count: item.Count, Label: item.Label, Scenarios: item.Scenarios,
		}
	}
	for _, b := range in.BinTypes {
		cost := decimal.Number(in.Cost(b.Cost))
		d.BinTypes = append(d.BinTypes, draft.BinType{Capacity: size(b.Capacity), Cost: cost, Available: b.Available})
	}
	return d
}

// unlined is a size that comes from no line of a file.
func unlined(size Decimal) draft.Size { return draft.Size{Number: decimal.Number(size)} }

// fromDraft scales what a reader found to integers, and validates it.
func fromDraft(d *draft.Draft) (*Instance, error) {
	in := &Instance{
		Name: d.Name, Problem: cmp.Or(Problem(d.Problem), BinPacking),
		MaxPieces: d.MaxPieces, MaxFragmentations: d.MaxFragmentations, MaxBins: d.MaxBins,
		Items: make([]Item, len(d.Items)),
	}
	in.Decimals, in.CostDecimals = mostPlaces(d)
	var overflow error
	scale := func(size draft.Size, places int) int64 {
		units, ok := size.In(places)
		if !ok && overflow == nil {
			overflow = draft.Errorf(size.Line, pastLimitOnceScaled, size, places)
		}
		return units
	}
	in.Capacity = scale(d.Capacity, in.Decimals)
	in.Kerf = scale(d.Kerf, in.Decimals)
	in.Trim = scale(d.Trim, in.Decimals)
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
	if f := in.firstFault(); f != nil {
		return nil, &draft.Error{Line: f.lineIn(d), Cause: f.cause}
	}
	return in, nil
}

func mostPlaces(d *draft.Draft) (sizes, costs int) {
	sizes = max(d.Capacity.Places, d.Kerf.Places, d.Trim.Places)
	for i := range d.Items {
		sizes = max(sizes, d.Items[i].Weight.Places)
	}
	for _, binType := range d.BinTypes {
		sizes = max(sizes, binType.Capacity.Places)
		costs = max(costs, binType.Cost.Places)
	}
	return sizes, costs
}

func (f *fault) lineIn(d *draft.Draft) int {
	switch f.part {
	case itemPart:
		return d.Items[f.row].Weight.Line
	case binTypePart:
		return d.BinTypes[f.row].Capacity.Line
	case capacityPart:
		return d.Capacity.Line
	case kerfPart:
		return d.Kerf.Line
	case trimPart:
		return d.Trim.Line
	case limitPart:
		return max(d.LimitLine, 1)
	}
	return 1
}
