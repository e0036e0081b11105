// Package colgen is the column generation that every problem uses, and the tree
// search around it. Its master is the LP
//
//	minimise    Σ cost(p) x(p) + Σ penalty(i) s(i)
//	subject to  least(i) ≤ Σ a(i, p) x(p) + s(i) ≤ most(i)   for each row i
//	            x, s ≥ 0
//
// over the patterns p that have been found so far. The artificial columns s keep it feasible.
// A problem plugs in its rows, a pattern's cost and coefficients, a Pricer and a Node; packages
// cutstock, cover and parity do.
//
// Floating point only steers. A Pricer takes every bound from prices scaled to
// integers, so no rounding error can prune a node or prove a packing.
package colgen

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// Whole is how far from a whole number an LP value may be and count as one.
const Whole = 1e-4

// Shade returns a number near 10^-7 that differs from row to row. Demands
// that are each a shade under a whole number keep the simplex method from stalling.
func Shade(row int) float64 { return 1e-7 * (1 + float64(uint32(row+1)*2654435761>>22)/256) }

// NoBin is the Type of a column that is a variable of the problem's own, and no pattern.
const NoBin = -1

// Column is a pattern. Its items are numbered as the problem's rows need them.
type Column struct {
	Type  int
	Items []pack.Entry
}

// Count returns how many copies of an item the pattern holds.
func (c *Column) Count(item int) int64 {
	for _, entry := range c.Items {
		if entry.Kind == item {
			return entry.Count
		}
	}
	return 0
}

// Holds reports whether the pattern has both of two items, or two copies of one.
func (c *Column) Holds(a, b int) bool {
	if a == b {
		return c.Count(a) > 1
	}
	return c.Count(a) > 0 && c.Count(b) > 0
}

// Use is a column's part in an LP.
type Use struct {
	*Column
	Place simplex.Place
	// Barred holds the column at 0: it breaks a rule, and stays only for its place in the basis.
	Barred         bool
	Value, Reduced float64
}

// SortByPromise puts the basic columns first, and then those that are closest to entering the basis.
func SortByPromise(uses []Use) {
	slices.SortStableFunc(uses, func(a, b Use) int {
		return cmp.Or(int(b.Place-a.Place), cmp.Compare(a.Reduced, b.Reduced))
	})
}

// Row is one constraint.
type Row struct {
	Least, Most float64
	// A Soft row has an artificial column, which costs the Penalty. Soft rows come before the others.
	Soft    bool
	Penalty float64
	// Place is that of the row's logical variable, and Artificial that of its artificial column.
	Place, Artificial simplex.Place
}

// Master is the LP. Its Rows and Uses hold the basis and the solution from the last Generate,
// so that they can be kept, changed and loaded again.
type Master struct {
	// Coefficients returns a column's cost, and appends its entries in the rows.
	Coefficients func(column *Column, into []simplex.Entry) (cost float64, entries []simplex.Entry)
	Rows         []Row
	Uses         []Use
	// Meter, if set, is charged for the LP's work.
	Meter *effort.Meter

	lp simplex.LP
	// firstUse is the LP's column for Uses[0]. The artificial columns come before it.
	firstUse        int
	entries         []simplex.Entry
	prices, blended []float64
}

// Load starts an LP from the basis that the rows and uses hold, and takes both over.
func (m *Master) Load(rows []Row, uses []Use) {
	m.Rows, m.Uses = rows, uses[:0]
	m.lp.Meter = m.Meter
	m.Meter.Spend(2000 + 150*(len(rows)+len(uses)))
	m.lp.Reset(len(rows))
	for i, row := range rows {
		m.lp.SetRow(i, row.Least, row.Most)
		m.lp.PlaceRow(i, row.Place)
		if row.Soft {
			m.entries = append(m.entries[:0], simplex.Entry{Index: int32(i), Value: 1})
			m.addColumn(row.Penalty, simplex.Inf, row.Artificial)
		}
	}
	m.firstUse = m.lp.Columns()
	for _, use := range uses {
		m.add(use)
	}
}

// Add gives the LP a column, and returns its index in Uses.
func (m *Master) Add(column *Column) int {
	m.add(Use{Column: column})
	return len(m.Uses) - 1
}

func (m *Master) add(use Use) {
	var cost float64
	cost, m.entries = m.Coefficients(use.Column, m.entries[:0])
	most := simplex.Inf
	if use.Barred {
		most = 0
	}
	m.addColumn(cost, most, use.Place)
	m.Uses = append(m.Uses, use)
}

func (m *Master) addColumn(cost, most float64, place simplex.Place) {
	column := m.lp.AddColumn(cost, 0, most, m.entries)
	if place == simplex.Basic {
		m.lp.PlaceColumn(column, place)
	}
}

// LimitRow changes a row's range until the next Load.
func (m *Master) LimitRow(row int, least, most float64) { m.lp.SetRow(row, least, most) }

// LimitUse changes the range of one of the Uses until the next Load.
func (m *Master) LimitUse(use int, least, most float64) { m.lp.SetColumn(m.firstUse+use, least, most) }

// Penalise changes the cost of a soft row's artificial column until the next Load.
func (m *Master) Penalise(row int, penalty float64) { m.lp.SetCost(row, penalty) }

// Shortfall returns the value of a soft row's artificial column.
func (m *Master) Shortfall(row int) float64 { return m.lp.Value(row) }

// Objective returns the cost of the LP's solution.
func (m *Master) Objective() float64 { return m.lp.Objective() }

// Solve optimises over the columns in hand, and reports whether it finished.
func (m *Master) Solve(stopped func() bool) bool {
	return !stopped() && m.lp.Solve(stopped) == simplex.Optimal
}

// Duals returns the rows' prices under the basis that Solve has reached.
func (m *Master) Duals() []float64 { return m.lp.BasisDuals() }

// Try estimates the cost of a solved LP without some of its patterns, by so many pivots and up to enough.
func (m *Master) Try(without func(*Column) bool, pivots int, enough float64) float64 {
	var columns []int
	for i, use := range m.Uses {
		if without(use.Column) {
			columns = append(columns, m.firstUse+i)
		}
	}
	return m.lp.Try(columns, pivots, enough)
}

// Save brings Rows and Uses up to date with the LP.
func (m *Master) Save() {
	for i := range m.Rows {
		m.Rows[i].Place = m.lp.RowPlace(i)
		if m.Rows[i].Soft {
			m.Rows[i].Artificial = m.lp.ColumnPlace(i)
		}
	}
	for i := range m.Uses {
		use, column := &m.Uses[i], m.firstUse+i
		use.Place = m.lp.ColumnPlace(column)
		use.Value = m.lp.Value(column)
		use.Reduced = m.lp.ReducedCost(column)
	}
}
