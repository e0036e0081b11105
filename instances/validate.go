package instances

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// The limits of docs/formats.md.
const (
	maxSize      = 1_000_000_000_000_000
	maxCount     = 1_000_000_000_000_000
	maxRows      = 1_000_000
	maxScenario  = 1_000_000
	maxFileBytes = 256 << 20
)

// part says where in an instance a fault lies, so that a reader can name its line.
type part int

const (
	wholeInstance part = iota
	capacityPart
	kerfPart
	trimPart
	limitPart
	itemPart
	binTypePart
)

type fault struct {
	part  part
	row   int
	cause string
}

// Validate returns an *Error for the first thing wrong with the instance.
func (in *Instance) Validate() error {
	if f := in.firstFault(); f != nil {
		return &Error{Cause: f.cause}
	}
	return nil
}

func (in *Instance) firstFault() *fault {
	for _, check := range []func() *fault{in.checkShape, in.checkBins, in.checkLimits, in.checkItems, in.checkTotal} {
		if f := check(); f != nil {
			return f
		}
	}
	return nil
}

func (in *Instance) checkShape() *fault {
	switch {
	case !slices.Contains([]Problem{BinPacking, VariableSize, Fragmentation, Scenarios}, in.Kind()):
		return &fault{cause: "the problem " + quote(string(in.Problem)) + " is none of bin-packing, variable-size, fragmentation and scenarios"}
	case min(in.Decimals, in.CostDecimals) < 0 || max(in.Decimals, in.CostDecimals) > maxPlaces:
		return &fault{cause: "the decimal places must be from 0 to the limit of 15"}
	case len(in.Items) == 0:
		return &fault{cause: "there are no items"}
	case len(in.Items) > maxRows || len(in.BinTypes) > maxRows:
		return &fault{cause: tooManyRows}
	case in.Kerf < 0:
		return &fault{part: kerfPart, cause: fmt.Sprintf("the kerf %s is negative", in.Size(in.Kerf))}
	case in.Trim < 0 || in.Trim > 0 && in.Trim >= in.LargestCapacity():
		return &fault{part: trimPart, cause: fmt.Sprintf("the trim %s is negative, or leaves nothing of a bar", in.Size(in.Trim))}
	case in.MaxPieces < 0:
		return &fault{cause: fmt.Sprintf("the most pieces in a bin, %d, is negative", in.MaxPieces)}
	case in.Kind() == Fragmentation && in.Kerf+in.Trim+in.MaxPieces != 0 || in.Kind() == Scenarios && in.MaxPieces != 0:
		return &fault{cause: "fragmentation takes no kerf or trim, and neither it nor scenarios takes a limit on pieces"}
	case in.Kerf > maxSize:
		return &fault{part: kerfPart, cause: "the kerf " + in.pastSizeLimit(in.Kerf)}
	}
	return nil
}

const tooManyRows = "the rows are past the limit of 10^6 (1,000,000)"

func (in *Instance) pastSizeLimit(size int64) string {
	if in.Decimals > 0 {
		return fmt.Sprintf("%s is past the limit of 10^15 once scaled by 10^%d for the decimals", in.Size(size), in.Decimals)
	}
	return fmt.Sprintf("%d is past the limit of 10^15", size)
}

func (in *Instance) capacityFault(capacity int64) string {
	switch {
	case capacity <= 0:
		return fmt.Sprintf("the capacity %s is not positive", in.Size(capacity))
	case capacity > maxSize:
		return "the capacity " + in.pastSizeLimit(capacity)
	}
	return ""
}

func (in *Instance) checkBins() *fault {
	if in.Kind() != VariableSize {
		if len(in.BinTypes) > 0 {
			return &fault{part: binTypePart, cause: `"bin_types" belongs to the problem variable-size`}
		}
		if cause := in.capacityFault(in.Capacity); cause != "" {
			return &fault{part: capacityPart, cause: cause}
		}
		return nil
	}
	if in.Capacity != 0 {
		return &fault{part: capacityPart, cause: `variable-size takes "bin_types" in place of "capacity"`}
	}
	if len(in.BinTypes) == 0 {
		return &fault{cause: `variable-size needs at least one row of "bin_types"`}
	}
	for row, binType := range in.BinTypes {
		cause := in.capacityFault(binType.Capacity)
		switch {
		case cause != "":
		case binType.Cost < 0:
			cause = fmt.Sprintf("the cost %s is negative", in.Cost(binType.Cost))
		case binType.Cost > maxSize:
			cause = fmt.Sprintf("the cost %s is past the limit of 10^15", in.Cost(binType.Cost))
		case binType.Available < Unlimited:
			cause = fmt.Sprintf("the number available, %d, is negative", binType.Available)
		default:
			continue
		}
		return &fault{binTypePart, row, fmt.Sprintf("bin type %d: %s", row+1, cause)}
	}
	return nil
}

