package solve

import (
	"errors"
	"fmt"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/arith"
)

// check holds a result, in the user's own rows, against its instance. The job has checked
// the packing as patterns; this catches a fault on the way back, and a bound that the packing refutes.
func (r *Result) check() error {
	if !r.Packed() {
		return nil
	}
	if err := errors.Join(r.checkBins(), r.checkRows()); err != nil {
		return err
	}
	value, err := r.value()
	switch {
	case err != nil:
		return err
	case value != arith.Widen(r.Objective):
		return fmt.Errorf("its objective is %d, and its packing is worth %s", r.Objective, value.Big())
	case r.Bound > r.Objective:
		return fmt.Errorf("its bound %d is over its packing of %d", r.Bound, r.Objective)
	}
	return nil
}

func (r *Result) checkBins() error {
	in := r.Instance
	used := make([]int64, len(in.BinTypes))
	for i, bin := range r.Bins {
		var pieces int64
		for _, item := range bin.Items {
			pieces += item.Count
		}
		if bin.Count <= 0 || pieces <= 0 || r.Free(bin) < 0 || in.MaxPieces > 0 && pieces > in.MaxPieces {
			return fmt.Errorf("entry %d of its bins is empty or overfull", i+1)
		}
		if in.BinTypes == nil || in.BinTypes[bin.Type].Available == instances.Unlimited {
			continue
		}
		used[bin.Type] = arith.AddCapped(used[bin.Type], bin.Count)
		if used[bin.Type] > in.BinTypes[bin.Type].Available {
			return fmt.Errorf("it uses more bins of type %d than are available", bin.Type)
		}
	}
	return nil
}

// checkRows goes by weight, so that fragments count for their share.
func (r *Result) checkRows() error {
	packed := make([]arith.Wide, len(r.Instance.Items))
	for _, bin := range r.Bins {
		for _, item := range bin.Items {
			packed[item.Index] = packed[item.Index].Add(arith.Product(bin.Count, item.Count*item.Weight))
		}
	}
	for row, item := range r.Instance.Items {
		if packed[row] != arith.Product(item.Count, item.Weight) {
			return fmt.Errorf("row %d is not packed as demanded", row)
		}
	}
	return nil
}

// value works out the objective, and fails if fragmentation passes its limit.
func (r *Result) value() (arith.Wide, error) {
	in := r.Instance
	var cost arith.Wide
	var bins, cuts, worst int64
	perScenario := map[int]int64{}
	for _, bin := range r.Bins {
		bins = arith.AddCapped(bins, bin.Count)
		if in.BinTypes != nil {
			cost = cost.Add(arith.Product(bin.Count, in.BinTypes[bin.Type].Cost))
		}
		for _, item := range bin.Items {
			if item.Part > 1 {
				cuts += bin.Count
			}
		}
		if in.Kind() == instances.Scenarios {
			for scenario := range r.Loads(bin) {
				perScenario[scenario] += bin.Count
				worst = max(worst, perScenario[scenario])
			}
		}
	}
	switch {
	case in.MaxBins != nil && bins > *in.MaxBins, in.MaxFragmentations != nil && cuts > *in.MaxFragmentations:
		return cost, fmt.Errorf("its %d bins and %d cuts are over the limit", bins, cuts)
	case in.MaxBins != nil:
		return arith.Widen(cuts), nil
	case in.BinTypes != nil:
		return cost, nil
	case in.Kind() == instances.Scenarios:
		return arith.Widen(worst), nil
	}
	return arith.Widen(bins), nil
}
