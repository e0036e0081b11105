package constraints

import (
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// improver is a large neighbourhood search. It repacks a pool of a few bins with the constraint model, and
// limits the lightest of them to an ever smaller load, until that bin is empty.
type improver struct {
	worker *scoreboard.Worker
	random *rand.Rand
	fixed  pack.Packing
	// bins is a packing of the items that are not in the fixed bins.
	bins []local.Bin
}

func newImprover(worker *scoreboard.Worker, fixed pack.Packing, rest *pack.Problem) *improver {
	bins := local.BinsOf(rest, fit.FirstDecreasing(rest))
	return &improver{worker: worker, random: worker.Random(randomStream), fixed: fixed, bins: bins}
}

func (s *improver) run(work int64) {
	for until := s.worker.Meter.Spent() + work; !s.worker.Done() && s.worker.Meter.Spent() < until; {
		s.worker.Meter.Spend(drawWork + drawWorkPerBin*len(s.bins))
		pool := s.drawPool()
		// Half the time an equally good packing will do, since moving items about opens other neighbourhoods.
		s.repack(pool, pool[0].Load-s.random.Int64N(2))
		if pool[0].Load == 0 {
			s.bins = slices.DeleteFunc(s.bins, func(bin local.Bin) bool { return bin.Load == 0 })
			s.worker.Offer(slices.Concat(s.fixed, local.PackingOf(s.bins)))
		}
	}
}

// drawPool moves some random bins to the front, and returns them, lightest first. Half of them are drawn
// from the bins that are not full, and half of the pools are given the lightest bin of all.
func (s *improver) drawPool() []local.Bin {
	lightestFirst(s.bins)
	firstFull := slices.IndexFunc(s.bins, func(bin local.Bin) bool { return bin.Load == s.worker.Problem.Capacity })
	pool := s.bins[:min(len(s.bins), smallestPool+s.random.IntN(largestPool-smallestPool+1))]
	for at := s.random.IntN(2); at < len(pool); at++ {
		end := len(s.bins)
		if at < min(firstFull, len(pool)/2+1) {
			end = firstFull
		}
		drawn := at + s.random.IntN(end-at)
		s.bins[at], s.bins[drawn] = s.bins[drawn], s.bins[at]
	}
	lightestFirst(pool)
	return pool
}

func lightestFirst(bins []local.Bin) {
	local.SortByLoad(bins)
	slices.Reverse(bins)
}

// perturb puts random items into one random bin, since best fit alone would keep finding the same packing.
func (s *improver) perturb(m *model) {
	bin := s.random.IntN(m.distinct())
	for range perturbedItems {
		if kind := s.random.IntN(len(m.left.Weights)); m.left.Demands[kind] > 0 && m.admits(bin, kind) {
			m.place(kind, bin, "")
		}
	}
}

// repack replaces the bins of a pool, if a short search can pack their items within a load limit on the first bin.
func (s *improver) repack(pool []local.Bin, most int64) {
	p := s.worker.Problem
	var all []int
	for _, bin := range pool {
		all = append(all, bin.Kinds...)
	}
	part := p.PartOf(pack.Entries(all...))
	m := newModel(s.worker, part.Problem, len(pool), neighbourhoodWork)
	// The room that the first bin may not use counts as an item in that bin.
	m.fill(0, p.Capacity-most)
	m.total += p.Capacity - most
	if most == pool[0].Load {
		s.perturb(m)
	}
	if !m.search() {
		return
	}
	packed := m.bins()
	for _, bin := range packed {
		for at, kind := range bin.Kinds {
			bin.Kinds[at] = part.Kinds[kind]
		}
	}
	lightestFirst(packed)
	if tracer := s.worker.Trace; tracer != nil && packed[0].Load < pool[0].Load {
		sample := append(local.TraceBins(tracer, steps.Before, pool), local.TraceBins(tracer, steps.After, packed)...)
		step := steps.Neighbourhood{Bins: int64(len(pool)), From: pool[0].Load, To: packed[0].Load, Sample: sample}
		scoreboard.Tell(tracer, step)
	}
	copy(pool, packed)
}
