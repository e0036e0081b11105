package backend

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// costStep is the greatest common divisor of the costs. The solver is given the costs divided by it.
func costStep(m *mip.Model) (step int64) {
	for _, v := range m.Variables {
		step = arith.GCD(step, v.Cost)
	}
	return max(1, step)
}

// withSmallNumbers returns the model with its costs divided by costStep, and without redundant upper bounds.
func withSmallNumbers(m *mip.Model) *mip.Model {
	small, step := *m, costStep(m)
	small.Variables = slices.Clone(m.Variables)
	for j := range small.Variables {
		v := &small.Variables[j]
		v.Cost /= step
		if m.Most.Less(arith.Widen(v.Upper)) {
			v.Upper = mip.Free
		}
	}
	return &small
}

// WithinPrecision reports whether a model's numbers are small enough for a solver's tolerances not to matter.
func WithinPrecision(m *mip.Model) bool {
	step, largest := costStep(m), int64(0)
	for _, row := range m.Rows {
		for _, side := range []int64{row.Lower, row.Upper} {
			if size := max(side, -side); size != mip.Free {
				largest = max(largest, size)
			}
		}
	}
	for _, v := range m.Variables {
		largest = max(largest, v.Cost/step)
		for _, term := range v.Terms {
			largest = max(largest, term.Value, -term.Value)
		}
	}
	return largest <= mostEntry && m.Most.Capped() <= mostTotal
}

// Bound returns the least cost that a finished answer claims, or mip.Free if it claims that there is no
// solution. trusted is false if the numbers are too large for the claim to be accepted as a proof.
func (a Answer) Bound(m *mip.Model) (bound int64, trusted bool) {
	if a.Claim == Infeasible {
		return mip.Free, WithinPrecision(m)
	}
	var cost arith.Wide
	for j, value := range a.Values {
		// Capping a value just above the limit is safe, since the total then exceeds the limit too.
		cost = cost.Add(arith.Product(m.Variables[j].Cost, arith.Truncate(math.Round(value), mostTotal+1)))
	}
	within := !arith.Product(mostTotal, costStep(m)).Less(cost) && cost.Capped() < mip.Free
	return cost.Capped(), within && WithinPrecision(m)
}
