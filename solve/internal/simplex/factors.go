package simplex

import "math"

// triangle is a list of elementary steps, each a pivot row and some entries.
type triangle struct {
	pivots  []int32
	start   []int32
	entries []Entry
}

func (t *triangle) reset() {
	*t = triangle{pivots: t.pivots[:0], start: append(t.start[:0], 0), entries: t.entries[:0]}
}

// end closes the step whose entries have been appended.
func (t *triangle) end(pivot int32) {
	t.pivots = append(t.pivots, pivot)
	t.start = append(t.start, int32(len(t.entries)))
}

func (t *triangle) step(k int) []Entry { return t.entries[t.start[k]:t.start[k+1]] }

// eta is one basis change in product form. A full column is kept dense, where
// vector instructions beat an index for each entry.
type eta struct {
	position int32
	inverse  float64
	sparse   []Entry
	dense    []float64
}

// factors is the basis as L U followed by etas. A column's position in the
// basis is its pivot row, so solves work in place, with no permutation.
type factors struct {
	elimination
	lower, upperRows, upperColumns triangle
	// inverse holds one over each row's pivot.
	inverse []float64

	etas        []eta
	etaEntries  []Entry
	etaValues   []float64
	etaCost     int
	columnStart []int32
}

const negligible = 1e-13

func (f *factors) updates() int { return len(f.etas) }

// update replaces the column at a position, and reports whether it is time to factorise again.
func (f *factors) update(position int, column []float64) (due bool) {
	e := eta{position: int32(position), inverse: 1 / column[position]}
	filled := 0
	for _, value := range column {
		if math.Abs(value) > negligible {
			filled++
		}
	}
	if 6*filled > len(column) {
		f.etaValues = append(f.etaValues, column...)
		e.dense = f.etaValues[len(f.etaValues)-len(column):]
		e.dense[position] = 0
		f.etaCost += len(column) / 6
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
	// All solves so far have spent about updates × etaCost on etas; stop when that passes a factorisation's cost.
	factorCost := 20 * (len(f.lower.entries) + len(f.upperRows.entries) + 2*len(column))
	return len(f.etas) >= 150 || len(f.etas)*f.etaCost > factorCost
}

// solve replaces x by B⁻¹x.
func (f *factors) solve(x []float64) {
	for k, pivot := range f.lower.pivots {
		if value := x[pivot]; value != 0 {
			subtract(x, value, f.lower.step(k))
		}
	}
	for k := len(f.upperColumns.pivots) - 1; k >= 0; k-- {
		f.substitute(x, &f.upperColumns, k)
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
	for k := len(f.etas) - 1; k >= 0; k-- {
		if e := &f.etas[k]; e.dense != nil {
			x[e.position] = (x[e.position] - denseDot(x, e.dense)) * e.inverse
		} else {
			x[e.position] = (x[e.position] - sparseDot(x, e.sparse)) * e.inverse
		}
	}
	for k := range f.upperRows.pivots {
		f.substitute(x, &f.upperRows, k)
	}
	for k := len(f.lower.pivots) - 1; k >= 0; k-- {
		x[f.lower.pivots[k]] -= sparseDot(x, f.lower.step(k))
	}
}

func (f *factors) substitute(x []float64, t *triangle, k int) {
	if pivot := t.pivots[k]; math.Abs(x[pivot]) > negligible {
		x[pivot] *= f.inverse[pivot]
		subtract(x, x[pivot], t.step(k))
	} else {
		x[pivot] = 0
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

// finishUpper renames U's columns by their pivot rows, drops the columns that
// found no pivot, and makes the copy by columns that solve needs.
func (f *factors) finishUpper() {
	rows, columns := &f.upperRows, &f.upperColumns
	f.columnStart = zeroed(f.columnStart, len(f.inverse))
	kept := 0
	for k, from := 0, int32(0); k < len(rows.pivots); k++ {
		for _, entry := range rows.entries[from:rows.start[k+1]] {
			if position := f.pivotRowOf[entry.Index]; position >= 0 {
				rows.entries[kept] = Entry{position, entry.Value}
				f.columnStart[position]++
				kept++
			}
		}
		from, rows.start[k+1] = rows.start[k+1], int32(kept)
	}
	rows.entries = rows.entries[:kept]
	columns.reset()
	var filled int32
	for _, pivot := range rows.pivots {
		f.columnStart[pivot], filled = filled, filled+f.columnStart[pivot]
		columns.pivots = append(columns.pivots, pivot)
		columns.start = append(columns.start, filled)
	}
	columns.entries = append(columns.entries, rows.entries...)
	for k, pivot := range rows.pivots {
		for _, entry := range rows.step(k) {
			columns.entries[f.columnStart[entry.Index]] = Entry{pivot, entry.Value}
			f.columnStart[entry.Index]++
		}
	}
}
