// Package repack packs more weights than an LP can have rows for, and histograms with huge counts.
//
// The LP of package grid says which shapes of bin to use, and how often. A share of those bins is
// filled with real items, the last two chosen so that the bin comes out nearly full. The LP is solved
// again for the rest, which mends what the rounding did, until few enough are left for an exact method.
// Then the worst bins and some others are emptied into a pool and packed in the same way, again and again.
package repack

import (
	"math/rand/v2"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/grid"
)

// Finish packs a problem of few weights, within so much work. It stops at a packing of enough bins.
type Finish func(p *pack.Problem, enough, work int64) pack.Packing

// Search is the state of the method.
type Search struct {
	worker *scoreboard.Worker
	random *rand.Rand
	finish Finish
	// level is that of the finest grid so far, scale its prices, values those of the kinds, and levelWork what it took.
	level     int
	scale     grid.Scale
	values    []int64
	levelWork int64
	finest    bool
	// packing is the one being worked on. It has as few bins as the worker's best.
	packing pack.Packing
	// poolSize is how many patterns the last pool had.
	poolSize int
	// care grows each time that the pools start small again.
	// It buys fuller bins, and a larger part for the exact method.
	care int
}

const (
	// tolerance is how near, in bins, an LP is solved.
	tolerance = 0.002
	firstPool = 100
)

// Run works until the worker is done, or has spent so much. Finer grids and pools get about the same time.
func Run(worker *scoreboard.Worker, work int64, finish Finish) {
	s := &Search{worker: worker, random: worker.Random(5), finish: finish, level: -1}
	s.refine()
	if worker.Done() || worker.Upper() == scoreboard.NoPacking {
		return
	}
	whole := descent{Search: s, left: worker.Problem.AsPart(), enough: worker.Lower(), most: worker.Upper()}
	whole.offers = 2
	s.keep(whole.run())
	for poolWork := int64(0); !worker.Done() && worker.Meter.Spent() < work; {
		// A level costs about eight times the last.
		if !s.finest && poolWork >= 8*s.levelWork {
			s.refine()
			continue
		}
		poolWork += worker.Meter.Measure(s.repack)
	}
}

// refine raises the bound by the next finer grid.
func (s *Search) refine() {
	s.level++
	s.levelWork = s.worker.Meter.Measure(func() {
		lp := grid.New(s.worker, s.worker.Problem, grid.Cells(s.level), s.scale)
		lp.Solve(s.worker.Problem, tolerance)
		s.scale = lp.Scale()
		s.finest = s.level == grid.LastLevel || lp.Exact()
	})
	if !s.worker.Done() {
		s.values = s.scale.Values(s.worker.Problem)
		s.worker.Raise(s.scale.Bound(s.worker.Problem))
	}
}

// repack empties some bins into a pool, and packs that again.
// The pools grow fourfold, up to the whole packing, and then start small again.
func (s *Search) repack() {
	if best := s.worker.Outcome(); s.packing == nil || best.Upper < s.packing.Bins() {
		s.packing = best.Packing
	}
	s.poolSize *= 4
	if s.poolSize == 0 || s.poolSize >= 4*len(s.packing) {
		s.poolSize = firstPool
		s.care++
	}
	worth := func(bin pack.Pattern) int64 { return pack.Dot(bin.Items, s.values) }
	drawn := drawPool(s.worker, s.packing, s.poolSize, s.random, worth)
	if s.worker.Done() {
		return
	}
	d := descent{Search: s, left: drawn.items, enough: s.worker.Lower() - drawn.kept.Bins(), most: drawn.bins.Bins()}
	if packed := d.run(); packed != nil {
		s.keep(append(drawn.kept, packed...))
	}
}

// keep takes a packing, which may be nil, as the one to work on, unless it has more bins than the best. One with
// as many is progress too: its first bins are full, so the room to spare has gathered in the last, for the next pool.
func (s *Search) keep(packing pack.Packing) {
	if packing != nil && packing.Bins() <= s.worker.Upper() {
		s.packing = packing
		s.worker.Offer(packing)
	}
}
