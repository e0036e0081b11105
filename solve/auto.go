package solve

import (
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/scoreboard"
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
		multiplicity.Solve(t.Worker)
		return nil
	}
	// First fit runs even past the deadline, so that there is always a packing.
	t.Begin("ffd")
	if packing := fit.Largest(p); t.Trace != nil && p.Types == nil && packing.Bins() == t.Lower() {
		fit.Run(t.Worker, fit.First, t.decreasing()) // Its steps are worth telling only where it settles the matter.
	} else {
		t.Offer(packing)
	}
	var forced pack.Packing
	if e := newEligibility(t.instance, p); p.Plain() && e.over == 0 && t.Lower() == e.bins && p.LargeKinds() > 0 && t.begin("triplet") {
		forced = triplet.Solve(t.Worker).Forced
	}
	if p.Plain() && kinds <= 10 && p.Items() > local.MostItems && t.begin("multiplicity") {
		multiplicity.Solve(t.Worker)
	}
	if p.Types == nil && !t.Overflowed() && t.begin("bounds") {
		t.Raise(bound.DFF(p))
	}
	if t.begin("mbs") {
		t.Offer(fit.Downsize(p, local.LeastSlack(p, t.Stopped)))
	}
	if p.Plain() && t.begin("local-search") {
		improve(t.Worker, 200_000, 0)
	}
	if t.Done() || t.Overflowed() && t.Upper() == scoreboard.NoPacking {
		return nil
	}
	t.noteTooLarge(t.needKinds())
	pool := &cutstock.Pool{}
	return t.race(func(worker *scoreboard.Worker, racer int) {
		(&gapCloser{Worker: worker, racer: racer, forced: forced, pool: pool}).close()
	})
}

// begin starts a method, unless the job is done.
func (t *task) begin(method string) bool {
	if t.Done() {
		return false
	}
	t.Begin(method)
	return true
}
