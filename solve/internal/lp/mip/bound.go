package mip

import (
	"math"
	"math/big"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// lagrangian is the Lagrangian bound on the cost, times scale, which is valid for any dual values. The LP's duals
// are rounded to integers and the rest is exact, so a wrong dual can weaken the bound but never make it false.
type lagrangian struct {
	total   big.Int
	scale   int64
	reduced []int64
}

// evaluate computes the bound and the reduced costs for some duals, within the variables' bounds. If unit
// is 0, the costs are left out and the duals are a Farkas ray: a positive total then proves infeasibility.
func (l *lagrangian) evaluate(m *Model, duals []float64, unit float64, lower, upper []int64) {
	costFactor := int64(1)
	if unit == 0 {
		costFactor, unit = 0, 1
	}
	largest, widest := math.SmallestNonzeroFloat64, 1.0
	for _, dual := range duals {
		largest = max(largest, math.Abs(dual))
	}
	for _, v := range m.Variables {
		var width float64
		for _, term := range v.Terms {
			width += math.Abs(float64(term.Value))
		}
		widest = max(widest, width)
	}
	l.scale = arith.Truncate(largestReducedCost/(unit*(1+largest*widest)), largestScale)
	if l.scale == 0 {
		duals = make([]float64, len(duals)) // The duals are too large to use, or are NaN.
	}
	integerDuals := make([]int64, len(duals))
	var a, b big.Int
	add := func(x, y int64) { l.total.Add(&l.total, a.Mul(a.SetInt64(x), b.SetInt64(y))) }
	l.total.SetInt64(0)
	for i, row := range m.Rows {
		dual := int64(math.Round(duals[i] * unit * float64(l.scale)))
		if dual > 0 && row.Lower != -Free {
			integerDuals[i] = dual
			add(dual, row.Lower)
		} else if dual < 0 && row.Upper != Free {
			integerDuals[i] = dual
			add(dual, row.Upper)
		}
	}
	l.reduced = l.reduced[:0]
	most := m.Most.Big()
	for j, v := range m.Variables {
		reduced := costFactor * v.Cost * l.scale
		for _, term := range v.Terms {
			reduced -= term.Value * integerDuals[term.Row]
		}
		l.reduced = append(l.reduced, reduced)
		switch {
		case reduced < 0 && (upper[j] == Free || m.Most.Less(arith.Widen(upper[j]))):
			l.total.Add(&l.total, a.Mul(a.SetInt64(reduced), most))
		case reduced < 0:
			add(reduced, upper[j])
		case lower[j] > 0:
			add(reduced, lower[j])
		}
	}
}

// cost returns the bound, rounded up.
func (l *lagrangian) cost() int64 {
	if l.scale <= 0 || l.total.Sign() <= 0 {
		return 0
	}
	cost := new(big.Int).Add(&l.total, big.NewInt(l.scale-1))
	cost.Quo(cost, big.NewInt(l.scale))
	if !cost.IsInt64() {
		return Free - 1
	}
	return min(cost.Int64(), Free-1)
}

// gap returns how far the bound is below a target, times scale.
func (l *lagrangian) gap(target int64) int64 {
	gap := new(big.Int).Mul(big.NewInt(target), big.NewInt(l.scale))
	gap.Sub(gap, &l.total)
	if l.scale <= 0 || !gap.IsInt64() {
		return Free
	}
	return gap.Int64()
}
