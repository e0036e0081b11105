package instances

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// validator checks an instance. file gives the lines for its faults, and is empty for an instance built in code.
type validator struct {
	*Instance
	file *draft.Draft
}

type fault struct {
	line  int
	cause string
	// isShortage says that some item fits no bin, which a Partial instance allows.
	isShortage bool
}

func faultAt(line int, format string, args ...any) *fault {
	return &fault{line: line, cause: fmt.Sprintf(format, args...)}
}

// Validate returns an *Error for the first thing wrong with the instance.
func (in *Instance) Validate() error { return in.validate(false) }

// ValidateJob is Validate, except that a Partial instance may have items that fit no bin, as Solve and verify allow.
func (in *Instance) ValidateJob() error { return in.validate(in.Partial) }

func (in *Instance) validate(allowsShortage bool) error {
	if f := (validator{in, &draft.Draft{}}).firstFault(allowsShortage); f != nil {
		return &Error{Cause: f.cause}
	}
	return nil
}

func (in validator) firstFault(allowsShortage bool) *fault {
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

func (in validator) checkShape() *fault {
	switch kind := in.Kind(); {
	case !kind.isKnown():
		return faultAt(1, "the problem %s is none of bin-packing, variable-size, fragmentation, scenarios, "+
			"skiving and balance", draft.Quote(string(kind)))
	case min(in.Decimals, in.CostDecimals) < 0 || max(in.Decimals, in.CostDecimals) > decimal.MaxPlaces:
		return faultAt(1, "the decimal places must be from 0 to the limit of 15")
	case len(in.Items) == 0:
		return faultAt(1, "there are no items")
	case max(len(in.Items), len(in.BinTypes)) > draft.MaxRows:
		return faultAt(1, draft.TooManyRows)
	}
	return nil
}

// checkSaw checks the kerf, the trim and the other workshop settings, and that the problem allows them.
func (in validator) checkSaw() *fault {
	switch kind := in.Kind(); {
	case (kind == Skiving || kind == Balance) && (in.Kerf != 0 || in.Trim != 0 || in.MaxPieces != 0):
		return faultAt(1, "the problem %s takes no kerf, no trim and no limit on pieces", kind)
	case in.Kerf < 0:
		return faultAt(in.file.Kerf.Line, "the kerf %s is negative", in.Size(in.Kerf))
	case in.Trim < 0 || in.Trim > draft.MaxSize ||
		in.LargestCapacity() > 0 && in.Trim >= in.LargestCapacity() && !in.Partial:
		return faultAt(in.file.Trim.Line, "the trim %s is negative, or leaves nothing of a bar", in.Size(in.Trim))
	case in.MaxPieces < 0:
		return faultAt(1, "the most pieces in a bin, %d, is negative", in.MaxPieces)
	case kind == Fragmentation && in.Kerf+in.Trim+in.MaxPieces != 0, kind == Scenarios && in.MaxPieces != 0:
		return faultAt(1, "fragmentation takes no kerf or trim, "+
			"and neither it nor scenarios takes a limit on pieces")
	case kind != BinPacking && kind != VariableSize && (in.Partial || in.Keep != 0):
		return faultAt(1, "Instance.Partial and Instance.Keep are for bars that are cut, "+
			"and the problem is %s", kind)
	case in.Keep < 0:
		return faultAt(1, "the length to keep, %s, is negative", in.Size(in.Keep))
	case in.Kerf > draft.MaxSize:
		return faultAt(in.file.Kerf.Line, "%s", in.sizeFault("kerf", in.Kerf))
	}
	return nil
}

// sizeFault says what is wrong with a size that must be positive, if anything.
func (in *Instance) sizeFault(name string, size int64) string {
	switch {
	case size <= 0:
		return fmt.Sprintf("the %s %s is not positive", name, in.Size(size))
	case size > draft.MaxSize && in.Decimals > 0:
		return fmt.Sprintf("the %s "+pastLimitOnceScaled, name, in.Size(size), in.Decimals)
	case size > draft.MaxSize:
		return fmt.Sprintf("the %s %d is past the limit of 10^15", name, size)
	}
	return ""
}

const pastLimitOnceScaled = "%s is past the limit of 10^15 once scaled by 10^%d for the decimals"

func (in validator) checkBinCount() *fault {
	balances, line := in.Kind() == Balance, max(in.file.BinsLine, 1)
	switch {
	case !balances && in.Bins != 0:
		return faultAt(line, `"bins" belongs to the problem balance`)
	case !balances:
	case in.Capacity != 0:
		return faultAt(in.file.Capacity.Line, `balance takes "bins" in place of "capacity"`)
	case in.Bins < 1:
		return faultAt(line, `balance needs at least 1 bin; say how many with "bins", or with Instance.Bins`)
	case in.Bins > draft.MaxSize:
		return faultAt(line, "the number of bins, %d, is past the limit of 10^15", in.Bins)
	case in.CostDecimals != in.Decimals && len(in.BinTypes) == 0:
		return faultAt(1, "the objective of balance is a size, so it must have the sizes' decimal places")
	case !slices.ContainsFunc(in.Items, func(item Item) bool { return item.Weight != 0 }):
		return faultAt(1, "every item weighs 0, so there is nothing to balance")
	}
	return nil
}

func (in validator) checkBins() *fault {
	variable, cause := in.Kind() == VariableSize, in.sizeFault("capacity", in.Capacity)
	switch {
	case !variable && len(in.BinTypes) > 0:
		return faultAt(in.binTypeLine(0), `"bin_types" belongs to the problem variable-size`)
	case !variable && cause != "" && in.Kind() != Balance:
		return faultAt(in.file.Capacity.Line, "%s", cause)
	case variable && in.Capacity != 0:
		return faultAt(in.file.Capacity.Line, `variable-size takes "bin_types" in place of "capacity"`)
	case variable && len(in.BinTypes) == 0:
		cause = `there is no stock, and variable-size needs at least one row of "bin_types"`
		if in.Grouped {
			cause = "there is no stock of " + draft.Quote(in.Name)
		}
		return &fault{line: in.itemLine(0), cause: cause, isShortage: true}
	}
	for row, binType := range in.BinTypes {
		cause := in.sizeFault("capacity", binType.Capacity)
		switch {
		case cause != "":
		case binType.Cost < 0:
			cause = fmt.Sprintf("the cost %s is negative", in.Cost(binType.Cost))
		case binType.Cost > draft.MaxSize:
			cause = fmt.Sprintf("the cost %s is past the limit of 10^15", in.Cost(binType.Cost))
		case binType.Available < Unlimited:
			cause = fmt.Sprintf("the number available, %d, is negative", binType.Available)
		default:
			continue
		}
		return faultAt(in.binTypeLine(row), "bin type %d: %s", row+1, cause)
	}
	return nil
}

func (in validator) binTypeLine(row int) int {
	if row < len(in.file.BinTypes) {
		return in.file.BinTypes[row].Capacity.Line
	}
	return 0
}

func (in validator) itemLine(row int) int {
	if row < len(in.file.Items) {
		return in.file.Items[row].Weight.Line
	}
	return 0
}

func (in validator) checkLimits() *fault {
	cuts, bins, line := in.MaxFragmentations, in.MaxBins, max(in.file.LimitLine, 1)
	switch {
	case in.Kind() != Fragmentation && (cuts != nil || bins != nil):
		return faultAt(line, `"max_fragmentations" and "max_bins" belong to the problem fragmentation`)
	case in.Kind() == Fragmentation && (cuts == nil) == (bins == nil):
		return faultAt(line, `fragmentation needs exactly one of "max_fragmentations" and "max_bins"`)
	case cuts != nil && *cuts < 0:
		return faultAt(line, `"max_fragmentations" is negative`)
	case bins != nil && *bins < 0:
		return faultAt(line, `"max_bins" is negative`)
	}
	return nil
}

func (in validator) checkItems() *fault {
	for row := range in.Items {
		if cause := in.itemFault(&in.Items[row]); cause != "" {
			return in.faultOfItem(row, cause)
		}
	}
	return nil
}

func (in validator) faultOfItem(row int, cause string) *fault {
	name := fmt.Sprintf("item %d", row+1)
	if label := in.Items[row].Label; label != "" {
		name += " (" + draft.Quote(label) + ")"
	}
	return faultAt(in.itemLine(row), "%s: %s", name, cause)
}

func (in validator) checkFit() *fault {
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
	case item.Weight < 0 || item.Weight > draft.MaxSize, item.Weight == 0 && in.Kind() != Balance:
		return in.sizeFault("weight", item.Weight)
	case item.Count <= 0:
		return fmt.Sprintf("the count %d is not positive", item.Count)
	case item.Count > draft.MaxSize:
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

// checkTotal refuses an instance whose total weight needs a number of bins, or a bin's load, that passes 63 bits.
func (in validator) checkTotal() *fault {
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
		// The fullest bin may hold one item more than the average.
		roomHigh, roomLow = bits.Mul64(uint64(in.Bins), math.MaxInt64-2*draft.MaxSize)
	}
	if roomHigh == 0 && roomLow == 0 {
		return nil // A Partial instance may have no stock.
	}
	if high > roomHigh || high == roomHigh && low > roomLow {
		return faultAt(1, "the %s would be past the limit of 2^63", subject)
	}
	return nil
}
