package solve

import (
	"golang.org/x/sync/errgroup"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/internal/triplet"
)

// runAuto tries the cheapest methods first, and stops when the bounds meet.
func runAuto(t *task) error {
	t.raiseQuickBounds()
	// First fit runs even past the deadline, so that there is always a packing.
	t.Begin("ffd")
	if packing := fit.Pack(t.Problem, fit.First, t.decreasing()); t.Trace != nil && packing.Bins() == t.Lower() {
		fit.Run(t.Job, fit.First, t.decreasing()) // Its steps are worth telling only where it settles the matter.
	} else {
		t.Offer(packing)
	}
	var forced bpp.Packing
	if e := newEligibility(t.instance, t.Problem); !t.Done() && e.totalWeight().OK && t.Lower() == e.bins && t.Problem.LargeKinds() > 0 {
		t.Begin("triplet")
		forced = triplet.Solve(t.Job).Forced
	}
	if t.Done() {
		return nil
	}
	t.Begin("bounds")
	t.Raise(bound.DFF(t.Problem))
	if t.begin("mbs") {
		t.Offer(local.LeastSlack(t.Problem, t.Stopped))
	}
	if t.begin("local-search") {
		improve(t.Job, 200_000, 0)
	}
	if t.Done() {
		return nil
	}
	return t.race(func(j *job.Job, racer int) { closeGap(j, racer, forced) })
}

// begin starts a method, unless the job is done.
func (t *task) begin(method string) bool {
	if t.Done() {
		return false
	}
	t.Begin(method)
	return true
}

// race runs work on as many goroutines as the options allow, all sharing the
// task's bounds. Racer 0 has the task's own job, and the others end when it does.
func (t *task) race(work func(j *job.Job, racer int)) error {
	var rivals errgroup.Group
	for racer := 1; racer < min(t.options.Threads, mostRacers) && t.Trace == nil; racer++ {
		j := t.Rival(uint64(racer))
		rivals.Go(func() (err error) {
			defer t.Stop()
			defer recoverAsError(&err)
			work(j, racer)
			return nil
		})
	}
	func() {
		defer t.Stop()
		work(t.Job, 0)
	}()
	if err := rivals.Wait(); err != nil {
		panic(err)
	}
	return nil
}

// Each racer has its own LP and tables, so more would cost memory and gain little.
const mostRacers = 8

// closeGap takes turns between branch-and-price and the searches that
// complement it, doubling their effort each round. Odd racers lead with the latter.
func closeGap(j *job.Job, racer int, forced bpp.Packing) {
	var engine *colgen.Engine
	for round := 0; !j.Done(); round++ {
		if round > 0 || racer%2 == 1 {
			work := 500_000 << min(round+2*(racer%2), 30)
			j.Begin("local-search")
			improve(j, work, uint64(round+1))
			if !j.Done() && j.Problem.Items() <= search.MostItems {
				j.Begin("bin-completion")
				search.BinCompletion(j, work)
			} else if len(j.Problem.Weights) > colgen.MostKinds {
				return
			}
		}
		if j.Done() || len(j.Problem.Weights) > colgen.MostKinds {
			continue
		}
		if j.Begin("branch-and-price"); engine == nil {
			engine = colgen.New(j)
			engine.Forced = forced
			engine.Relax()
		}
		if !j.Done() {
			engine.Round(round)
		}
	}
}
