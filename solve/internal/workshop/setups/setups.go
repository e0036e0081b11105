// Package setups lowers the number of different patterns in a packing, each of which is a set-up of
// the saw, and keeps its cost.
//
// It solves a few patterns at a time again with fewer, as Foerster and Wäscher's KOMBI does. The same exact
// search, on the whole packing, proves the count where it ends within its steps.
package setups

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// The work is counted in steps and not in time, so that a run repeats.
const (
	glanceSteps   = 200_000
	subsetSteps   = 20_000
	patienceSteps = 40_000_000
	proofSteps    = 100_000_000
)

// Bound returns a number of patterns that every packing needs: together they hold each weight at least once.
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

// Reduce returns a packing of the same cost with no more patterns, and the fewest that such a packing can have.
func Reduce(p *pack.Problem, packing pack.Packing, random *rand.Rand, stopped func() bool) (_ pack.Packing, least int) {
	r := &reducer{p: p, best: packing.Tidied(), least: Bound(p), random: random, stopped: stopped}
	var room arith.Wide
	for _, pattern := range r.best {
		room = room.Add(arith.Product(pattern.Count, p.Capacity))
	}
	if room.Capped() > mostRoom {
		return r.best, r.least
	}
	r.prove(glanceSteps)
	r.improve()
	r.prove(proofSteps)
	return r.best, r.least
}

func (r *reducer) isDone() bool { return len(r.best) <= r.least || r.stopped() }

// prove tries each number of patterns from the bound up, until one can be had or the steps run out.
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

// improve solves random sets of patterns again. It takes a solution with as many too, to get elsewhere.
func (r *reducer) improve() {
	patience := min(patienceSteps, len(r.best)*len(r.best)*patienceSteps/100)
	for idle := 0; idle < patience && !r.isDone(); {
		before := len(r.best)
		idle += before + r.move()
		if len(r.best) < before {
			idle = 0
		}
	}
}

// move returns the steps that it took.
func (r *reducer) move() int {
	const mostExact, mostGreedy = 6, 40
	isGreedy := r.random.IntN(2) == 0
	size := 2 + r.random.IntN(mostExact-1)
	if isGreedy {
		size = 2 + r.random.IntN(min(len(r.best), mostGreedy))
	}
	size = min(size, len(r.best))
	r.best.DrawToFront(size, r.random)
	subset := r.best[:size]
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
	return 100 + s.spent
}

func (s *search) findFewerOrOther(patterns int, random *rand.Rand) pack.Packing {
	if fewer := s.find(patterns - 1); fewer != nil {
		return fewer
	}
	s.steps = max(0, s.steps) + subsetSteps/4
	s.shuffle(random)
	return s.find(patterns)
}

// stockOf returns just the bins that some patterns take.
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
