// Package simplex is a bounded revised simplex method, primal and dual, on a
// sparse LU factorisation. Columns can be added and bounds changed between
// solves, and each solve starts from the last basis.
//
// It works in floating point, so its answers guide a search and prove nothing.
package simplex

import "math"

// Inf is a missing bound.
var Inf = math.Inf(1)

// Status is how a solve ended.
type Status int

// The statuses.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
	// Stopped means that the caller asked to stop, or numerical trouble would not end.
	Stopped
)

// Entry is one coefficient of a column or a row.
type Entry struct {
	Index int32
	Value float64
}

const (
	primalTolerance = 1e-9
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-7
)

// LP minimises a cost over bounded variables and ranged rows.
//
// Row i has a logical variable i that equals its activity; column j is variable
// rows + j. So the constraints are always Ax − r = 0.
type LP struct {
	rows int
	// The variables' data. The working copies may be perturbed during a solve.
	cost, lower, upper             []float64
	trueCost, trueLower, trueUpper []float64
	start                          []int32
	entries                        []Entry
	byRow                          [][]Entry

	x, reduced []float64
	// weight estimates the squared length of a variable's edge, for pricing.
	weight []float64
	// direction is the way that a nonbasic variable can move: 1, −1, or 0 if it is fixed or basic.
	direction []float64
	isBasic   []bool
	// head is the basic variable of each position.
	head []int32

	factors factors
	// stale says that head has changed outside a solve, and moved that x no longer fits the bounds.
	stale, moved bool

	duals, column, rho, spare []float64
	pivotRow                  []Entry
	rowSums                   []float64
	random                    uint64

	// Pivots counts the iterations of all solves.
	Pivots int
}

// Reset empties the LP, keeping its memory, and gives it free rows and a logical basis.
func (lp *LP) Reset(rows int) {
	lp.rows, lp.stale, lp.random = rows, true, 1
	for _, values := range []*[]float64{&lp.cost, &lp.lower, &lp.upper, &lp.trueCost, &lp.trueLower, &lp.trueUpper, &lp.x, &lp.reduced, &lp.weight, &lp.direction, &lp.rowSums} {
		*values = (*values)[:0]
	}
	for _, values := range []*[]float64{&lp.duals, &lp.column, &lp.rho, &lp.spare} {
		*values = zeroed(*values, rows)
	}
	lp.start, lp.entries, lp.isBasic = append(lp.start[:0], 0), lp.entries[:0], lp.isBasic[:0]
	lp.byRow, lp.head = emptied(lp.byRow, rows), zeroed(lp.head, rows)
	for row := range rows {
		lp.AddColumn(0, -Inf, Inf, []Entry{{int32(row), -1}})
		lp.isBasic[row] = true
	}
}

func zeroed[T float64 | int32 | bool](values []T, size int) []T {
	if cap(values) < size {
		return make([]T, size)
	}
	clear(values[:size])
	return values[:size]
}

func emptied[T Entry | int32](lists [][]T, size int) [][]T {
	lists = lists[:cap(lists)]
	for len(lists) < size {
		lists = append(lists, nil)
	}
	for i := range lists[:size] {
		lists[i] = lists[i][:0]
	}
	return lists[:size]
}

// AddColumn adds a nonbasic variable and returns its column number. One of its bounds must be finite.
func (lp *LP) AddColumn(cost, lower, upper float64, entries []Entry) int {
	variable := len(lp.cost)
	lp.cost, lp.lower, lp.upper = append(lp.cost, cost), append(lp.lower, lower), append(lp.upper, upper)
	lp.trueCost, lp.trueLower, lp.trueUpper = append(lp.trueCost, cost), append(lp.trueLower, lower), append(lp.trueUpper, upper)
	lp.entries = append(lp.entries, entries...)
	lp.start = append(lp.start, int32(len(lp.entries)))
	for _, entry := range entries {
		lp.byRow[entry.Index] = append(lp.byRow[entry.Index], Entry{int32(variable), entry.Value})
	}
	lp.x, lp.reduced, lp.weight, lp.rowSums = append(lp.x, 0), append(lp.reduced, 0), append(lp.weight, 1), append(lp.rowSums, 0)
	lp.direction, lp.isBasic = append(lp.direction, 0), append(lp.isBasic, false)
	lp.moved = lp.moved || lower != 0
	lp.rest(variable, false)
	return variable - lp.rows
}

// rest puts a nonbasic variable on a finite bound, the upper one if asked.
func (lp *LP) rest(variable int, atUpper bool) {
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
func (lp *LP) SetRow(row int, lower, upper float64) { lp.setBounds(row, lower, upper) }

// SetColumn bounds a column.
func (lp *LP) SetColumn(column int, lower, upper float64) {
	lp.setBounds(lp.rows+column, lower, upper)
}

func (lp *LP) setBounds(variable int, lower, upper float64) {
	lp.lower[variable], lp.upper[variable], lp.trueLower[variable], lp.trueUpper[variable] = lower, upper, lower, upper
	if lp.moved = true; !lp.isBasic[variable] {
		lp.rest(variable, lp.reduced[variable] < 0)
	}
}

// SetCost changes a column's cost.
func (lp *LP) SetCost(column int, cost float64) {
	lp.cost[lp.rows+column], lp.trueCost[lp.rows+column] = cost, cost
}

// Place says where a variable stands in a basis.
type Place int8

// The places.
const (
	AtLower Place = iota
	AtUpper
	Basic
)

// RowPlace returns the place of a row's logical variable.
func (lp *LP) RowPlace(row int) Place {
	switch {
	case lp.isBasic[row]:
		return Basic
	case lp.direction[row] < 0:
		return AtUpper
	}
	return AtLower
}

// ColumnPlace returns the place of a column.
func (lp *LP) ColumnPlace(column int) Place { return lp.RowPlace(lp.rows + column) }

// PlaceRow suggests a starting place for a row's logical variable. The next
// solve mends a suggested basis that is singular or of the wrong size.
func (lp *LP) PlaceRow(row int, place Place) {
	lp.stale, lp.isBasic[row], lp.direction[row] = true, place == Basic, 0
	if place != Basic {
		lp.rest(row, place == AtUpper)
	}
}

// PlaceColumn suggests a starting place for a column.
func (lp *LP) PlaceColumn(column int, place Place) { lp.PlaceRow(lp.rows+column, place) }

// Value returns a column's value.
func (lp *LP) Value(column int) float64 { return lp.x[lp.rows+column] }

// Activity returns a row's value.
func (lp *LP) Activity(row int) float64 { return lp.x[row] }

// ReducedCost returns a column's reduced cost.
func (lp *LP) ReducedCost(column int) float64 { return lp.reduced[lp.rows+column] }

// Duals returns the rows' prices. After Infeasible they are a ray instead: a
// direction in which the dual objective grows without end.
func (lp *LP) Duals() []float64 { return lp.duals }

// Objective returns the cost of the current solution.
func (lp *LP) Objective() float64 {
	var sum float64
	for variable, value := range lp.x {
		sum += lp.trueCost[variable] * value
	}
	return sum
}

// jitter returns a number from 1 to 2, the same in every run.
func (lp *LP) jitter() float64 {
	lp.random = lp.random*6364136223846793005 + 1442695040888963407
	return 1 + float64(lp.random>>40)/(1<<24)
}
