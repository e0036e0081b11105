// Package bison is Scholl, Klein and Jürgens' BISON, as section 4 of Delorme, Iori and Martello's survey
// describes it: lower bounds, a reduction, a dual tabu search, and a branch-and-bound that fills one bin
// at a time. It assumes one bin size, and that only weights matter.
package bison

import (
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// Solve works until the bound meets the best packing. The tabu search and the tree take turns, with twice
// the work each time. The tabu search continues from where it was, and the tree starts again.
func Solve(worker *scoreboard.Worker) {
	p, random := worker.Problem, worker.Random(randomStream)
	worker.Offer(fit.Pack(p, fit.Best, fit.Decreasing(p)))
	worker.Raise(bound.DFF(p))
	worker.Raise(bound.L3(p, worker.Done))
	var tabu *dualTabu
	for work := firstWorkPerPair * p.Items() * p.Items(); !worker.Done(); work *= 2 {
		for until := worker.Meter.Spent() + work; !worker.Done() && worker.Meter.Spent() < until; {
			if tabu == nil || int64(len(tabu.bins)) >= worker.Upper() {
				tabu = newDualTabu(worker, random)
			}
			if tabu.search(until) {
				worker.Offer(local.PackingOf(tabu.bins))
			}
		}
		if !worker.Done() && branch(worker, work) {
			worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: worker.Upper()})
		}
	}
}
