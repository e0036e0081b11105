package parity

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/simplex"
)

// master is the pattern LP: a row for each kind, one for each bin type, and one that asks for an odd bin.
// Its first columns are artificial, one for each row, so that it is always feasible.
type master struct {
	Question
	lp    simplex.LP
	marks marks
	// patterns holds the other columns. One of type −1 takes a spare item out of a bin.
	patterns pack.Packing
	// unit is the cost that counts as 1.
	unit   float64
	oddRow int
}

const (
	penalty   = 1000
	tolerance = 1e-7
	// valueScale is the integer value of the dearest bin.
	valueScale = 1 << 32
	// mostValue keeps the sum of mostItems values within 2^62.
	mostValue = 1 << 42
)

func newMaster(q Question) *master {
	m := &master{Question: q, unit: 1, patterns: slices.Concat(q.Basis, q.Others), oddRow: len(q.Problem.Weights) + len(q.Market.Types)}
	for kind := range q.Problem.Weights {
		m.patterns = append(m.patterns, pack.Pattern{Type: -1, Items: []pack.Entry{{Kind: kind, Count: -1}}})
	}
	for _, binType := range q.Market.Types {
		m.unit = max(m.unit, float64(binType.Cost))
	}
	return m
}

func (m *master) typeRow(t int) int { return len(m.Problem.Weights) + t }

// places returns the LP's last basis or, before there is one, the question's.
func (m *master) places() (rows, columns []simplex.Place) {
	if m.lp.Columns() == 0 {
		nonbasic, basic := []simplex.Place{simplex.AtLower}, []simplex.Place{simplex.Basic}
		return slices.Repeat(nonbasic, len(m.Problem.Weights)), append(slices.Repeat(nonbasic, m.oddRow+1), slices.Repeat(basic, len(m.Basis))...)
	}
	for row := range m.oddRow + 1 {
		rows = append(rows, m.lp.RowPlace(row))
	}
	for column := range m.lp.Columns() {
		columns = append(columns, m.lp.ColumnPlace(column))
	}
	return rows, columns
}

// demandOdd builds the LP for some marks, from the last basis.
func (m *master) demandOdd(marks marks) {
	rowPlaces, columnPlaces := m.places()
	m.marks = marks
	m.lp.Reset(m.oddRow + 1)
	for kind, demand := range m.Problem.Demands {
		m.lp.SetRow(kind, float64(demand), float64(demand))
	}
	for t, least := range m.Market.Least {
		m.lp.SetRow(m.typeRow(t), float64(least), float64(min(m.Market.Most[t], least+mostItems)))
	}
	if marks.total != 0 {
		m.lp.SetRow(m.oddRow, 1, simplex.Inf)
	}
	for row := range m.oddRow + 1 {
		m.lp.AddColumn(penalty, 0, simplex.Inf, []simplex.Entry{{Index: int32(row), Value: 1}})
	}
	for _, pattern := range m.patterns {
		m.addColumn(pattern)
	}
	for row, place := range rowPlaces {
		m.lp.PlaceRow(row, place)
	}
	for column, place := range columnPlaces {
		m.lp.PlaceColumn(column, place)
	}
}

func (m *master) addColumn(pattern pack.Pattern) {
	var entries []simplex.Entry
	var cost float64
	for _, entry := range pattern.Items {
		entries = append(entries, simplex.Entry{Index: int32(entry.Kind), Value: float64(entry.Count)})
	}
	if pattern.Type >= 0 {
		cost, entries = m.cost(pattern.Type), append(entries, simplex.Entry{Index: int32(m.typeRow(pattern.Type)), Value: 1})
	}
	if m.marks.remainder(pattern) != 0 {
		entries = append(entries, simplex.Entry{Index: int32(m.oddRow), Value: 1})
	}
	m.lp.AddColumn(cost, 0, simplex.Inf, entries)
}

func (m *master) cost(t int) float64 { return float64(m.Market.Types[t].Cost) / m.unit }

func (m *master) affordable() bool { return m.lp.Objective() <= float64(m.Cost)/m.unit+tolerance }

func (m *master) used() (used pack.Packing) {
	for i, pattern := range m.patterns {
		if m.lp.Value(m.oddRow+1+i) > 100*tolerance {
			used = append(used, pattern)
		}
	}
	return used
}

// price adds the patterns that violate the duals. The duals refute the cost if, in
// integers, the items and one odd bin are worth more than bins of that cost can hold.
func (m *master) price(k *knapsack) (refuted, added bool) {
	duals := slices.Clone(m.lp.Duals())
	integer := func(row int) int64 { return max(0, int64(min(duals[row]*valueScale, mostValue))) }
	var bonus int64
	if m.marks.total != 0 {
		bonus = integer(m.oddRow)
	}
	values, total := make([]int64, len(m.Problem.Weights)), arith.Widen(bonus)
	for kind, demand := range m.Problem.Demands {
		values[kind] = integer(kind)
		total = total.Add(arith.Product(values[kind], demand))
	}
	k.fill(values, m.marks)
	ceilings := make([]int64, len(m.Market.Types))
	for t, binType := range m.Market.Types {
		for remainder := range m.marks.modulus {
			cell := m.marks.modulus*binType.Capacity + remainder
			worth := k.best[cell]
			if (remainder+m.marks.types[t])%m.marks.modulus != 0 {
				worth += bonus
			}
			ceilings[t] = max(ceilings[t], worth)
			if m.Market.Most[t] > 0 && float64(worth)/valueScale > m.cost(t)-duals[m.typeRow(t)]+tolerance {
				pattern := pack.Pattern{Type: t, Items: k.items(cell)}
				m.patterns, added = append(m.patterns, pattern), true
				m.addColumn(pattern)
			}
		}
	}
	least, _ := m.Market.Cheapest(ceilings, total, 200)
	return least > m.Cost, added
}
