package simplex

import "math"

// dual is the dual simplex, with dual steepest-edge pricing. It shifts and perturbs the working costs so
// that the basis is dual feasible, and stays so.
func (lp *LP) dual(stopped func() bool) Status {
	defer clear(lp.weight) // The primal method has weights of its own.
	lp.startDual()
	for pivots := 0; ; pivots++ {
		if lp.mustStop(pivots, stopped) {
			return Stopped
		}
		position, excess := lp.steepestRow()
		if position < 0 {
			return Optimal
		}
		lp.computeRow(position)
		entering := lp.dualRatio(math.Copysign(1, excess))
		if entering < 0 && lp.factors.updates() == 0 {
			for row, multiple := range lp.rho {
				lp.duals[row] = math.Copysign(1, excess) * multiple
			}
			return Infeasible
		}
		if entering >= 0 {
			lp.computeColumn(entering)
		}
		if entering < 0 || lp.drifted(entering, position) {
			lp.refresh()
			continue
		}
		if direction := lp.direction[entering]; direction*lp.reduced[entering] < degenerateReducedCost {
			lp.shiftCost(entering, direction*degenerateShift*lp.jitter())
		}
		lp.updateRowWeights(entering, position)
		if due := lp.pivot(entering, position, excess/lp.column[position], excess > 0); due {
			lp.refresh()
		}
	}
}

// startDual makes the basis strictly dual feasible. The rows' weights start at 1, or are exact if the
// inverse is in use.
func (lp *LP) startDual() {
	for variable, direction := range lp.direction {
		lp.weight[variable] = 1
		if direction != 0 {
			margin := costPerturbation * (1 + math.Abs(lp.cost[variable])) * lp.jitter()
			lp.shiftCost(variable, direction*(max(0, direction*lp.reduced[variable])+margin))
		}
	}
	if dense := &lp.factors.dense; dense.inUse() {
		dense.squareRows(lp.spare)
		for position, variable := range lp.head {
			lp.weight[variable] = lp.spare[position]
		}
	}
}

// shiftCost changes a nonbasic variable's working cost so that its reduced cost is the given one.
func (lp *LP) shiftCost(variable int, reduced float64) {
	lp.cost[variable] += reduced - lp.reduced[variable]
	lp.reduced[variable] = reduced
}

// steepestRow returns the position of the leaving variable, or −1, and how far that variable is past its
// bound. The excess is negative below the lower bound.
func (lp *LP) steepestRow() (position int, excess float64) {
	position = -1
	bestScore := 0.0
	for at, variable := range lp.head {
		past := lp.x[variable] - lp.upper[variable]
		if past <= primalTolerance {
			past = lp.x[variable] - lp.lower[variable]
			if past >= -primalTolerance {
				continue
			}
		}
		if score := past * past / lp.weight[variable]; score > bestScore {
			position, excess, bestScore = at, past, score
		}
	}
	return position, excess
}

// dualRatio is Harris's ratio test on the pivot row. It returns the entering variable, or −1.
func (lp *LP) dualRatio(sign float64) int {
	limit := Inf
	for _, entry := range lp.pivotRow {
		direction := lp.direction[entry.Index]
		rate, slack := sign*direction*entry.Value, math.Abs(direction*lp.reduced[entry.Index])+dualTolerance
		if slack < limit*rate && rate > pivotTolerance {
			limit = slack / rate
		}
	}
	entering, largest := -1, pivotTolerance
	for _, entry := range lp.pivotRow {
		direction := lp.direction[entry.Index]
		if rate := sign * direction * entry.Value; direction*lp.reduced[entry.Index] <= limit*rate && rate > largest {
			entering, largest = int(entry.Index), rate
		}
	}
	return entering
}

func (lp *LP) updateRowWeights(entering, position int) {
	var own float64
	for row, value := range lp.rho {
		own += value * value
		lp.spare[row] = value
	}
	lp.factors.solve(lp.spare)
	inverse := 1 / lp.column[position]
	for at, variable := range lp.head {
		ratio := lp.column[at] * inverse
		if weight := lp.weight[variable] + ratio*(ratio*own-2*lp.spare[at]); weight > leastRowWeight {
			lp.weight[variable] = weight
		} else {
			lp.weight[variable] = leastRowWeight
		}
	}
	lp.weight[entering] = own * inverse * inverse
}
