// Package simplex is a bounded revised simplex method, primal and dual, on a
// sparse LU factorisation, or on the explicit inverse if the basis is small and dense. It solves
//
//	minimise    Σ cost[j] x[j]
//	subject to  Σ a[i][j] x[j] − r[i] = 0    for each row i
//	            lower ≤ x[j] ≤ upper         for each column j (AddColumn, SetColumn)
//	            lower ≤ r[i] ≤ upper         for each row i (SetRow)
//
// where r[i] is the row's activity. Columns can be added and bounds changed
// between solves, and each solve starts from the last basis.
//
// It works in floating point, so its answers can guide a search but prove nothing.
package simplex

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
)

// Inf is a missing bound.
var Inf = math.Inf(1)

// Status is how a solve ended.
type Status int

// A solve ends with one of these statuses.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
	// Stopped means that the caller asked to stop, or that the solve could not get past numerical trouble.
	Stopped
)

// Entry is one coefficient of a column or a row.
type Entry struct {
	Index int32
	Value float64
}

// LP is the problem and its basis. Variable i is row i's logical variable r[i], and variable rows + j is column j.
type LP struct {
	rows int
	// The variables' costs and bounds have working copies, which may be perturbed during a solve, and true ones.
	cost, lower, upper             []float64
	trueCost, trueLower, trueUpper []float64
	start                          []int32
	entries                        []Entry
	byRow                          [][]Entry

	x, reduced []float64
	// weight is a variable's steepest-edge weight, which is the squared length of its edge, or unmeasured.
	weight []float64
	// direction is the way that a nonbasic variable can move: 1, −1, or 0 if it is fixed or basic.
	direction []float64
	isBasic   []bool
	// head is the basic variable at each position of the basis.
	head []int32

	factors factors
	// stale says that the basis has changed outside a solve. moved says that the basic values must be recomputed.
	stale, moved bool

	duals, column, rho, spare []float64
	pivotRow                  []Entry
	rowSums                   []float64
	random                    uint64
	saved                     saved

	// Pivots counts the iterations of all solves.
	Pivots int
	// Meter, if set, is charged for the work of each solve.
	Meter *effort.Meter
}

// Reset empties the LP, keeping its memory, and gives it free rows and a logical basis.
func (lp *LP) Reset(rows int) {
	*lp = LP{
		rows: rows, stale: true, random: 1,
		moved: lp.moved, Pivots: lp.Pivots, Meter: lp.Meter, factors: lp.factors,
		pivotRow: lp.pivotRow, saved: lp.saved,

		cost: lp.cost[:0], lower: lp.lower[:0], upper: lp.upper[:0],
		trueCost: lp.trueCost[:0], trueLower: lp.trueLower[:0], trueUpper: lp.trueUpper[:0],
		start: append(lp.start[:0], 0), entries: lp.entries[:0], byRow: emptied(lp.byRow, rows),
		x: lp.x[:0], reduced: lp.reduced[:0], weight: lp.weight[:0], rowSums: lp.rowSums[:0],
		direction: lp.direction[:0], isBasic: lp.isBasic[:0], head: zeroed(lp.head, rows),
		duals: zeroed(lp.duals, rows), column: zeroed(lp.column, rows),
		rho: zeroed(lp.rho, rows), spare: zeroed(lp.spare, rows),
	}
	for row := range rows {
		lp.AddColumn(0, -Inf, Inf, []Entry{{int32(row), -1}})
		lp.isBasic[row] = true
	}
}

func zeroed[T float64 | int32 | bool](values []T, size int) []T {
	values = slices.Grow(values[:0], size)[:size]
	clear(values)
	return values
}

func emptied[T Entry | int32](lists [][]T, size int) [][]T {
	lists = slices.Grow(lists[:0], size)[:size]
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	return lists
}

// AddColumn adds a nonbasic variable and returns its column number. One of its bounds must be finite.
func (lp *LP) AddColumn(cost, lower, upper float64, entries []Entry) int {
	variable := len(lp.cost)
	lp.cost, lp.trueCost = append(lp.cost, cost), append(lp.trueCost, cost)
	lp.lower, lp.trueLower = append(lp.lower, lower), append(lp.trueLower, lower)
	lp.upper, lp.trueUpper = append(lp.upper, upper), append(lp.trueUpper, upper)
	lp.entries = append(lp.entries, entries...)
	lp.start = append(lp.start, int32(len(lp.entries)))
	for _, entry := range entries {
		lp.byRow[entry.Index] = append(lp.byRow[entry.Index], Entry{int32(variable), entry.Value})
	}
	lp.x = append(lp.x, 0)
	lp.reduced = append(lp.reduced, 0)
	lp.weight = append(lp.weight, unmeasured)
	lp.rowSums = append(lp.rowSums, 0)
	lp.direction = append(lp.direction, 0)
	lp.isBasic = append(lp.isBasic, false)
	lp.moved = lp.moved || lower != 0
	lp.putOnBound(variable, false)
	return variable - lp.rows
}

