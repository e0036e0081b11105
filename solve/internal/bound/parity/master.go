package parity

import (
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// master is the restricted master LP of the package comment. It is also its own colgen.Pricer.
type master struct {
	colgen.Master
	Question
	marks    marks
	knapsack knapsack
	// unit is the cost of the most expensive bin, which the LP counts as 1.
	unit   float64
	oddRow int
	// rounds is the number of pricing rounds left.
	rounds  int
	proof   *certificate.Pricing
	stopped func() bool
}

func newMaster(q Question, stopped func() bool) *master {
	m := &master{Question: q, unit: 1, stopped: stopped}
	m.Coefficients = m.coefficients
	var others []colgen.Variable
	for _, u := range q.Start {
		if u.Place == simplex.Basic {
			m.Variables = append(m.Variables, colgen.Variable{Column: u.Column, Place: simplex.Basic})
		} else {
			others = append(others, colgen.Variable{Column: u.Column})
		}
	}
	m.Variables = append(m.Variables, others...)
	for kind, demand := range q.Problem.Demands {
		m.addRow(float64(demand), float64(demand), simplex.AtLower)
		spare := &colgen.Column{Type: colgen.NoBin, Items: []pack.Entry{{Kind: kind, Count: -1}}}
		m.Variables = append(m.Variables, colgen.Variable{Column: spare})
	}
	for t, least := range q.Limits.Least {
		m.addRow(float64(least), float64(min(q.Limits.Most[t], least+mostItems)), simplex.Basic)
		m.unit = max(m.unit, float64(q.Limits.Types[t].Cost))
	}
	m.oddRow = len(m.Rows)
	m.addRow(-simplex.Inf, simplex.Inf, simplex.Basic)
	return m
}

func (m *master) addRow(least, most float64, place simplex.Place) {
	m.Rows = append(m.Rows, colgen.Row{Least: least, Most: most, Soft: true, Penalty: penalty, Place: place})
}

func (m *master) typeRow(t int) int { return len(m.Problem.Weights) + t }

// demandOdd reloads the LP, from the last basis, with the row that asks for a bin that is odd under the marks.
func (m *master) demandOdd(marks marks) {
	m.marks = marks
	m.Rows[m.oddRow].Least = -simplex.Inf
	if marks.total != 0 {
		m.Rows[m.oddRow].Least = 1
	}
	m.Load(m.Rows, m.Variables)
}

func (m *master) coefficients(c *colgen.Column, entries []simplex.Entry) (cost float64, _ []simplex.Entry) {
	for _, entry := range c.Items {
		entries = append(entries, simplex.Entry{Index: int32(entry.Kind), Value: float64(entry.Count)})
	}
	if c.Type != colgen.NoBin {
		cost = m.cost(c.Type)
		entries = append(entries, simplex.Entry{Index: int32(m.typeRow(c.Type)), Value: 1})
	}
	if m.marks.remainder(c) != 0 {
		entries = append(entries, simplex.Entry{Index: int32(m.oddRow), Value: 1})
	}
	return cost, entries
}

func (m *master) cost(t int) float64 { return float64(m.Limits.Types[t].Cost) / m.unit }

func (m *master) Stopped() bool { return m.proof != nil || m.rounds <= 0 || m.stopped() }

// Enough reports whether the LP has an odd bin within the cost, in which case these marks prove nothing.
func (m *master) Enough() bool { return m.Objective() <= float64(m.Cost)/m.unit+tolerance }

func (m *master) Prices(prices, duals []float64) []float64 { return append(prices, duals...) }

// Price returns the columns of negative reduced cost. It also records a proof if, under the integer duals,
// the items and one odd bin have more dual value than bins of the given cost can hold.
func (m *master) Price(duals []float64, _ bool) (columns []*colgen.Column) {
	m.rounds--
	integer := func(row int) int64 { return arith.Truncate(duals[row]*valueScale, mostValue) }
	var bonus int64
	if m.marks.total != 0 {
		bonus = integer(m.oddRow)
	}
	values := make([]int64, len(m.Problem.Weights))
	for kind := range values {
		values[kind] = integer(kind)
	}
	total := arith.Dot(values, m.Problem.Demands).Add(arith.Widen(bonus))
	m.knapsack.fill(values, m.marks)
	ceilings := make([]int64, len(m.Limits.Types))
	for t, binType := range m.Limits.Types {
		for remainder := range m.marks.modulus {
			cell := m.marks.modulus*binType.Capacity + remainder
			value := m.knapsack.best[cell]
			if (remainder+m.marks.types[t])%m.marks.modulus != 0 {
				value += bonus
			}
			ceilings[t] = max(ceilings[t], value)
			if m.Limits.Most[t] > 0 && float64(value)/valueScale > m.cost(t)-duals[m.typeRow(t)]+tolerance {
				columns = append(columns, &colgen.Column{Type: t, Items: m.knapsack.items(cell)})
			}
		}
	}
	if least, _ := m.Limits.Cheapest(ceilings, total, stockNodes); least > m.Cost {
		m.proof = &certificate.Pricing{Prices: values, BinPrices: ceilings}
		if m.marks.total != 0 {
			m.proof.Odd = &certificate.Odd{Modulus: m.marks.modulus, Items: m.marks.kinds, Types: m.marks.types}
			m.proof.Odd.Bonus, m.proof.Odd.Cost = bonus, m.marks.cost
		}
	}
	return columns
}
