package instances

import (
	"cmp"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
)

// draft returns the instance in the user's units, for a writer.
func (in *Instance) draft() *draft.Draft {
	size := func(size int64) draft.Size { return measured(in.Size(size), "") }
	d := &draft.Draft{
		Name: in.Name, Problem: string(in.Kind()), Unit: in.notation.Held,
		Capacity: size(in.Capacity), Kerf: size(in.Kerf), Trim: size(in.Trim),
		MaxPieces: in.MaxPieces, MaxFragmentations: in.MaxFragmentations, MaxBins: in.MaxBins, Bins: in.Bins,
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
	if f := in.firstFault(partial); f != nil {
		return nil, &draft.Error{Line: f.lineIn(d), Cause: f.cause + f.advice(in, d)}
	}
	return in, nil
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

// advice names the flags that may mend a cut list whose parts fit no bar.
func (f *fault) advice(in *Instance, d *draft.Draft) (text string) {
	if !f.isShortage || d.List == nil {
		return ""
	}
	if in.notation.Held != units.None {
		text = ", in " + in.notation.Held.Word()
	}
	if in.notation.Lender != "" && f.part == itemPart {
		text += "; the file has no unit, so it took that of " + in.notation.Lender +
			", and ReadOptions.Unit gives it another"
	}
	if f.part != itemPart {
		text = "; add some with ReadOptions.Stock, or to the rack"
	}
	return text + "; ReadOptions.Partial cuts the rest"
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
	case wholeInstance:
		if f.isShortage && len(d.Items) > 0 {
			return d.Items[0].Weight.Line
		}
	case limitPart:
		return max(d.LimitLine, 1)
	case binCountPart:
		return max(d.BinsLine, 1)
	}
	return 1
}
