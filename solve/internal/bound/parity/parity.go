// Package parity proves that no packing has a given cost, where the pattern LP
// reaches that cost only with halves or thirds of bins.
//
// Take 101 items of weight 10 and 101 of weight 6, and bins of 20 and of 12 that cost their
// length. The LP takes 50½ bins of 10 + 10 and 50½ of 6 + 6, wastes nothing and costs 1,616.
// Now mark the weight 10 with a 1 and all else with a 0. The marks of any packing add up to 101, so
// some bin has an odd sum: it holds just one 10. The best such bin, 10 + 6, wastes 4. With a row
// that asks for one odd bin the LP costs 1,620, so no packing costs 1,616.
//
// In general each weight and each bin type gets a mark, and package colgen solves
//
//	minimise    Σ cost(type of p) x(p)
//	subject to  Σ copies(i, p) x(p) − spare(i) = demand(i)         for each weight i
//	            least(t) ≤ Σ x(p) over the p of type t ≤ most(t)   for each type t
//	            Σ x(p) over the odd p + Σ spare(i) over the odd i ≥ 1
//	            x, spare ≥ 0
//
// The marks are chosen so that all the patterns that the LP has used are even, until the proof succeeds or no such
// marks are left. The same is done modulo 3, where "odd" is any remainder but 0. A bin's capacity is the only rule
// that pricing knows, and the argument is binstep's own.
package parity

import (
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// Question asks whether a problem has a packing of exactly the Cost, with bins from the Limits.
type Question struct {
	Problem *pack.Problem
	Limits  stock.Limits
	Cost    int64
	// Start is the patterns and the basis that the LP starts from.
	Start []colgen.Variable
}

// Refute returns the integer duals that prove that there is no such packing, or nil. The given number of
// pricing rounds is the budget for each modulus.
func Refute(q Question, rounds int, stopped func() bool) *certificate.Pricing {
	p := q.Problem
	if len(p.Weights) > mostKinds || p.Items() > mostItems || p.Capacity > mostCapacity {
		return nil
	}
	parts, m := binarySplit(p), newMaster(q, stopped)
	for _, modulus := range []int64{2, 3} {
		m.knapsack = knapsack{problem: p, parts: parts}
		m.rounds = rounds
		if m.proof == nil && modulus*p.Capacity*int64(len(parts)) <= mostCells {
			m.refute(newSpace(q, modulus))
		}
	}
	return m.proof
}

// refute starts with no marks, since the first ones come from the LP's own solution.
func (m *master) refute(s *space) {
	for marks, found := s.unmarked(), true; found; marks, found = s.odd() {
		m.demandOdd(marks)
		if m.Generate(m, colgen.Smoothing{}) == colgen.Stopped {
			return
		}
		narrowed := false
		for _, u := range m.Variables {
			if u.Value > usedTolerance && s.keepEven(u.Column) {
				narrowed = true
			}
		}
		if !narrowed {
			return
		}
	}
}
