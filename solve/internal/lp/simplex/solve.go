package simplex

import (
	"math"
	"slices"
)

// Solve optimises from the current basis. The dual simplex first makes the basis primal feasible, under
// shifted costs that make it dual feasible. The primal simplex then finishes under the true costs.
func (lp *LP) Solve(stopped func() bool) Status {
	for attempt := range attempts {
		if lp.stale {
			lp.refactor()
		} else if lp.moved {
			lp.computeValues()
		}
		lp.computeDuals()
		if lp.infeasibility() > startTolerance {
			status := lp.dual(stopped)
			copy(lp.cost, lp.trueCost)
			if status != Optimal {
				return status
			}
			lp.computeDuals()
		}
		status, widened := lp.primal(stopped, math.Pow(perturbationDecay, float64(attempt)))
		if widened {
			lp.restoreBounds()
		}
		if status != Optimal || lp.infeasibility() <= finalTolerance {
			return status
		}
	}
	return Stopped
}

func (lp *LP) infeasibility() (worst float64) {
	for _, variable := range lp.head {
		worst = max(worst, lp.lower[variable]-lp.x[variable], lp.x[variable]-lp.upper[variable])
	}
	return worst
}

func (lp *LP) restoreBounds() {
	copy(lp.lower, lp.trueLower)
	copy(lp.upper, lp.trueUpper)
	for variable, basic := range lp.isBasic {
		if !basic {
			lp.putOnBound(variable, lp.direction[variable] < 0)
		}
	}
	lp.computeValues()
}

// refactor factorises the basis from scratch. Linearly dependent columns leave the basis, and the logical
// variables of the rows that got no pivot join it.
func (lp *LP) refactor() {
	f := &lp.factors
	f.begin(lp.rows)
	for variable, basic := range lp.isBasic {
		if basic {
			f.addColumn(int32(variable), lp.entriesOf(variable))
		}
	}
	for _, variable := range f.factorise(lp.head) {
		lp.isBasic[variable] = false
		lp.putOnBound(int(variable), false)
	}
	for _, variable := range lp.head {
		lp.isBasic[variable], lp.direction[variable] = true, 0
	}
	lp.stale = false
	lp.computeValues()
}

func (lp *LP) computeValues() {
	values := lp.column
	clear(values)
	for variable, value := range lp.x {
		if value != 0 && !lp.isBasic[variable] {
			subtract(values, value, lp.entriesOf(variable))
		}
	}
	lp.factors.solve(values)
	for position, variable := range lp.head {
		lp.x[variable] = values[position]
	}
	lp.moved = false
}

func (lp *LP) computeDuals() {
	lp.Meter.Spend(dualsWorkPerEntry*len(lp.entries) + dualsWorkPerFactor*lp.factors.size())
	for position, variable := range lp.head {
		lp.duals[position] = lp.cost[variable]
	}
	lp.factors.solveTransposed(lp.duals)
	for variable, basic := range lp.isBasic {
		lp.reduced[variable] = 0
		if !basic {
			lp.reduced[variable] = lp.cost[variable] - sparseDot(lp.duals, lp.entriesOf(variable))
		}
	}
}

// computeColumn sets lp.column to B⁻¹ times the variable's column (FTRAN).
func (lp *LP) computeColumn(variable int) {
	clear(lp.column)
	for _, entry := range lp.entriesOf(variable) {
		lp.column[entry.Index] = entry.Value
	}
	lp.factors.solve(lp.column)
}

// computeRow sets rho to one row of B⁻¹ (BTRAN), and pivotRow to its products with the nonbasic columns that can move.
func (lp *LP) computeRow(position int) {
	lp.factors.row(lp.rho, position)
	sums := lp.rowSums
	for row, multiple := range lp.rho {
		if math.Abs(multiple) > rowTolerance {
			for _, entry := range lp.byRow[row] {
				sums[entry.Index] += multiple * entry.Value
			}
		}
	}
	row, direction, size := slices.Grow(lp.pivotRow[:0], len(sums))[:len(sums)], lp.direction[:len(sums)], 0
	for variable, sum := range sums {
		row[size] = Entry{int32(variable), sum}
		if math.Abs(sum*direction[variable]) > rowTolerance {
			size++
		}
	}
	clear(sums)
	lp.pivotRow = row[:size]
}

// pivot moves the entering variable by step and puts it into the basis. It reports whether a factorisation is due.
func (lp *LP) pivot(entering, position int, step float64, leavesAtUpper bool) (due bool) {
	lp.move(entering, step)
	leaving, pivot := int(lp.head[position]), lp.column[position]
	dualStep := lp.reduced[entering] / pivot
	subtract(lp.reduced, dualStep, lp.pivotRow)
	lp.reduced[entering], lp.reduced[leaving] = 0, -dualStep
	lp.isBasic[entering], lp.isBasic[leaving] = true, false
	lp.head[position] = int32(entering)
	lp.direction[entering] = 0
	lp.putOnBound(leaving, leavesAtUpper)
	lp.Pivots++
	lp.Meter.Spend(pivotWorkPerVariable*len(lp.cost) + pivotWorkPerEntry*len(lp.pivotRow) +
		pivotWorkPerRow*lp.rows + pivotWorkPerFactor*lp.factors.size())
	return lp.factors.update(position, lp.column)
}

func (lp *LP) move(entering int, step float64) {
	lp.x[entering] += step
	for position, variable := range lp.head {
		lp.x[variable] -= step * lp.column[position]
	}
}

func (lp *LP) refresh() {
	lp.refactor()
	lp.computeDuals()
}

// drifted reports whether the row and the column disagree on the pivot, as they do when rounding error has built up.
func (lp *LP) drifted(entering, position int) bool {
	pivot := lp.column[position]
	return lp.factors.updates() > 0 &&
		math.Abs(sparseDot(lp.rho, lp.entriesOf(entering))-pivot) > driftTolerance*math.Abs(pivot)
}

// mustStop reports whether a phase must end: the caller has asked, or there have been so many pivots that it may cycle.
func (lp *LP) mustStop(pivots int, stopped func() bool) bool {
	budget := pivotBudget + pivotBudgetPerRow*lp.rows + pivotBudgetPerVariable*len(lp.cost)
	return (pivots+1)%pivotsPerPoll == 0 && stopped() || pivots > budget
}
