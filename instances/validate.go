package instances

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// maxSize bounds each size, cost and count; see docs/formats.md.
const maxSize = draft.MaxSize

// part says where in an instance a fault lies, so that a reader can name its line.
type part int

const (
	wholeInstance part = iota
	capacityPart
	kerfPart
	trimPart
	limitPart
	binCountPart
	itemPart
	binTypePart
)

type fault struct {
	part  part
	row   int
	cause string
	// isShortage says that some item fits no bin, which a Partial instance allows.
	isShortage bool
}

func (p part) faultf(format string, args ...any) *fault {
	return &fault{part: p, cause: fmt.Sprintf(format, args...)}
}

// Validate returns an *Error for the first thing wrong with the instance.
func (in *Instance) Validate() error { return in.firstFault(false).asError() }

// ValidateJob is Validate, but a Partial instance may have items that fit no bin. Only Solve and verify take those.
func (in *Instance) ValidateJob() error { return in.firstFault(in.Partial).asError() }

func (f *fault) asError() error {
	if f == nil {
		return nil
	}
	return &Error{Cause: f.cause}
}

func (in *Instance) firstFault(allowsShortage bool) *fault {
	checks := []func() *fault{
		in.checkShape, in.checkSaw, in.checkBinCount, in.checkBins, in.checkLimits,
		in.checkItems, in.checkFit, in.checkTotal,
	}
	for _, check := range checks {
		if f := check(); f != nil && !(f.isShortage && allowsShortage) {
			return f
		}
	}
	return nil
}

func (p Problem) isKnown() bool {
	return slices.Contains([]Problem{BinPacking, VariableSize, Fragmentation, Scenarios, Skiving, Balance}, p)
}

func (in *Instance) checkShape() *fault {
	switch kind := in.Kind(); {
	case !kind.isKnown():
		return wholeInstance.faultf("the problem %s is none of bin-packing, variable-size, fragmentation, scenarios, "+
			"skiving and balance", draft.Quote(string(kind)))
	case min(in.Decimals, in.CostDecimals) < 0 || max(in.Decimals, in.CostDecimals) > decimal.MaxPlaces:
		return wholeInstance.faultf("the decimal places must be from 0 to the limit of 15")
	case len(in.Items) == 0:
		return wholeInstance.faultf("there are no items")
	case max(len(in.Items), len(in.BinTypes)) > draft.MaxRows:
		return wholeInstance.faultf(draft.TooManyRows)
	}
	return nil
}

// checkSaw holds what only a workshop's job has against the problem.
func (in *Instance) checkSaw() *fault {
	switch kind := in.Kind(); {
	case (kind == Skiving || kind == Balance) && (in.Kerf != 0 || in.Trim != 0 || in.MaxPieces != 0):
		return wholeInstance.faultf("the problem %s takes no kerf, no trim and no limit on pieces", kind)
	case in.Kerf < 0:
		return kerfPart.faultf("the kerf %s is negative", in.Size(in.Kerf))
	case in.Trim < 0 || in.Trim > maxSize || in.LargestCapacity() > 0 && in.Trim >= in.LargestCapacity() && !in.Partial:
		return trimPart.faultf("the trim %s is negative, or leaves nothing of a bar", in.Size(in.Trim))
	case in.MaxPieces < 0:
		return wholeInstance.faultf("the most pieces in a bin, %d, is negative", in.MaxPieces)
	case kind == Fragmentation && in.Kerf+in.Trim+in.MaxPieces != 0, kind == Scenarios && in.MaxPieces != 0:
		return wholeInstance.faultf("fragmentation takes no kerf or trim, " +
			"and neither it nor scenarios takes a limit on pieces")
	case kind != BinPacking && kind != VariableSize && (in.Partial || in.Keep != 0):
		return wholeInstance.faultf("Instance.Partial and Instance.Keep are for bars that are cut, "+
			"and the problem is %s", kind)
	case in.Keep < 0:
		return wholeInstance.faultf("the length to keep, %s, is negative", in.Size(in.Keep))
	case in.Kerf > maxSize:
		return kerfPart.faultf("%s", in.sizeFault("kerf", in.Kerf))
	}
	return nil
}

// sizeFault says what is wrong with a size that must be positive, if anything.
func (in *Instance) sizeFault(name string, size int64) string {
	switch {
	case size <= 0:
		return fmt.Sprintf("the %s %s is not positive", name, in.Size(size))
	case size > maxSize && in.Decimals > 0:
		return fmt.Sprintf("the %s "+pastLimitOnceScaled, name, in.Size(size), in.Decimals)
	case size > maxSize:
		return fmt.Sprintf("the %s %d is past the limit of 10^15", name, size)
	}
	return ""
}

const pastLimitOnceScaled = "%s is past the limit of 10^15 once scaled by 10^%d for the decimals"

func (in *Instance) checkBinCount() *fault {
	switch balances := in.Kind() == Balance; {
	case !balances && in.Bins != 0:
		return binCountPart.faultf(`"bins" belongs to the problem balance`)
	case !balances:
	case in.Capacity != 0:
		return capacityPart.faultf(`balance takes "bins" in place of "capacity"`)
	case in.Bins < 1:
		return binCountPart.faultf(`balance needs at least 1 bin; say how many with "bins", or with Instance.Bins`)
	case in.Bins > maxSize:
		return binCountPart.faultf("the number of bins, %d, is past the limit of 10^15", in.Bins)
	case in.CostDecimals != in.Decimals && len(in.BinTypes) == 0:
		return wholeInstance.faultf("the objective of balance is a size, so it must have the sizes' decimal places")
	case !slices.ContainsFunc(in.Items, func(item Item) bool { return item.Weight != 0 }):
		return wholeInstance.faultf("every item weighs 0, so there is nothing to balance")
	}
	return nil
}

