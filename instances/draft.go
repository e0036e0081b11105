package instances

import (
	"fmt"
	"slices"
)

// draft is an instance as a file states it: numbers in the user's units, each
// with its line. Every reader fills one, so scaling and validation happen once.
type draft struct {
	name                       string
	trim                       *sized
	maxPieces                  int64
	problem                    Problem
	capacity, kerf             *sized
	items                      []draftItem
	binTypes                   []draftBinType
	maxFragmentations, maxBins *int64
	limitLine                  int
}

// sized is a size and the line that gave it; line 0 is a flag.
type sized struct {
	value Decimal
	line  int
}

type draftItem struct {
	weight    sized
	count     int64
	label     string
	scenarios []int
}

type draftBinType struct {
	capacity  sized
	cost      Decimal
	available int64
}

func (d *draft) addItem(item draftItem) error {
	if len(d.items) == maxRows {
		return errorAt(item.weight.line, tooManyRows)
	}
	if len(d.items) == cap(d.items) {
		d.items = slices.Grow(d.items, min(len(d.items), maxRows-len(d.items))) // Append would grow a long list by only a quarter.
	}
	d.items = append(d.items, item)
	return nil
}

func (d *draft) addBinType(binType draftBinType) error {
	if len(d.binTypes) == maxRows {
		return errorAt(binType.capacity.line, tooManyRows)
	}
	d.binTypes = append(d.binTypes, binType)
	return nil
}

// finish scales the draft to integers and validates it.
func (d *draft) finish(options *ReadOptions) (*Instance, error) {
	if err := d.override(options); err != nil {
		return nil, err
	}
	in := &Instance{Name: d.name, MaxPieces: d.maxPieces, Problem: d.problem, MaxFragmentations: d.maxFragmentations, MaxBins: d.maxBins}
	in.Problem = in.Kind()
	in.Decimals, in.CostDecimals = d.decimals()
	var overflow error
	scale := func(size sized, places int) int64 {
		units, ok := size.value.In(places)
		if !ok && overflow == nil {
			overflow = errorAt(size.line, fmt.Sprintf("%s is past the limit of 10^15 once scaled by 10^%d for the decimals", size.value, places))
		}
		return units
	}
	if d.capacity != nil {
		in.Capacity = scale(*d.capacity, in.Decimals)
	}
	if d.kerf != nil {
		in.Kerf = scale(*d.kerf, in.Decimals)
	}
	if d.trim != nil {
		in.Trim = scale(*d.trim, in.Decimals)
	}
	for _, b := range d.binTypes {
		cost := scale(sized{b.cost, b.capacity.line}, in.CostDecimals)
		in.BinTypes = append(in.BinTypes, BinType{Capacity: scale(b.capacity, in.Decimals), Cost: cost, Available: b.available})
	}
	in.Items = make([]Item, len(d.items))
	for i := range d.items {
		item := &d.items[i]
		in.Items[i] = Item{Weight: scale(item.weight, in.Decimals), Count: item.count, Label: item.label, Scenarios: item.scenarios}
	}
	if overflow != nil {
		return nil, overflow
	}
	if f := in.firstFault(); f != nil {
		return nil, errorAt(d.lineOf(f), f.cause)
	}
	return in, nil
}

func (d *draft) decimals() (sizes, costs int) {
	for _, size := range []*sized{d.capacity, d.kerf, d.trim} {
		if size != nil {
			sizes = max(sizes, size.value.Places)
		}
	}
	for i := range d.items {
		sizes = max(sizes, d.items[i].weight.value.Places)
	}
	for _, binType := range d.binTypes {
		sizes, costs = max(sizes, binType.capacity.value.Places), max(costs, binType.cost.Places)
	}
	return sizes, costs
}

func (d *draft) lineOf(f *fault) int {
	switch {
	case f.part == itemPart:
		return d.items[f.row].weight.line
	case f.part == binTypePart:
		return d.binTypes[f.row].capacity.line
	case f.part == capacityPart && d.capacity != nil:
		return d.capacity.line
	case f.part == kerfPart:
		return d.kerf.line
	case f.part == trimPart:
		return d.trim.line
	case f.part == limitPart:
		return max(d.limitLine, 1)
	}
	return 1
}

// readSize parses a number that the messages call name.
func readSize(text, name string, line int) (sized, error) {
	value, err := parseDecimal(text)
	if err != nil {
		return sized{}, errorAt(line, fmt.Sprintf("%s %s %s", name, quote(text), err))
	}
	return sized{value, line}, nil
}

// readWhole parses a whole number that the messages call name.
func readWhole(text, name string, line int) (int64, error) {
	size, err := readSize(text, name, line)
	if err == nil && size.value.Places > 0 {
		return 0, errorAt(line, fmt.Sprintf("%s %s is not a whole number", name, quote(text)))
	}
	return size.value.Units, err
}
