// Package colgen is the column generation that every problem uses, and the tree search around it.
// The restricted master is the LP
//
//	minimise    Σ cost(p) x(p) + Σ penalty(i) s(i)
//	subject to  least(i) ≤ Σ a(i, p) x(p) + s(i) ≤ most(i)   for each row i
//	            x, s ≥ 0
//
// over the patterns p that have been found so far. The artificial columns s keep it feasible.
// A caller supplies the rows, each pattern's cost and coefficients, a Pricer, and a Node if it branches.
//
// Floating point only steers the search. A Pricer takes every bound from dual values scaled to
// integers, so no rounding error can prune a node or prove a packing optimal.
package colgen

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

const (
	// Tolerance is how far from a whole number an LP value may be and still count as whole.
	Tolerance = 1e-4
	// sameDual is the difference below which two dual values count as equal.
	sameDual = 1e-10

	// These are charged to the meter: for loading an LP, for each of its rows and columns, and for one idle wait.
	loadWork, entryWork, waitWork = 2000, 150, 1000
)

// Perturbation returns a number from 1 to 5 times 10^-7 that differs from row to row, by a multiplicative hash.
// Moving each right-hand side by that much keeps the simplex method from stalling on degenerate vertices.
func Perturbation(row int) float64 { return 1e-7 * (1 + float64(uint32(row+1)*2654435761>>22)/256) }

// NoBin is the Type of a column that is an auxiliary variable of the formulation, and not a pattern.
const NoBin = -1

// Column is a pattern. Its items are numbered as the formulation's rows need them.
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

// Variable is a column with its state in one LP.
type Variable struct {
	*Column
	Place simplex.Place
	// Barred holds the variable at 0. Its column breaks a branching rule, and stays only because it is basic.
	Barred             bool
	Value, ReducedCost float64
}

// IsUsed reports whether the variable is a pattern of the LP's solution.
func (v Variable) IsUsed() bool { return v.Type != NoBin && v.Value > Tolerance && !v.Barred }

// Restrict removes, in place, the variables whose columns are not allowed. It bars a basic one instead,
// because keeping a parent's basis whole keeps that basis dual feasible.
func Restrict(variables []Variable, allows func(*Column) bool) []Variable {
	kept := variables[:0]
	for _, v := range variables {
		v.Barred = !allows(v.Column)
		if !v.Barred || v.Place == simplex.Basic {
			kept = append(kept, v)
		}
	}
	return kept
}

// Purge returns at most keep of a solved LP's variables, since each of them slows every pivot. It keeps the auxiliary
// ones at the front of the list, then the basic ones, and then those of the lowest reduced cost.
func Purge(variables []Variable, keep int) []Variable {
	patterns := variables
	for len(patterns) > 0 && patterns[0].Type == NoBin {
		patterns = patterns[1:]
	}
	slices.SortStableFunc(patterns, func(a, b Variable) int {
		return cmp.Or(int(b.Place-a.Place), cmp.Compare(a.ReducedCost, b.ReducedCost))
	})
	return slices.Clone(variables[:min(len(variables), keep)])
}

// Row is one constraint.
type Row struct {
	Least, Most float64
	// A Soft row has an artificial column, which costs the Penalty. Soft rows must come before the others.
	Soft    bool
	Penalty float64
	// Place is that of the row's slack variable, and Artificial that of its artificial column.
	Place, Artificial simplex.Place
}

// Master is the restricted master LP. Its Rows and Variables hold the basis and the solution from the last Generate,
// so that a caller can keep them, change them and load them again.
type Master struct {
	// Coefficients returns a column's cost, and appends its entries in the rows.
	Coefficients func(column *Column, into []simplex.Entry) (cost float64, entries []simplex.Entry)
	Rows         []Row
	Variables    []Variable
	// Meter, if set, is charged for the LP's work.
	Meter *effort.Meter

	lp simplex.LP
	// firstVariable is the LP's column for Variables[0]. The artificial columns come before it.
	firstVariable   int
	entries         []simplex.Entry
	prices, blended []float64
}

// Load starts an LP from the basis that the rows and variables hold. The master takes over both slices.
func (m *Master) Load(rows []Row, variables []Variable) {
	m.Rows, m.Variables = rows, variables[:0]
	m.lp.Meter = m.Meter
	m.Meter.Spend(loadWork + entryWork*(len(rows)+len(variables)))
	m.lp.Reset(len(rows))
	for i, row := range rows {
		m.lp.SetRow(i, row.Least, row.Most)
		m.lp.PlaceRow(i, row.Place)
		if row.Soft {
			m.entries = append(m.entries[:0], simplex.Entry{Index: int32(i), Value: 1})
			m.addColumn(row.Penalty, simplex.Inf, row.Artificial)
		}
	}
	m.firstVariable = m.lp.Columns()
	for _, v := range variables {
		m.add(v)
	}
}

// Add gives the LP a column.
func (m *Master) Add(column *Column) { m.add(Variable{Column: column}) }

func (m *Master) add(v Variable) {
	var cost float64
	cost, m.entries = m.Coefficients(v.Column, m.entries[:0])
	most := simplex.Inf
	if v.Barred {
		most = 0
	}
	m.addColumn(cost, most, v.Place)
	m.Variables = append(m.Variables, v)
}

func (m *Master) addColumn(cost, most float64, place simplex.Place) {
	column := m.lp.AddColumn(cost, 0, most, m.entries)
	if place == simplex.Basic {
		m.lp.PlaceColumn(column, place)
	}
}

// LimitRow changes a row's range until the next Load.
func (m *Master) LimitRow(row int, least, most float64) { m.lp.SetRow(row, least, most) }

// Penalise changes the cost of a soft row's artificial column until the next Load.
func (m *Master) Penalise(row int, penalty float64) { m.lp.SetCost(row, penalty) }

// Shortfall returns the value of a row's artificial column, or 0 if the row has none.
func (m *Master) Shortfall(row int) float64 {
	if !m.Rows[row].Soft {
		return 0
	}
	return m.lp.Value(row)
}

// Objective returns the cost of the LP's solution.
func (m *Master) Objective() float64 { return m.lp.Objective() }

// Solve optimises over the columns that the LP has, without pricing, and reports whether it finished.
func (m *Master) Solve(stopped func() bool) bool {
	return !stopped() && m.lp.Solve(stopped) == simplex.Optimal
}

// Duals returns the rows' dual values under the basis that Solve has reached, which need not be optimal.
func (m *Master) Duals() []float64 { return m.lp.BasisDuals() }

// Try is for strong branching. It estimates the cost of a solved LP without some of its patterns.
// It stops after so many pivots, or once the cost reaches enough.
func (m *Master) Try(without func(*Column) bool, pivots int, enough float64) float64 {
	var columns []int
	for i, v := range m.Variables {
		if without(v.Column) {
			columns = append(columns, m.firstVariable+i)
		}
	}
	return m.lp.Try(columns, pivots, enough)
}

// Save brings Rows and Variables up to date with the LP.
func (m *Master) Save() {
	for i := range m.Rows {
		m.Rows[i].Place = m.lp.RowPlace(i)
		if m.Rows[i].Soft {
			m.Rows[i].Artificial = m.lp.ColumnPlace(i)
		}
	}
	for i := range m.Variables {
		v, column := &m.Variables[i], m.firstVariable+i
		v.Place = m.lp.ColumnPlace(column)
		v.Value = m.lp.Value(column)
		v.ReducedCost = m.lp.ReducedCost(column)
	}
}