func (in *Instance) checkBins() *fault {
	variable, cause := in.Kind() == VariableSize, in.sizeFault("capacity", in.Capacity)
	switch {
	case !variable && len(in.BinTypes) > 0:
		return binTypePart.faultf(`"bin_types" belongs to the problem variable-size`)
	case !variable && cause != "" && in.Kind() != Balance:
		return capacityPart.faultf("%s", cause)
	case variable && in.Capacity != 0:
		return capacityPart.faultf(`variable-size takes "bin_types" in place of "capacity"`)
	case variable && len(in.BinTypes) == 0:
		return &fault{cause: in.noStock(), isShortage: true}
	}
	for row, binType := range in.BinTypes {
		cause := in.sizeFault("capacity", binType.Capacity)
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
		return &fault{part: binTypePart, row: row, cause: fmt.Sprintf("bin type %d: %s", row+1, cause)}
	}
	return nil
}

func (in *Instance) noStock() string {
	if in.Grouped {
		return "there is no stock of " + draft.Quote(in.Name)
	}
	return `there is no stock, and variable-size needs at least one row of "bin_types"`
}

func (in *Instance) checkLimits() *fault {
	cuts, bins := in.MaxFragmentations, in.MaxBins
	switch {
	case in.Kind() != Fragmentation && (cuts != nil || bins != nil):
		return limitPart.faultf(`"max_fragmentations" and "max_bins" belong to the problem fragmentation`)
	case in.Kind() == Fragmentation && (cuts == nil) == (bins == nil):
		return limitPart.faultf(`fragmentation needs exactly one of "max_fragmentations" and "max_bins"`)
	case cuts != nil && *cuts < 0:
		return limitPart.faultf(`"max_fragmentations" is negative`)
	case bins != nil && *bins < 0:
		return limitPart.faultf(`"max_bins" is negative`)
	}
	return nil
}

func (in *Instance) checkItems() *fault {
	for row := range in.Items {
		if cause := in.itemFault(&in.Items[row]); cause != "" {
			return in.faultOfItem(row, cause)
		}
	}
	return nil
}

func (in *Instance) faultOfItem(row int, cause string) *fault {
	name := fmt.Sprintf("item %d", row+1)
	if label := in.Items[row].Label; label != "" {
		name += " (" + draft.Quote(label) + ")"
	}
	return &fault{part: itemPart, row: row, cause: name + ": " + cause}
}

// checkFit finds an item that is too long for every bin.
func (in *Instance) checkFit() *fault {
	largest := in.LargestCapacity() - in.Trim
	row := slices.IndexFunc(in.Items, func(item Item) bool { return item.Weight > largest })
	if row < 0 || slices.Contains([]Problem{Fragmentation, Skiving, Balance}, in.Kind()) {
		return nil
	}
	cause := "the weight %s is over the capacity %s"
	if in.Trim > 0 {
		cause = "the weight %s is over the %s that the longest bar has left after its trim"
	} else if in.Kind() == VariableSize {
		cause = "the weight %s is over the largest capacity, %s"
	}
	f := in.faultOfItem(row, fmt.Sprintf(cause, in.Size(in.Items[row].Weight), in.Size(largest)))
	f.isShortage = true
	return f
}

func (in *Instance) itemFault(item *Item) string {
	switch {
	case item.Weight < 0 || item.Weight > maxSize, item.Weight == 0 && in.Kind() != Balance:
		return in.sizeFault("weight", item.Weight)
	case item.Count <= 0:
		return fmt.Sprintf("the count %d is not positive", item.Count)
	case item.Count > maxSize:
		return fmt.Sprintf("the count %d is past the limit of 10^15 copies", item.Count)
	case in.Kind() == Scenarios:
		return scenariosFault(item.Scenarios)
	case len(item.Scenarios) > 0:
		return `"scenarios" belongs to the problem scenarios`
	}
	return ""
}

func scenariosFault(numbers []int) string {
	sorted := slices.Sorted(slices.Values(numbers))
	switch {
	case len(sorted) == 0:
		return `it is in no scenario; give it "scenarios"`
	case sorted[0] < 1:
		return fmt.Sprintf("the scenario number %d is below 1", sorted[0])
	case sorted[len(sorted)-1] > draft.MaxScenario:
		return fmt.Sprintf("the scenario number %d is past the limit of 10^6", sorted[len(sorted)-1])
	case len(slices.Compact(sorted)) < len(numbers):
		return "a scenario is listed twice"
	}
	return ""
}

// checkTotal turns away an instance whose weight alone needs more bins, or a heavier one, than a count can hold.
func (in *Instance) checkTotal() *fault {
	var high, low uint64
	for i := range in.Items {
		weight := in.Items[i].Weight + in.Kerf
		if in.Problem == Skiving {
			weight = min(weight, in.Capacity) // An item fills one bin at most.
		}
		productHigh, productLow := bits.Mul64(uint64(weight), uint64(in.Items[i].Count))
		var carry uint64
		low, carry = bits.Add64(low, productLow, 0)
		high += productHigh + carry
	}
	subject := "number of bins"
	roomHigh, roomLow := bits.Mul64(uint64(in.Room(in.LargestCapacity())), math.MaxInt64)
	if in.Problem == Balance {
		subject = "load of the fullest bin"
		roomHigh, roomLow = bits.Mul64(uint64(in.Bins), math.MaxInt64-2*maxSize) // It may be an item over its share.
	}
	if roomHigh == 0 && roomLow == 0 {
		return nil // A Partial instance may have no stock.
	}
	if high > roomHigh || high == roomHigh && low > roomLow {
		return wholeInstance.faultf("the %s would be past the limit of 2^63", subject)
	}
	return nil
}
