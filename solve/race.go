package solve

import (
	"math"

	"golang.org/x/sync/errgroup"

	"github.com/binstep/binstep/solve/internal/beam"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/search"
)

// race runs work on as many goroutines as the options allow, all sharing the
// task's bounds. Racer 0 has the task's own job, and the others end when it does.
func (t *task) race(work func(worker *scoreboard.Worker, racer int)) error {
	var rivals errgroup.Group
	for racer := 1; racer < min(t.options.Threads, mostRacers) && t.Trace == nil; racer++ {
		worker := t.Rival(uint64(racer))
		rivals.Go(func() (err error) {
			defer t.Stop()
			defer recoverAsError(&err)
			work(worker, racer)
			return nil
		})
	}
	func() {
		defer t.Stop()
		work(t.Worker, 0)
	}()
	if err := rivals.Wait(); err != nil {
		panic(err)
	}
	return nil
}

// Each racer has its own LP and tables, so more would cost memory and gain little.
const mostRacers = 8

// gapCloser takes turns between branch-and-price and the searches that complement
// it, with more effort each round. Odd racers lead with the latter.
type gapCloser struct {
	*scoreboard.Worker
	racer  int
	pool   *cutstock.Pool
	forced pack.Packing
	engine *cutstock.Engine
	// beams is nil if the bound that it was last tried for, beamBins, leaves too many patterns.
	beams    *beam.Search
	beamBins int64
}

func (c *gapCloser) leadsWithSearches() bool { return c.racer%2 == 1 }

func (c *gapCloser) close() {
	worker := c.Worker
	byItems, byPatterns := worker.Problem.Plain() && worker.Problem.Items() <= search.MostItems, len(worker.Problem.Weights) <= cutstock.MostKinds
	if byItems && c.leadsWithSearches() {
		c.widenBeams(math.MaxInt)
	}
	for round := 0; !worker.Done() && (byItems || byPatterns); round++ {
		if byItems && (round > 0 || c.leadsWithSearches()) {
			c.searchByItems(round)
		}
		if byPatterns && !worker.Done() {
			c.branchAndPrice(round)
		}
		if byItems {
			c.widenBeams(1024 << min(2*round, 20))
		}
	}
}

func (c *gapCloser) searchByItems(round int) {
	work := 500_000 << min(round, 28)
	if c.leadsWithSearches() {
		work *= 4
	}
	c.Begin("local-search")
	if improve(c.Worker, work, uint64(round+1)); !c.Done() {
		c.Begin("bin-completion")
		search.BinCompletion(c.Worker, work)
	}
}

func (c *gapCloser) branchAndPrice(round int) {
	if c.Begin("branch-and-price"); c.engine == nil {
		c.engine = newEngine(c.Worker)
		c.engine.Forced = c.forced
		c.engine.Join(c.pool, c.racer)
		c.engine.Relax()
	}
	if !c.Done() {
		c.engine.Round(round)
	}
}

// widenBeams runs beams up to a width. Once memory stops their growth it runs one, and so leaves the time to the methods that can prove.
func (c *gapCloser) widenBeams(width int) {
	if bins := c.Lower(); bins != c.beamBins && !c.Done() {
		c.beams, c.beamBins = beam.New(c.Worker, bins), bins
	}
	if c.beams == nil || c.Done() {
		return
	}
	c.Begin("beam")
	for c.beams.Widen(); c.beams.Width() < width && !c.beams.AtWidest() && !c.Done() && c.Lower() == c.beamBins; {
		c.beams.Widen()
	}
}
