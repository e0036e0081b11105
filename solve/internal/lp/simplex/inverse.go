package simplex

import "math"

// inverse is B⁻¹ as a dense matrix. If a small basis has dense factors, vector instructions go through the whole
// matrix faster than the factors' entries can be looked up. A sparse right-hand side needs only a few of its columns.
type inverse struct {
	// size is the number of rows, or 0 while the LU factors are used instead.
	size int
	// stride is the size, padded to whole blocks of the vector instructions.
	stride int
	// values holds the columns, one after another.
	values  []float64
	padded  []float64
	updates int
}

// isInverseFaster reports whether the dense inverse beats LU factors with the given number of entries.
func isInverseFaster(rows, entries int) bool {
	return rows <= mostInverseRows && sparseEntryCost*entries > rows*rows
}

func (v *inverse) inUse() bool { return v.size > 0 }

func (v *inverse) drop() { v.size, v.updates, v.values = 0, 0, v.values[:0] }

func (v *inverse) column(j int) []float64 { return v.values[j*v.stride:][:v.stride] }

// build is solveTransposed on every unit vector at once.
func (v *inverse) build(f *factors) {
	v.size = len(f.reciprocals)
	v.stride = (v.size + blockSize - 1) &^ (blockSize - 1)
	v.values, v.padded = zeroed(v.values, v.size*v.stride), zeroed(v.padded, v.stride)
	for j := range v.size {
		v.column(j)[j] = 1
	}
	for _, s := range f.upper {
		addScaled(v.column(int(s.from)), -s.multiple, v.column(int(s.to)))
	}
	for j, reciprocal := range f.reciprocals {
		column := v.column(j)
		for i := range column {
			column[i] *= reciprocal
		}
	}
	for k := len(f.lower) - 1; k >= 0; k-- {
		s := &f.lower[k]
		addScaled(v.column(int(s.from)), -s.multiple, v.column(int(s.to)))
	}
}

// solve replaces x by B⁻¹x.
func (v *inverse) solve(x []float64) {
	clear(v.padded)
	for j, value := range x {
		if math.Abs(value) > negligible {
			addScaled(v.padded, value, v.column(j))
		}
	}
	copy(x, v.padded)
}

// solveTransposed replaces x by B⁻ᵀx.
func (v *inverse) solveTransposed(x []float64) {
	copy(v.padded, x)
	for j := range x {
		x[j] = denseDot(v.padded, v.column(j))
	}
}

// row sets x to one row of B⁻¹.
func (v *inverse) row(x []float64, position int) {
	for j := range x {
		x[j] = v.values[j*v.stride+position]
	}
}

// update replaces the basis's column at a position. The new column is given already multiplied by B⁻¹.
func (v *inverse) update(position int, column []float64) {
	copy(v.padded, column)
	reciprocal := 1 / column[position]
	for j := range v.size {
		own := v.column(j)
		share := own[position] * reciprocal
		if math.Abs(share) > negligible {
			addScaled(own, -share, v.padded)
		}
		own[position] = share
	}
	v.updates++
}

// squareRows sets x to the squared length of each row.
func (v *inverse) squareRows(x []float64) {
	clear(x)
	for j := range v.size {
		for i, value := range v.column(j)[:len(x)] {
			x[i] += value * value
		}
	}
}
