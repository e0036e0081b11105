package simplex

import "math"

// saved is the state that Try changes, and afterwards restores.
type saved struct {
	x, reduced, direction []float64
	isBasic               []bool
	head                  []int32
	// The etas only grow, so their lengths are enough.
	etas, etaEntries, etaValues, etaCost int
	inverse                              []float64
	inverseUpdates                       int
}

// Try is strong branching. It estimates the cost of a solved LP with some columns fixed at their lower bound of 0,
// by at most the given number of dual pivots. It stops once the cost reaches enough, and leaves the LP as it was.
func (lp *LP) Try(columns []int, pivots int, enough float64) float64 {
	lp.save()
	defer lp.restore()
	for _, column := range columns {
		lp.upper[lp.rows+column], lp.direction[lp.rows+column] = 0, 0
	}
	lp.startDual()
	for ; pivots > 0 && lp.Objective() < enough; pivots-- {
		position, excess := lp.steepestRow()
		if position < 0 {
			break
		}
		lp.computeRow(position)
		entering := lp.dualRatio(math.Copysign(1, excess))
		if entering < 0 {
			return enough
		}
		lp.computeColumn(entering)
		if lp.drifted(entering, position) {
			break // restore could not undo a new factorisation.
		}
		lp.updateRowWeights(entering, position)
		lp.pivot(entering, position, excess/lp.column[position], excess > 0)
	}
	return min(lp.Objective(), enough)
}

func (lp *LP) save() {
	s, f := &lp.saved, &lp.factors
	s.x = append(s.x[:0], lp.x...)
	s.reduced = append(s.reduced[:0], lp.reduced...)
	s.direction = append(s.direction[:0], lp.direction...)
	s.isBasic = append(s.isBasic[:0], lp.isBasic...)
	s.head = append(s.head[:0], lp.head...)
	s.etas, s.etaEntries, s.etaValues, s.etaCost = len(f.etas), len(f.etaEntries), len(f.etaValues), f.etaCost
	s.inverse, s.inverseUpdates = append(s.inverse[:0], f.dense.values...), f.dense.updates
	lp.Meter.Spend(saveWorkPerVariable*len(lp.x) + saveWorkPerEntry*len(s.inverse))
}

func (lp *LP) restore() {
	s, f := &lp.saved, &lp.factors
	copy(lp.x, s.x)
	copy(lp.reduced, s.reduced)
	copy(lp.direction, s.direction)
	copy(lp.isBasic, s.isBasic)
	copy(lp.head, s.head)
	copy(lp.cost, lp.trueCost)
	copy(lp.upper, lp.trueUpper)
	clear(lp.weight)
	f.etas, f.etaCost = f.etas[:s.etas], s.etaCost
	f.etaEntries, f.etaValues = f.etaEntries[:s.etaEntries], f.etaValues[:s.etaValues]
	copy(f.dense.values, s.inverse)
	f.dense.updates = s.inverseUpdates
}