func (in *Instance) checkLimits() *fault {
	cuts, bins := in.MaxFragmentations, in.MaxBins
	var cause string
	switch {
	case in.Kind() != Fragmentation && (cuts != nil || bins != nil):
		cause = `"max_fragmentations" and "max_bins" belong to the problem fragmentation`
	case in.Kind() != Fragmentation:
		return nil
	case (cuts == nil) == (bins == nil):
		cause = `fragmentation needs exactly one of "max_fragmentations" and "max_bins"`
	case cuts != nil && *cuts < 0:
		cause = `"max_fragmentations" is negative`
	case bins != nil && *bins < 0:
		cause = `"max_bins" is negative`
	default:
		return nil
	}
	return &fault{part: limitPart, cause: cause}
}

func (in *Instance) checkItems() *fault {
	largest := in.LargestCapacity() - in.Trim
	for row := range in.Items {
		item := &in.Items[row]
		if cause := in.itemFault(item, largest); cause != "" {
			name := fmt.Sprintf("item %d", row+1)
			if item.Label != "" {
				name += " (" + quote(item.Label) + ")"
			}
			return &fault{itemPart, row, name + ": " + cause}
		}
	}
	return nil
}

func (in *Instance) itemFault(item *Item, largest int64) string {
	switch {
	case item.Weight <= 0:
		return fmt.Sprintf("the weight %s is not positive", in.Size(item.Weight))
	case item.Weight > maxSize:
		return "the weight " + in.pastSizeLimit(item.Weight)
	case item.Weight > largest && in.Trim > 0 && in.Kind() != Fragmentation:
		return fmt.Sprintf("the weight %s is over the %s that the longest bar has left after its trim", in.Size(item.Weight), in.Size(largest))
	case item.Weight > largest && in.Kind() == VariableSize:
		return fmt.Sprintf("the weight %s is over the largest capacity, %s", in.Size(item.Weight), in.Size(largest))
	case item.Weight > largest && in.Kind() != Fragmentation:
		return fmt.Sprintf("the weight %s is over the capacity %s", in.Size(item.Weight), in.Size(largest))
	case item.Count <= 0:
		return fmt.Sprintf("the count %d is not positive", item.Count)
	case item.Count > maxCount:
		return fmt.Sprintf("the count %d is past the limit of 10^15 copies", item.Count)
	case in.Kind() != Scenarios && len(item.Scenarios) > 0:
		return `"scenarios" belongs to the problem scenarios`
	case in.Kind() != Scenarios:
		return ""
	case len(item.Scenarios) == 0:
		return `it is in no scenario; give it "scenarios"`
	}
	sorted := slices.Sorted(slices.Values(item.Scenarios))
	switch {
	case sorted[0] < 1:
		return fmt.Sprintf("the scenario number %d is below 1", sorted[0])
	case sorted[len(sorted)-1] > maxScenario:
		return fmt.Sprintf("the scenario number %d is past the limit of 10^6", sorted[len(sorted)-1])
	case len(slices.Compact(sorted)) < len(item.Scenarios):
		return "a scenario is listed twice"
	}
	return ""
}

// checkTotal turns away an instance whose weight alone needs more bins than a count can hold.
func (in *Instance) checkTotal() *fault {
	var high, low uint64
	for i := range in.Items {
		productHigh, productLow := bits.Mul64(uint64(in.Items[i].Weight+in.Kerf), uint64(in.Items[i].Count))
		var carry uint64
		low, carry = bits.Add64(low, productLow, 0)
		high += productHigh + carry
	}
	roomHigh, roomLow := bits.Mul64(uint64(in.Room(in.LargestCapacity())), math.MaxInt64)
	if high > roomHigh || high == roomHigh && low > roomLow {
		return &fault{cause: "the number of bins would be past the limit of 2^63"}
	}
	return nil
}
