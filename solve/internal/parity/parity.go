// Package parity proves that no packing has a given cost, where the pattern LP
// reaches that cost only with halves or thirds of bins.
//
// Give each weight and bin type a mark, so that the marks of a whole packing add
// up to an odd number. Some bin is then odd too. If the LP cannot afford one whole
// odd bin, no packing can. The marks are chosen to leave even all the patterns that
// the LP has used, until the proof succeeds or no such marks are left.
//
// The same is done modulo 3, where "odd" stands for any remainder.
package parity

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/internal/stock"
)

// Question asks whether a problem has a packing of exactly the Cost, with bins from the Market.
type Question struct {
	Problem *pack.Problem
	Market  stock.Market
	Cost    int64
	// Basis and Others are the patterns that the LP starts from.
	Basis, Others pack.Packing
	Stopped       func() bool
}

const (
	mostKinds = 1000
	// mostItems keeps the demands within what floating point can tell apart.
	mostItems = 1_000_000
	// mostCells bounds the knapsack's table, at a byte each, and mostCapacity its rows of values.
	mostCells    = 1 << 24
	mostCapacity = 1 << 18
)

// Refute reports whether it proved that there is no such packing. Each modulus gets so many rounds of pricing.
func Refute(q Question, rounds int) bool {
	p := q.Problem
	if len(p.Weights) > mostKinds || p.Items() > mostItems || p.Capacity > mostCapacity {
		return false
	}
	lots, m := splitIntoLots(p), newMaster(q)
	return slices.ContainsFunc([]int64{2, 3}, func(modulus int64) bool {
		fits := modulus*p.Capacity*int64(len(lots)) <= mostCells
		return fits && m.refute(newSpace(q, modulus), &knapsack{problem: p, lots: lots}, rounds)
	})
}

// refute starts with no marks, since the first ones come from the LP's own solution.
func (m *master) refute(s *space, k *knapsack, rounds int) bool {
	for marks := s.unmarked(); ; {
		m.demandOdd(marks)
		for added := true; added; rounds-- {
			if rounds <= 0 || m.Stopped() || m.lp.Solve(m.Stopped) != simplex.Optimal {
				return false
			}
			if m.affordable() {
				break
			}
			var refuted bool
			if refuted, added = m.price(k); refuted {
				return true
			}
		}
		narrowed, found := false, false
		for _, pattern := range m.used() {
			narrowed = s.keepEven(pattern) || narrowed
		}
		if marks, found = s.odd(); !found || !narrowed {
			return false
		}
	}
}
