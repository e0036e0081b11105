package instances

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// validator checks an instance. file gives the lines for its faults, and is empty for an instance built in code.
type validator struct {
	*Instance
	file *draft.Draft
	// allowsShortage says that an item may fit no bin.
	allowsShortage bool
}

// Validate returns an *Error for the first thing wrong with the instance.
func (in *Instance) Validate() error { return in.validate(false) }

// ValidateJob is Validate, except that a Partial instance may have items that fit no bin, as Solve and verify allow.
func (in *Instance) ValidateJob() error { return in.validate(in.Partial) }

func (in *Instance) validate(allowsShortage bool) error {
	if err := (validator{in, &draft.Draft{}, allowsShortage}).firstFault(); err != nil {
		return &Error{Cause: err.Error()}
	}
	return nil
}

func (in validator) firstFault() error {
	checks := []func() error{
		in.checkShape, in.checkSaw, in.checkBinCount, in.checkBins, in.checkLimits,
		in.checkItems, in.checkFit, in.checkTotal,
	}
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (p Problem) isKnown() bool {
	return slices.Contains([]Problem{BinPacking, VariableSize, Fragmentation, Scenarios, Skiving, Balance}, p)
}

func (in validator) checkShape() error {
	switch kind := in.Kind(); {
	case !kind.isKnown():
		return draft.Errorf(1, "the problem %s is none of bin-packing, variable-size, fragmentation, scenarios, "+
			"skiving and balance", draft.Quote(string(kind)))
	case min(in.Decimals, in.CostDecimals) < 0 || max(in.Decimals, in.CostDecimals) > decimal.MaxPlaces:
		return draft.Errorf(1, "the decimal places must be from 0 to the limit of 15")
	case len(in.Items) == 0:
		return draft.Errorf(1, "there are no items")
	case max(len(in.Items), len(in.BinTypes)) > draft.MaxRows:
		return draft.Errorf(1, draft.TooManyRows)
	}
	return nil
}

// checkSaw checks the kerf, the trim and the other workshop settings, and that the problem allows them.
func (in validator) checkSaw() error {
	switch kind := in.Kind(); {
	case (kind == Skiving || kind == Balance) && (in.Kerf != 0 || in.Trim != 0 || in.MaxPieces != 0):
		return draft.Errorf(1, "the problem %s takes no kerf, no trim and no limit on pieces", kind)
	case in.Kerf < 0:
		return draft.Errorf(in.file.Kerf.Line, "the kerf %s is negative", in.Size(in.Kerf))
	case in.Trim < 0 || in.Trim > draft.MaxSize ||
		in.LargestCapacity() > 0 && in.Trim >= in.LargestCapacity() && !in.Partial:
		return draft.Errorf(in.file.Trim.Line, "the trim %s is negative, or leaves nothing of a bar", in.Size(in.Trim))
	case in.MaxPieces < 0:
		return draft.Errorf(1, "the most pieces in a bin, %d, is negative", in.MaxPieces)
	case kind == Fragmentation && in.Kerf+in.Trim+in.MaxPieces != 0, kind == Scenarios && in.MaxPieces != 0:
		return draft.Errorf(1, "fragmentation takes no kerf or trim, "+
			"and neither it nor scenarios takes a limit on pieces")
	case kind != BinPacking && kind != VariableSize && (in.Partial || in.Keep != 0):
		return draft.Errorf(1, "Instance.Partial and Instance.Keep are for bars that are cut, "+
			"and the problem is %s", kind)
	case in.Keep < 0:
		return draft.Errorf(1, "the length to keep, %s, is negative", in.Size(in.Keep))
	case in.Kerf > draft.MaxSize:
		return draft.Errorf(in.file.Kerf.Line, "%s", in.sizeFault("kerf", in.Kerf))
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

func (in validator) checkBinCount() error {
	balances, line := in.Kind() == Balance, max(in.file.BinsLine, 1)
	switch {
	case !balances && in.Bins != 0:
		return draft.Errorf(line, `"bins" belongs to the problem balance`)
	case !balances:
	case in.Capacity != 0:
		return draft.Errorf(in.file.Capacity.Line, `balance takes "bins" in place of "capacity"`)
	case in.Bins < 1:
		return draft.Errorf(line, `balance needs at least 1 bin; say how many with "bins", or with Instance.Bins`)
	case in.Bins > draft.MaxSize:
		return draft.Errorf(line, "the number of bins, %d, is past the limit of 10^15", in.Bins)
	case in.CostDecimals != in.Decimals && len(in.BinTypes) == 0:
		return draft.Errorf(1, "the objective of balance is a size, so it must have the sizes' decimal places")
	case !slices.ContainsFunc(in.Items, func(item Item) bool { return item.Weight != 0 }):
		return draft.Errorf(1, "every item weighs 0, so there is nothing to balance")
	}
	return nil
}

func (in validator) checkBins() error {
	variable, cause := in.Kind() == VariableSize, in.sizeFault("capacity", in.Capacity)
	switch {
	case !variable && len(in.BinTypes) > 0:
		return draft.Errorf(in.binTypeLine(0), `"bin_types" belongs to the problem variable-size`)
	case !variable && cause != "" && in.Kind() != Balance:
		return draft.Errorf(in.file.Capacity.Line, "%s", cause)
	case variable && in.Capacity != 0:
		return draft.Errorf(in.file.Capacity.Line, `variable-size takes "bin_types" in place of "capacity"`)
	case variable && len(in.BinTypes) == 0:
		cause = `there is no stock, and variable-size needs at least one row of "bin_types"`
		if in.Grouped {
			cause = "there is no stock of " + draft.Quote(in.Name)
		}
		return in.shortage(0, cause)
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
		return draft.Errorf(in.binTypeLine(row), "bin type %d: %s", row+1, cause)
	}
	return nil
}

func (in validator) binTypeLine(row int) int { return table.At(in.file.BinTypes, row).Capacity.Line }

func (in validator) itemLine(row int) int { return table.At(in.file.Items, row).Weight.Line }

func (in validator) checkLimits() error {
	cuts, bins, line := in.MaxFragmentations, in.MaxBins, max(in.file.LimitLine, 1)
	switch {
	case in.Kind() != Fragmentation && (cuts != nil || bins != nil):
		return draft.Errorf(line, `"max_fragmentations" and "max_bins" belong to the problem fragmentation`)
	case in.Kind() == Fragmentation && (cuts == nil) == (bins == nil):
		return draft.Errorf(line, `fragmentation needs exactly one of "max_fragmentations" and "max_bins"`)
	case cuts != nil && *cuts < 0:
		return draft.Errorf(line, `"max_fragmentations" is negative`)
	case bins != nil && *bins < 0:
		return draft.Errorf(line, `"max_bins" is negative`)
	}
	return nil
}

func (in validator) checkItems() error {
	for row := range in.Items {
		if cause := in.itemFault(&in.Items[row]); cause != "" {
			return draft.Errorf(in.itemLine(row), "%s: %s", in.itemName(row), cause)
		}
	}
	return nil
}

func (in validator) itemName(row int) string {
	name := fmt.Sprintf("item %d", row+1)
	if label := in.Items[row].Label; label != "" {
		name += " (" + draft.Quote(label) + ")"
	}
	return name
}

func (in validator) checkFit() error {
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
	return in.shortage(row, in.itemName(row)+": "+fmt.Sprintf(cause, in.Size(in.Items[row].Weight), in.Size(largest)))
}

// shortage reports an item that fits no bin, unless that is allowed. For a cut list, it adds advice.
func (in validator) shortage(row int, cause string) error {
	switch n := in.notation; {
	case in.allowsShortage:
		return nil
	case in.file.List == nil:
		return draft.Errorf(in.itemLine(row), "%s", cause)
	case in.Kind() == VariableSize && len(in.BinTypes) == 0:
		cause += "; add some with ReadOptions.Stock, or to the rack"
	case n.TakenFrom != "":
		cause += fmt.Sprintf(", in %s; the file has no unit, so it took that of %s, "+
			"and ReadOptions.Unit gives it another", n.Held.Word(), n.TakenFrom)
	case n.Held != units.None:
		cause += ", in " + n.Held.Word()
	}
	return draft.Errorf(in.itemLine(row), "%s; ReadOptions.Partial cuts the rest", cause)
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
func (in validator) checkTotal() error {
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
		return draft.Errorf(1, "the %s would be past the limit of 2^63", subject)
	}
	return nil
}
