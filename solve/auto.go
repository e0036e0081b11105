package solve

import (
	"golang.org/x/sync/errgroup"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/internal/triplet"
)

// runAuto tries the cheapest methods first, and stops when the bounds meet.
func runAuto(t *task) error {
	if t.Problem.IsVariant() {
		return t.runCover(true)
	}
	t.raiseQuickBounds()
	p, kinds := t.Problem, len(t.Problem.Weights)
	if p.Plain() && kinds == 2 && !t.Stopped() {
		t.Begin("multiplicity")
		multiplicity.Solve(t.Job)
		return nil
	}
	// First fit runs even past the deadline, so that there is always a packing.
	t.Begin("ffd")
	if packing := fit.Largest(p); t.Trace != nil && p.Types == nil && packing.Bins() == t.Lower() {
		fit.Run(t.Job, fit.First, t.decreasing()) // Its steps are worth telling only where it settles the matter.
	} else {
		t.Offer(packing)
	}
	var forced bpp.Packing
	if e := newEligibility(t.instance, p); p.Plain() && e.over == 0 && t.Lower() == e.bins && p.LargeKinds() > 0 && t.begin("triplet") {
		forced = triplet.Solve(t.Job).Forced
	}
	if p.Plain() && kinds <= 10 && p.Items() > local.MostItems && t.begin("multiplicity") {
		multiplicity.Solve(t.Job)
	}
	if p.Types == nil && !t.Overflowed() && t.begin("bounds") {
		t.Raise(bound.DFF(p))
	}
	if t.begin("mbs") {
		t.Offer(fit.Downsize(p, local.LeastSlack(p, t.Stopped)))
	}
	if p.Plain() && t.begin("local-search") {
		improve(t.Job, 200_000, 0)
	}
	if t.Done() || t.Overflowed() && t.Upper() == job.NoPacking {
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
	byItems, byPatterns := j.Problem.Plain() && j.Problem.Items() <= search.MostItems, len(j.Problem.Weights) <= colgen.MostKinds
	for round := 0; !j.Done() && (byItems || byPatterns); round++ {
		if byItems && (round > 0 || racer%2 == 1) {
			work := 500_000 << min(round+2*(racer%2), 30)
			j.Begin("local-search")
			if improve(j, work, uint64(round+1)); !j.Done() {
				j.Begin("bin-completion")
				search.BinCompletion(j, work)
			}
		}
		if j.Done() || !byPatterns {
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