// putOnBound puts a nonbasic variable on a finite bound, preferring the upper one if atUpper is set.
func (lp *LP) putOnBound(variable int, atUpper bool) {
	lower, upper := lp.lower[variable], lp.upper[variable]
	switch {
	case lower == upper:
		lp.x[variable], lp.direction[variable] = lower, 0
	case upper < Inf && (atUpper || lower == -Inf):
		lp.x[variable], lp.direction[variable] = upper, -1
	case lower > -Inf:
		lp.x[variable], lp.direction[variable] = lower, 1
	default:
		lp.x[variable], lp.direction[variable] = 0, 0
	}
}

func (lp *LP) entriesOf(variable int) []Entry {
	return lp.entries[lp.start[variable]:lp.start[variable+1]]
}

// Columns returns the number of columns.
func (lp *LP) Columns() int { return len(lp.cost) - lp.rows }

// SetRow bounds a row's activity.
func (lp *LP) SetRow(row int, lower, upper float64) {
	lp.lower[row], lp.trueLower[row] = lower, lower
	lp.upper[row], lp.trueUpper[row] = upper, upper
	lp.moved = true
	if !lp.isBasic[row] {
		lp.putOnBound(row, lp.reduced[row] < 0)
	}
}

// SetColumn bounds a column.
func (lp *LP) SetColumn(column int, lower, upper float64) { lp.SetRow(lp.rows+column, lower, upper) }

// SetCost changes a column's cost.
func (lp *LP) SetCost(column int, cost float64) {
	lp.cost[lp.rows+column], lp.trueCost[lp.rows+column] = cost, cost
}

// Place is a variable's basis status.
type Place int8

// A nonbasic variable is at one of its bounds.
const (
	AtLower Place = iota
	AtUpper
	Basic
)

// RowPlace returns the basis status of a row's logical variable.
func (lp *LP) RowPlace(row int) Place {
	switch {
	case lp.isBasic[row]:
		return Basic
	case lp.direction[row] < 0:
		return AtUpper
	}
	return AtLower
}

// ColumnPlace returns the basis status of a column.
func (lp *LP) ColumnPlace(column int) Place { return lp.RowPlace(lp.rows + column) }

// PlaceRow sets the basis status of a row's logical variable, for a warm start. The next solve repairs a
// basis that is singular or of the wrong size.
func (lp *LP) PlaceRow(row int, place Place) {
	lp.stale = true
	lp.isBasic[row], lp.direction[row] = place == Basic, 0
	if place != Basic {
		lp.putOnBound(row, place == AtUpper)
	}
}

// PlaceColumn sets the basis status of a column, for a warm start.
func (lp *LP) PlaceColumn(column int, place Place) { lp.PlaceRow(lp.rows+column, place) }

// Value returns a column's value.
func (lp *LP) Value(column int) float64 { return lp.x[lp.rows+column] }

// ReducedCost returns a column's reduced cost.
func (lp *LP) ReducedCost(column int) float64 { return lp.reduced[lp.rows+column] }

// Duals returns the rows' dual values. After Infeasible they are a Farkas ray instead: a direction in
// which the dual objective is unbounded.
func (lp *LP) Duals() []float64 { return lp.duals }

// BasisDuals returns the dual values of the current basis, even if the last solve did not reach an optimum.
func (lp *LP) BasisDuals() []float64 {
	lp.computeDuals()
	return lp.duals
}

// Objective returns the cost of the current solution.
func (lp *LP) Objective() float64 {
	var sum float64
	for variable, value := range lp.x {
		sum += lp.trueCost[variable] * value
	}
	return sum
}

// jitter returns a pseudo-random number from 1 to 2, by a linear congruential generator that is the same in every run.
func (lp *LP) jitter() float64 {
	lp.random = lp.random*6364136223846793005 + 1442695040888963407
	return 1 + float64(lp.random>>40)/(1<<24)
}
