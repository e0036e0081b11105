// Package repack improves a packing by emptying some bins into a pool and packing their items again, which is a large
// neighbourhood search. It assumes that only weights decide what fits. The methods are binstep's own.
//
// Run is the method grid, for plain bin packing with more distinct weights than an LP can have rows. The LP of package
// grid says which shapes of bin to use, and how often. A descent fills a share of those bins with real items, and
// solves the LP again for the rest, which repairs the rounding errors, until few enough weights are left for an exact
// method. Pools are then packed in the same way. Repack is the method repack, which hands small pools to a solver.
package repack

import (
	"math/rand/v2"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/grid"
)

// Finish packs a problem of few weights within a work budget. It may stop once it needs no more than enough bins.
type Finish func(p *pack.Problem, enough, work int64) pack.Packing

// search is the state of Run.
type search struct {
	worker *scoreboard.Worker
	random *rand.Rand
	finish Finish
	// level is the finest grid solved so far, and levelWork what that took. scale and values hold its dual values.
	level     int
	scale     grid.Scale
	values    []int64
	levelWork int64
	finest    bool
	// packing is the current packing, which has as few bins as the worker's incumbent.
	packing      pack.Packing
	poolPatterns int
	// intensity rises each time the pools start small again. It gives fuller bins, and the exact method more to do.
	intensity int
}

// Run works until the worker is done, or its meter reaches work. Finer grids and pools get about the same time.
func Run(worker *scoreboard.Worker, work int64, finish Finish) {
	s := &search{worker: worker, random: worker.Random(5), finish: finish, level: -1}
	s.refine()
	if worker.Done() || worker.Upper() == scoreboard.NoPacking {
		return
	}
	whole := descent{search: s, left: worker.Problem.AsPart(), enough: worker.Lower(), most: worker.Upper()}
	whole.offers = earlyOffers
	s.keep(whole.run())
	for poolWork := int64(0); !worker.Done() && worker.Meter.Spent() < work; {
		if !s.finest && poolWork >= levelCostRatio*s.levelWork {
			s.refine()
			continue
		}
		poolWork += worker.Meter.Measure(s.repack)
	}
}

// refine solves the next finer grid, and raises the worker's bound by it.
func (s *search) refine() {
	s.level++
	s.levelWork = s.worker.Meter.Measure(func() {
		lp := grid.New(s.worker, s.worker.Problem, grid.Cells(s.level), s.scale)
		lp.Solve(s.worker.Problem, lpTolerance)
		s.scale = lp.Scale()
		s.finest = s.level == grid.LastLevel || lp.Exact()
	})
	if !s.worker.Done() {
		s.values = s.scale.Values(s.worker.Problem)
		s.worker.Raise(s.scale.Bound(s.worker.Problem))
	}
}

// repack empties some bins into a pool and packs them again. Pools grow up to the whole packing, and then start small.
func (s *search) repack() {
	if best := s.worker.Outcome(); s.packing == nil || best.Upper < s.packing.Bins() {
		s.packing = best.Packing
	}
	s.poolPatterns *= poolGrowth
	if s.poolPatterns == 0 || s.poolPatterns >= poolGrowth*len(s.packing) {
		s.poolPatterns = firstPool
		s.intensity++
	}
	dualValue := func(bin pack.Pattern) int64 { return pack.Dot(bin.Items, s.values) }
	drawn := drawPool(s.worker, s.packing, s.poolPatterns, s.random, dualValue)
	if s.worker.Done() {
		return
	}
	d := descent{search: s, left: drawn.items, enough: s.worker.Lower() - drawn.kept.Bins(), most: drawn.bins.Bins()}
	if packed := d.run(); packed != nil {
		s.keep(append(drawn.kept, packed...))
	}
}

// keep makes a packing the current one, unless it is nil or has more bins than the incumbent. A packing with as many
// bins is progress too: its first bins are full, so the free room has gathered in the last ones for the next pool.
func (s *search) keep(packing pack.Packing) {
	if packing != nil && packing.Bins() <= s.worker.Upper() {
		s.packing = packing
		s.worker.Offer(packing)
	}
}
