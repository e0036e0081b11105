// Package setups lowers the number of distinct patterns in a packing, at the same cost. Each pattern is one set-up of
// the saw. The literature calls this pattern minimisation.
//
// A local search replaces a few patterns at a time by fewer, as Foerster and Wäscher's KOMBI does. The same exact
// search, run on the whole packing, proves the count if it ends within its budget. The package handles several bin
// types and a limit on pieces, and otherwise assumes that only weights decide what fits.
package setups

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// The tuning numbers of the searches. Work is counted in steps and not in time, so that a run can be repeated.
const (
	quickProofSteps       = 200_000         // A short exact search comes first, since it settles small jobs.
	proofSteps            = 100_000_000     // The budget of the last exact search.
	subsetSteps           = 20_000          // The budget of one move, which is small so that many subsets get a try.
	retrySteps            = subsetSteps / 4 // A move's second search gets these, even if the first used up the budget.
	idleSteps             = 40_000_000      // The local search ends after this many steps without a gain.
	fullIdlePatterns      = 10              // A packing with fewer patterns has few subsets, and ends sooner.
	mostExact, mostGreedy = 6, 40           // The patterns in one move. The exact search is exponential in them.
	searchedPatterns      = 3               // A greedy move searches for its last patterns, which must fit exactly.
	fillSteps             = 200             // The budget for filling one of its patterns, which it does very often.
	countDivisor          = 50              // Its counts fall by 2% or more, since huge demands allow too many.
	shuffleDivisor        = 3               // One swap for every three items varies the order, and keeps much of it.
	betweenChecks         = 1 << 14         // Asking whether time is up costs more than a step, so it is done rarely.

	// The steps charged for other work.
	moveSteps, fillCharge, itemsPerStep = 100, 50, 4 // Starting a move, filling a pattern, and items scanned per step.
)

// Bound returns a lower bound on the number of patterns, which together must hold each weight at least once.
func Bound(p *pack.Problem) int {
	once := p.WithDemands(slices.Repeat([]int64{1}, len(p.Weights)))
	return int(max(bound.L2(once).Bound, arith.CeilDiv(int64(len(p.Weights)), p.PieceLimit())))
}

type reducer struct {
	p       *pack.Problem
	best    pack.Packing
	least   int
	random  *rand.Rand
	stopped func() bool
}

// Reduce returns a packing of the same cost with no more patterns, and a lower bound on the patterns at that cost.
func Reduce(p *pack.Problem, packing pack.Packing, random *rand.Rand, stopped func() bool) (pack.Packing, int) {
	r := &reducer{p: p, best: packing.Tidied(), least: Bound(p), random: random, stopped: stopped}
	if arith.Product(r.best.Bins(), p.Capacity).Capped() > mostRoom {
		return r.best, r.least
	}
	r.prove(quickProofSteps)
	r.improve()
	r.prove(proofSteps)
	return r.best, r.least
}

func (r *reducer) isDone() bool { return len(r.best) <= r.least || r.stopped() }

// prove tries each number of patterns from the bound up, until it finds a packing or the steps run out.
func (r *reducer) prove(steps int) {
	s := newSearch(r.p, r.best, r.p.Types, steps, r.stopped)
	for !r.isDone() {
		if found := s.find(r.least); found != nil {
			r.best = found.Tidied()
		} else if s.steps <= 0 {
			return
		} else {
			r.least++
		}
	}
}

// improve packs random subsets of the patterns again. It also accepts as many patterns as before, to cross plateaus.
func (r *reducer) improve() {
	budget := min(idleSteps, len(r.best)*len(r.best)*idleSteps/(fullIdlePatterns*fullIdlePatterns))
	for idle := 0; idle < budget && !r.isDone(); {
		before := len(r.best)
		idle += before + r.move()
		if len(r.best) < before {
			idle = 0
		}
	}
}

// move packs one random subset again, greedily or by the exact search, and returns the steps that it took.
func (r *reducer) move() int {
	isGreedy := r.random.IntN(2) == 0
	size := 2 + r.random.IntN(mostExact-1)
	if isGreedy {
		size = 2 + r.random.IntN(min(len(r.best), mostGreedy))
	}
	size = min(size, len(r.best))
	subset := pack.DrawToFront(r.best, size, r.random)
	s := newSearch(r.p, subset, stockOf(r.p, subset), subsetSteps, r.stopped)
	var found pack.Packing
	if isGreedy {
		found = s.rebuild(size, r.random)
	} else {
		found = s.findFewerOrOther(size, r.random)
	}
	if found != nil {
		r.best = slices.Concat(found, r.best[size:]).Merged()
	}
	return moveSteps + s.spent
}

func (s *search) findFewerOrOther(patterns int, random *rand.Rand) pack.Packing {
	if fewer := s.find(patterns - 1); fewer != nil {
		return fewer
	}
	s.steps = max(0, s.steps) + retrySteps
	s.shuffle(random)
	return s.find(patterns)
}

// stockOf returns a stock of exactly the bins that some patterns use.
func stockOf(p *pack.Problem, patterns pack.Packing) []pack.BinType {
	stock := slices.Clone(p.Types)
	for t := range stock {
		stock[t].Available = 0
	}
	for _, pattern := range patterns {
		stock[pattern.Type].Available += pattern.Count
	}
	return stock
}
