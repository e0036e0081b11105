// Package parity proves that no packing has a given cost, where the pattern LP
// reaches that cost only with half bins.
//
// Mark some weights, so that an odd number of items are marked. Every packing then
// has a bin with an odd number of them. If the LP cannot afford one whole such bin,
// no packing can. The marks are chosen to leave all the patterns that the LP has
// used even, until the proof succeeds or no such marks are left.
package parity

import (
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/simplex"
	"github.com/binstep/binstep/solve/internal/stock"
)

// Question asks whether a problem has a packing of exactly the Cost, with bins from the Market.
type Question struct {
	Problem *bpp.Problem
	Market  stock.Market
	Cost    int64
	// Patterns start the LP.
	Patterns bpp.Packing
	Stopped  func() bool
}

const (
	mostKinds = 1000
	// mostItems keeps the demands within what floating point can tell apart.
	mostItems = 1_000_000
	// mostCells bounds the knapsack's table, at a byte each.
	mostCells = 1 << 24
)

// Refute reports whether it proved that there is no such packing. It gives up after so many rounds of pricing.
func Refute(q Question, rounds int) bool {
	p := q.Problem
	if len(p.Weights) > mostKinds || p.Items() > mostItems {
		return false
	}
	lots := splitIntoLots(p)
	if p.Capacity >= mostCells/int64(2*len(lots)) {
		return false
	}
	m, space := newMaster(q), newSpace(q)
	k := &knapsack{problem: p, lots: lots}
	for marks := space.unmarked(); ; {
		m.demandOdd(marks)
		for priced := false; !priced; rounds-- {
			if rounds <= 0 || q.Stopped() || m.lp.Solve(q.Stopped) != simplex.Optimal {
				return false
			}
			if m.affordable() {
				break
			}
			refuted, added := m.price(k)
			if refuted {
				return true
			}
			priced = !added
		}
		grew := false
		for _, pattern := range m.used() {
			grew = space.keepEven(pattern) || grew
		}
		var found bool
		if marks, found = space.odd(); !found || !grew {
			return false
		}
	}
}
