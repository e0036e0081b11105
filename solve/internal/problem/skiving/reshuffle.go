package skiving

import (
	"math"
	"math/rand/v2"
	"slices"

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
	// over lists the items that are left over.
	over []pack.Entry
}

func (s *shuffler) adopt(packing pack.Packing) {
	s.packing, s.bins = slices.Clone(packing), packing.Bins()
	s.over = pack.Counted(s.worker.Problem.Without(packing).Demands)
}

func (s *shuffler) offer() {
	if s.bins > s.worker.Problem.Rules.Objective(s.worker.Upper()) && !s.worker.Stopped() {
		s.worker.Offer(slices.Clone(s.packing))
	}
}

func (s *shuffler) round() {
	p, size := s.worker.Problem, s.drawToFront()
	emptied := s.packing[:size]
	pool := p.PartOf(pack.Tidy(append(emptied.Items(), s.over...)))
	scoreboard.Tell(s.worker.Trace, steps.Reshuffle{Bins: emptied.Bins(), Items: pool.Items()})
	greedy := greedy{Meter: s.worker.Meter, Stopped: s.worker.Done}
	greedy.Steps = shortestSearch << s.random.IntN(searchLengths)
	if s.random.IntN(heaviestOneIn) > 0 {
		greedy.Random = s.random
	}
	filled := greedy.Pack(pool.Problem)
	gain, rest := filled.Bins()-emptied.Bins(), pool.Without(filled)
	// As many bins have more excess if they leave less weight over.
	if gain < 0 || gain == 0 && rest.Total().Less(p.Rules.Load(p, s.over)) {
		return
	}
	s.over = pack.Counted(rest.Demands)
	for i, entry := range s.over {
		s.over[i].Kind = pool.Kinds[entry.Kind]
	}
	s.packing = append(s.packing[size:], pool.InWhole(filled)...)
	s.bins += gain
}

// drawToFront moves some patterns to the front, half of them those of the most excess, and returns how many.
func (s *shuffler) drawToFront() int {
	all := len(s.packing)
	least, most := min(all, 2+all/fewestOneIn), min(all, mostDrawn)
	size := least + int(math.Pow(float64(most-least+1), s.random.Float64())) - 1
	s.packing.LowestToFront(size/2, func(pattern pack.Pattern) int64 { return -s.worker.Problem.Load(pattern.Items) })
	pack.DrawToFront(s.packing[size/2:], size-size/2, s.random)
	s.worker.Meter.Spend(roundWork + scanWork*all + drawWork*size)
	return size
}
