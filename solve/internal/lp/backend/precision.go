package backend

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/lp/mip"
)

// The solvers take a value within 10^-6 of a whole number as whole, SCIP lets a row miss by
// 10^-6 of its size, and reduced costs count from 10^-7. Within these limits none of that
// comes to more than a tenth of a unit, and CBC's eight printed digits hold every value.
const (
	// mostEntry bounds each coefficient, right-hand side and cost.
	mostEntry = 100_000
	// mostTotal bounds each variable, and the objective.
	mostTotal = 1_000_000
)

// costStep is the greatest common divisor of the costs, which are written as multiples of it.
func costStep(m *mip.Model) (step int64) {
	for _, v := range m.Variables {
		step = arith.GCD(step, v.Cost)
	}
	return max(1, step)
}

// inSmallNumbers returns the same model with its costs in steps, and without the limits that no variable reaches.
func inSmallNumbers(m *mip.Model) *mip.Model {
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

// Resolves reports whether a solver can tell a model's numbers from their neighbours.
func Resolves(m *mip.Model) bool {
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

// Bound returns the least cost that a finished answer claims, which is mip.Free if it claims that there
// is no solution. counts is false if the numbers are too large for the solver's word to be taken.
func (a Answer) Bound(m *mip.Model) (bound int64, counts bool) {
	if a.Claim == Infeasible {
		return mip.Free, Resolves(m)
	}
	var cost arith.Wide
	for j, value := range a.Values {
		// A value past the limit shows in the total, whatever its own size.
		cost = cost.Add(arith.Product(m.Variables[j].Cost, arith.Truncate(math.Round(value), mostTotal+1)))
	}
	within := !arith.Product(mostTotal, costStep(m)).Less(cost) && cost.Capped() < mip.Free
	return cost.Capped(), within && Resolves(m)
}
