package simplex

import "math"

// step is one entry of a triangular factor, which subtracts multiple × x[from] from x[to]. A factor is a flat list
// of steps, since its rows are so short that a loop for each row would spend its time on mispredicted branches.
type step struct {
	to, from int32
	multiple float64
}

// eta is one basis change in product form. A column with many entries is stored dense, since vector
// instructions then beat looking up an index for each entry.
type eta struct {
	position int32
	inverse  float64
	sparse   []Entry
	dense    []float64
}

// factors is the basis as L U followed by etas. A column's position in the basis is its pivot row, so
// solves work in place, with no permutation.
type factors struct {
	elimination
	// lower and upper are in the order of elimination. The rows of upper are divided by their pivots.
	lower, upper []step
	// reciprocals holds one over each row's pivot.
	reciprocals []float64
	// dense replaces the factors and the etas while it is in use.
	dense inverse

	etas       []eta
	etaEntries []Entry
	etaValues  []float64
	etaCost    int
}

func (f *factors) updates() int { return len(f.etas) + f.dense.updates }

// size is about the number of entries that a solve goes through.
func (f *factors) size() int {
	if f.dense.inUse() {
		return len(f.dense.values) / inverseEntriesPerEntry
	}
	return len(f.lower) + len(f.upper) + f.etaCost
}

// update replaces the column at a position, and reports whether it is time to factorise again.
func (f *factors) update(position int, column []float64) (due bool) {
	if f.dense.inUse() {
		f.dense.update(position, column)
		return f.updates() >= updatesPerFactorisation
	}
	e := eta{position: int32(position), inverse: 1 / column[position]}
	filled := 0
	for _, value := range column {
		if math.Abs(value) > negligible {
			filled++
		}
	}
	if denseEtaSpeedup*filled > len(column) {
		f.etaValues = append(f.etaValues, column...)
		e.dense = f.etaValues[len(f.etaValues)-len(column):]
		e.dense[position] = 0
		f.etaCost += len(column) / denseEtaSpeedup
	} else {
		start := len(f.etaEntries)
		for row, value := range column {
			if math.Abs(value) > negligible && row != position {
				f.etaEntries = append(f.etaEntries, Entry{int32(row), value})
			}
		}
		e.sparse = f.etaEntries[start:]
		f.etaCost += filled
	}
	f.etas = append(f.etas, e)
	// The solves so far have spent about updates × etaCost on etas. Refactorise once that exceeds the cost of
	// doing so.
	factorCost := factorisationCost * (len(f.lower) + len(f.upper) + 2*len(column))
	return len(f.etas) >= updatesPerFactorisation || len(f.etas)*f.etaCost > factorCost
}

// solve replaces x by B⁻¹x.
func (f *factors) solve(x []float64) {
	if f.dense.inUse() {
		f.dense.solve(x)
		return
	}
	for _, s := range f.lower {
		x[s.to] -= s.multiple * x[s.from]
	}
	f.divideByPivots(x)
	for k := len(f.upper) - 1; k >= 0; k-- {
		s := &f.upper[k]
		x[s.to] -= s.multiple * x[s.from]
	}
	for k := range f.etas {
		e := &f.etas[k]
		if math.Abs(x[e.position]) <= negligible {
			continue
		}
		x[e.position] *= e.inverse
		if e.dense != nil {
			addScaled(x, -x[e.position], e.dense)
		} else {
			subtract(x, x[e.position], e.sparse)
		}
	}
}

// solveTransposed replaces x by B⁻ᵀx.
func (f *factors) solveTransposed(x []float64) {
	if f.dense.inUse() {
		f.dense.solveTransposed(x)
		return
	}
	for k := len(f.etas) - 1; k >= 0; k-- {
		if e := &f.etas[k]; e.dense != nil {
			x[e.position] = (x[e.position] - denseDot(x, e.dense)) * e.inverse
		} else {
			x[e.position] = (x[e.position] - sparseDot(x, e.sparse)) * e.inverse
		}
	}
	for _, s := range f.upper {
		x[s.from] -= s.multiple * x[s.to]
	}
	f.divideByPivots(x)
	for k := len(f.lower) - 1; k >= 0; k-- {
		s := &f.lower[k]
		x[s.from] -= s.multiple * x[s.to]
	}
}

// row sets x to one row of B⁻¹.
func (f *factors) row(x []float64, position int) {
	if f.dense.inUse() {
		f.dense.row(x, position)
		return
	}
	clear(x)
	x[position] = 1
	f.solveTransposed(x)
}

func (f *factors) divideByPivots(x []float64) {
	for row, inverse := range f.reciprocals[:len(x)] {
		x[row] *= inverse
	}
}

func subtract(x []float64, multiple float64, entries []Entry) {
	for _, entry := range entries {
		x[entry.Index] -= multiple * entry.Value
	}
}

func sparseDot(x []float64, entries []Entry) (sum float64) {
	for _, entry := range entries {
		sum += x[entry.Index] * entry.Value
	}
	return sum
}

// finishUpper renames U's columns by their pivot rows, and drops the columns that found no pivot.
func (f *factors) finishUpper() {
	kept := f.upper[:0]
	for _, s := range f.upper {
		s.from = f.pivotRowOf[s.from]
		if s.from >= 0 {
			kept = append(kept, s)
		}
	}
	f.upper = kept
}
