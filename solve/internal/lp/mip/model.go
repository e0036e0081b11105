// Package mip holds integer programs, writes them for other solvers, and solves
// them by LP-based branch-and-bound, with bounds in exact arithmetic. It assumes that no cost is negative.
//
//	minimise    Σⱼ cⱼ xⱼ
//	subject to  Lowerᵢ ≤ Σⱼ aᵢⱼ xⱼ ≤ Upperᵢ   for each row i
//	            lⱼ ≤ xⱼ ≤ uⱼ, xⱼ whole          for each variable j
//
// A node relaxes integrality and narrows l and u. For any duals y, with the reduced costs dⱼ = cⱼ − Σᵢ yᵢ aᵢⱼ,
// the cost is at least Σᵢ min(yᵢ Lowerᵢ, yᵢ Upperᵢ) + Σⱼ min(dⱼ lⱼ, dⱼ uⱼ). That is the bound that prunes.
package mip

import (
	"math"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/lp/simplex"
)

// Free is a missing upper bound, and −Free a missing lower one.
const Free = math.MaxInt64

// Term is a variable's coefficient in a row.
type Term struct {
	Row   int32
	Value int64
}

// Variable is a whole number from 0 to Upper.
type Variable struct {
	Cost, Upper int64
	Terms       []Term
	// First makes the search branch on it before the others.
	First bool
}

// Row bounds a sum of terms on one side, or fixes it.
type Row struct{ Lower, Upper int64 }

// Model minimises the cost of its variables.
type Model struct {
	// CostDecimals is the number of decimal places in the costs, which a written file restores.
	CostDecimals int
	Variables    []Variable
	Rows         []Row
	// Most is an upper bound on every variable that at least one optimal solution respects.
	Most arith.Wide
}

// AddRow returns the new row's number.
func (m *Model) AddRow(lower, upper int64) int32 {
	m.Rows = append(m.Rows, Row{lower, upper})
	return int32(len(m.Rows) - 1)
}

// Add adds a variable with no upper bound, and returns it. Up to mostMergedTerms terms may repeat a row.
func (m *Model) Add(cost int64, terms ...Term) *Variable {
	var merged []Term
	for i, term := range terms {
		for k := i + 1; k < len(terms) && len(terms) <= mostMergedTerms; k++ {
			if terms[k].Row == term.Row {
				terms[k].Value += term.Value
				term.Value = 0
			}
		}
		if term.Value != 0 {
			merged = append(merged, term)
		}
	}
	m.Variables = append(m.Variables, Variable{Cost: cost, Upper: Free, Terms: merged})
	return &m.Variables[len(m.Variables)-1]
}

// NonZeros counts the terms.
func (m *Model) NonZeros() (count int) {
	for _, v := range m.Variables {
		count += len(v.Terms)
	}
	return count
}

// floatBound converts a bound for package simplex, where a missing bound is infinite.
func floatBound(bound int64) float64 {
	if bound == Free || bound == -Free {
		return float64(bound) * simplex.Inf
	}
	return float64(bound)
}

// load returns the linear relaxation, with its costs divided by unit, or nil if time runs out first.
func (m *Model) load(stopped func() bool) (lp *simplex.LP, unit float64) {
	lp, unit = &simplex.LP{}, 1
	lp.Reset(len(m.Rows))
	for i, row := range m.Rows {
		lp.SetRow(i, floatBound(row.Lower), floatBound(row.Upper))
	}
	for _, v := range m.Variables {
		unit = max(unit, float64(v.Cost))
	}
	var entries []simplex.Entry
	for j, v := range m.Variables {
		if j%stepsPerPoll == 0 && stopped() {
			return nil, unit
		}
		entries = entries[:0]
		for _, term := range v.Terms {
			entries = append(entries, simplex.Entry{Index: term.Row, Value: float64(term.Value)})
		}
		lp.AddColumn(float64(v.Cost)/unit, 0, floatBound(v.Upper), entries)
	}
	return lp, unit
}
