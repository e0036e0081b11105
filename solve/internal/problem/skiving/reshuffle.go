package skiving

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
)

const (
	// An offer takes time for every kind, so a large packing gathers its gains for offerWorkPerKind between offers.
	offerWorkPerKind = 200
	// A round draws its number of patterns on a log scale, from two plus one in every fewestOneIn, up to mostDrawn.
	fewestOneIn, mostDrawn = 100, 20_000
	// Rounds differ so that they find different packings. The search for each bin has shortestSearch steps, doubled
	// fewer than searchLengths times, and in one round of heaviestOneIn each bin starts with the heaviest item.
	shortestSearch, searchLengths, heaviestOneIn = 10, 6, 4
	// A round is charged roundWork, scanWork for each pattern of the packing, and drawWork for each that it draws.
	roundWork, scanWork, drawWork = 2000, 30, 600
)

// Reshuffle improves the worker's packing for so much work. It empties some bins into a pool with the items left
// over, and fills bins from that again. It keeps the change unless the bins are fewer, or as many with more excess.
func Reshuffle(worker *scoreboard.Worker, work int64) {
	s := &shuffler{worker: worker, random: worker.Random(2), bins: -1}
	start := worker.Meter.Spent()
	offeredAt := start
	for !worker.Done() && worker.Meter.Spent()-start < work {
		if best := worker.Problem.Rules.Objective(worker.Upper()); best > s.bins {
			s.adopt(worker.Outcome().Packing)
		}
		if len(s.packing) == 0 {
			return
		}
		s.round()
		if worker.Meter.Spent()-offeredAt > offerWorkPerKind*int64(len(worker.Problem.Weights)) {
			offeredAt = worker.Meter.Spent()
			s.offer()
		}
	}
	s.offer()
}

type shuffler struct {
	worker  *scoreboard.Worker
	random  *rand.Rand
	packing pack.Packing
	bins    int64
	// over counts the items that are left over, by kind.
	over map[int]int64
}

func (s *shuffler) adopt(packing pack.Packing) {
	s.packing, s.bins, s.over = slices.Clone(packing), packing.Bins(), map[int]int64{}
	for kind, count := range s.worker.Problem.Without(packing).Demands {
		if count > 0 {
			s.over[kind] = count
		}
	}
}

func (s *shuffler) offer() {
	if s.bins > s.worker.Problem.Rules.Objective(s.worker.Upper()) && !s.worker.Stopped() {
		s.worker.Offer(slices.Clone(s.packing))
	}
}

func (s *shuffler) round() {
	size := s.drawToFront()
	emptied := s.packing[:size]
	pool := s.poolOf(emptied)
	scoreboard.Tell(s.worker.Trace, steps.Reshuffle{Bins: emptied.Bins(), Items: pool.Items()})
	greedy := greedy{Steps: shortestSearch << s.random.IntN(searchLengths), Spend: s.spend}
	if s.random.IntN(heaviestOneIn) > 0 {
		greedy.Random = s.random
	}
	filled := greedy.Pack(pool.Problem)
	gain := filled.Bins() - emptied.Bins()
	if gain < 0 || gain == 0 && weigh(s.worker.Problem, emptied).Less(weigh(pool.Problem, filled)) {
		return
	}
	clear(s.over)
	for kind, count := range pool.Without(filled).Demands {
		if count > 0 {
			s.over[pool.Kinds[kind]] = count
		}
	}
	s.packing = append(s.packing[size:], pool.InWhole(filled)...)
	s.bins += gain
}

func (s *shuffler) spend(work int) bool {
	s.worker.Meter.Spend(work)
	return !s.worker.Done()
}

// drawToFront moves some patterns to the front, half of them those of the most excess, and returns how many.
func (s *shuffler) drawToFront() int {
	all := len(s.packing)
	least, most := min(all, 2+all/fewestOneIn), min(all, mostDrawn)
	size := least + int(math.Pow(float64(most-least+1), s.random.Float64())) - 1
	s.packing.LowestToFront(size/2, func(pattern pack.Pattern) int64 { return -s.worker.Problem.Load(pattern.Items) })
	s.packing[size/2:].DrawToFront(size-size/2, s.random)
	s.worker.Meter.Spend(roundWork + scanWork*all + drawWork*size)
	return size
}

// poolOf returns the items of some bins, with those left over.
func (s *shuffler) poolOf(emptied pack.Packing) pack.Part {
	counts := maps.Clone(s.over)
	for _, pattern := range emptied {
		for _, entry := range pattern.Items {
			counts[entry.Kind] += pattern.Count * entry.Count
		}
	}
	pool := pack.Part{Problem: pack.Empty(s.worker.Problem.Capacity), Kinds: slices.Sorted(maps.Keys(counts))}
	for _, kind := range pool.Kinds {
		pool.Add(s.worker.Problem.Weights[kind], counts[kind])
	}
	return pool
}

func weigh(p *pack.Problem, packing pack.Packing) (total arith.Wide) {
	for _, pattern := range packing {
		total = total.Add(arith.Product(pattern.Count, p.Load(pattern.Items)))
	}
	return total
}
