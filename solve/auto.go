package solve

import (
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/colgen"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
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
	t.noteTooLarge(t.needKinds())
	pool := &colgen.Pool{}
	return t.race(func(j *job.Job, racer int) { (&gapCloser{Job: j, racer: racer, forced: forced, pool: pool}).close() })
}

// begin starts a method, unless the job is done.
func (t *task) begin(method string) bool {
	if t.Done() {
		return false
	}
	t.Begin(method)
	return true
}
