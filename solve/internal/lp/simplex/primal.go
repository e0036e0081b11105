package simplex

import "math"

// primal is the primal simplex, with steepest-edge pricing. When it stalls, it perturbs the basic
// variables' bounds outward, and the caller must then restore them.
func (lp *LP) primal(stopped func() bool, widening float64) (status Status, widened bool) {
	for pivots, degenerate := 0, 0; ; pivots++ {
		if lp.mustStop(pivots, stopped) {
			return Stopped, widened
		}
		entering := lp.steepestColumn()
		if entering < 0 && pivots > 0 {
			lp.computeDuals()
			entering = lp.steepestColumn()
		}
		if entering < 0 {
			return Optimal, widened
		}
		if degenerate > mostDegeneratePivots {
			lp.widenBounds(boundPerturbation * widening)
			widened, degenerate = true, 0
		}
		lp.computeColumn(entering)
		direction := lp.direction[entering]
		position, step := lp.primalRatio(direction)
		if span := lp.upper[entering] - lp.lower[entering]; span <= step {
			if span == Inf {
				return Unbounded, widened
			}
			lp.move(entering, direction*span)
			lp.putOnBound(entering, direction > 0)
			continue
		}
		lp.computeRow(position)
		if lp.drifted(entering, position) {
			lp.refresh()
			continue
		}
		degenerate++
		if step > degenerateStep {
			degenerate = 0
		}
		lp.updateColumnWeights(position)
		if due := lp.pivot(entering, position, direction*step, direction*lp.column[position] < 0); due {
			lp.refresh()
		}
	}
}

// steepestColumn returns the variable that improves the cost fastest along its edge, or −1.
func (lp *LP) steepestColumn() int {
	best, bestScore := -1, 0.0
	direction, weight := lp.direction[:len(lp.reduced)], lp.weight[:len(lp.reduced)]
	for variable, reduced := range lp.reduced {
		gain := -reduced * direction[variable]
		if gain*math.Abs(gain) <= bestScore*weight[variable] || gain <= dualTolerance {
			continue
		}
		if weight[variable] == unmeasured {
			lp.measureEdge(variable)
		}
		if gain*gain > bestScore*weight[variable] {
			best, bestScore = variable, gain*gain/weight[variable]
		}
	}
	return best
}

// primalRatio is Harris's ratio test: of the rows that block first, within the tolerance, it takes the one
// with the largest pivot.
func (lp *LP) primalRatio(direction float64) (position int, step float64) {
	room := lp.spare
	limit := Inf
	for at, variable := range lp.head {
		rate := direction * lp.column[at]
		size := math.Abs(rate)
		switch {
		case size < pivotTolerance:
			room[at] = Inf
			continue
		case rate > 0:
			room[at] = lp.x[variable] - lp.lower[variable]
		default:
			room[at] = lp.upper[variable] - lp.x[variable]
		}
		if room[at] < 0 {
			room[at] = 0
		}
		if room[at]+primalTolerance < limit*size {
			limit = (room[at] + primalTolerance) / size
		}
	}
	position, step = -1, Inf
	largest := 0.0
	for at, rate := range lp.column {
		if size := math.Abs(rate); room[at] <= limit*size && size > largest && room[at] < Inf {
			position, step, largest = at, room[at]/size, size
		}
	}
	return position, step
}

// unmeasured is the weight of an edge of unknown length. Weights are computed lazily, as most columns never need one.
const unmeasured = 0

// measureEdge sets the weight of a variable to the squared length of its edge.
func (lp *LP) measureEdge(variable int) {
	lp.computeColumn(variable)
	lp.weight[variable] = 1 + denseDot(lp.column, lp.column)
	lp.Meter.Spend(edgeWorkPerRow*lp.rows + edgeWorkPerFactor*lp.factors.size())
}

// updateColumnWeights is Goldfarb and Reid's recurrence for the steepest-edge weights.
func (lp *LP) updateColumnWeights(position int) {
	inverse, own := 1/lp.column[position], 1+denseDot(lp.column, lp.column)
	copy(lp.spare, lp.column)
	lp.factors.solveTransposed(lp.spare)
	for _, entry := range lp.pivotRow {
		if lp.weight[entry.Index] == unmeasured {
			continue
		}
		ratio, overlap := entry.Value*inverse, sparseDot(lp.spare, lp.entriesOf(int(entry.Index)))
		lp.weight[entry.Index] = max(lp.weight[entry.Index]+ratio*(ratio*own-2*overlap), 1+ratio*ratio)
	}
	lp.weight[lp.head[position]] = max(own*inverse*inverse, 1)
}

func (lp *LP) widenBounds(size float64) {
	for _, variable := range lp.head {
		if lp.lower[variable] == lp.trueLower[variable] && lp.upper[variable] == lp.trueUpper[variable] {
			lp.lower[variable] -= size * lp.jitter()
			lp.upper[variable] += size * lp.jitter()
		}
	}
}
