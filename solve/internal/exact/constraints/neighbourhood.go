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

// poolWork is what the search of one neighbourhood may take.
const poolWork = 300_000

// improver is a large neighbourhood search. It packs a few bins again with the
// constraint, and holds the lightest to an ever smaller load until it is empty.
type improver struct {
	worker *scoreboard.Worker
	random *rand.Rand
	fixed  pack.Packing
	// bins is a packing of the other items.
	bins []local.Bin
}

func newImprover(worker *scoreboard.Worker, fixed pack.Packing, rest *pack.Problem) *improver {
	bins := local.Spread(rest, fit.FirstDecreasing(rest))
	return &improver{worker: worker, random: worker.Random(20), fixed: fixed, bins: bins}
}

func (s *improver) run(work int64) {
	for until := s.worker.Meter.Spent() + work; !s.worker.Done() && s.worker.Meter.Spent() < until; {
		s.worker.Meter.Spend(500 + 100*len(s.bins))
		pool := s.drawPool()
		// A packing that is only as good moves the items about, which opens other neighbourhoods.
		s.repack(pool, pool[0].Load-s.random.Int64N(2))
		if pool[0].Load == 0 {
			s.bins = slices.DeleteFunc(s.bins, func(bin local.Bin) bool { return bin.Load == 0 })
			s.worker.Offer(slices.Concat(s.fixed, local.Gather(s.bins)))
		}
	}
}

// drawPool moves some bins to the front, and returns them, lightest first. Half are drawn
// among those with room, and every other pool has the lightest of all.
func (s *improver) drawPool() []local.Bin {
	const fewest, most = 3, 12
	lightestFirst(s.bins)
	roomy := slices.IndexFunc(s.bins, func(bin local.Bin) bool { return bin.Load == s.worker.Problem.Capacity })
	pool := s.bins[:min(len(s.bins), fewest+s.random.IntN(most-fewest+1))]
	for at := s.random.IntN(2); at < len(pool); at++ {
		end := len(s.bins)
		if at < min(roomy, len(pool)/2+1) {
			end = roomy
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

// stir puts up to two items into one bin at random, since best fit alone would keep finding the same packing.
func (s *improver) stir(m *model) {
	bin := s.random.IntN(m.distinct())
	for range 2 {
		if kind := s.random.IntN(len(m.left.Weights)); m.left.Demands[kind] > 0 && m.admits(bin, kind) {
			m.place(kind, bin, "")
		}
	}
}

// repack replaces the bins of a pool, if a short search packs them with at most this load in the first.
func (s *improver) repack(pool []local.Bin, most int64) {
	p := s.worker.Problem
	items, kinds := part(p, pool)
	m := newModel(s.worker, items, len(pool), poolWork)
	// The room that the first bin may not use counts as an item in it.
	m.fill(0, p.Capacity-most)
	m.total += p.Capacity - most
	if most == pool[0].Load {
		s.stir(m)
	}
	if !m.search() {
		return
	}
	packed := m.bins()
	for _, bin := range packed {
		for at, kind := range bin.Kinds {
			bin.Kinds[at] = kinds[kind]
		}
	}
	lightestFirst(packed)
	if tracer := s.worker.Trace; tracer != nil && packed[0].Load < pool[0].Load {
		sample := slices.Concat(local.ShownAll(tracer, steps.Before, pool), local.ShownAll(tracer, steps.After, packed))
		step := steps.Neighbourhood{Bins: int64(len(pool)), From: pool[0].Load, To: packed[0].Load, Sample: sample}
		scoreboard.Tell(tracer, step)
	}
	copy(pool, packed)
}

// part returns the items of some bins as a problem of their own, and what each of its kinds is in the whole.
func part(whole *pack.Problem, bins []local.Bin) (items *pack.Problem, kinds []int) {
	var all []int
	for _, bin := range bins {
		all = append(all, bin.Kinds...)
	}
	items = pack.Empty(whole.Capacity)
	for _, entry := range pack.Entries(all...) {
		items.Weights = append(items.Weights, whole.Weights[entry.Kind])
		items.Demands = append(items.Demands, entry.Count)
		kinds = append(kinds, entry.Kind)
	}
	return items, kinds
}
