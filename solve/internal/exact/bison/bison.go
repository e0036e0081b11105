// Package bison is Scholl, Klein and Jürgens' hybrid: bounds, reduction, a dual
// tabu search, and a branch-and-bound that fills one bin at a time (survey, section 4).
package bison

import (
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
)

// MostItems keeps a move of the tabu search and a node of the tree, which each look at every item, short.
const MostItems = 10_000

// Solve closes the gap to the worker's packing. The tabu search and the tree take
// turns, with twice the work each time: the one goes on, and the other starts again.
func Solve(worker *scoreboard.Worker) {
	p, random := worker.Problem, worker.Random(21)
	worker.Offer(fit.Pack(p, fit.Best, fit.Decreasing(p)))
	worker.Raise(bound.DFF(p))
	worker.Raise(bound.L3(p, worker.Done))
	var tabu *dualTabu
	for work := 100 * p.Items() * p.Items(); !worker.Done(); work *= 2 {
		for until := worker.Meter.Spent() + work; !worker.Done() && worker.Meter.Spent() < until; {
			if tabu == nil || int64(len(tabu.bins)) >= worker.Upper() {
				tabu = newDualTabu(worker, random)
			}
			if tabu.search(until) {
				worker.Offer(local.Gather(tabu.bins))
			}
		}
		if !worker.Done() && branch(worker, work) {
			worker.Raise(scoreboard.Proof{Kind: reasons.Search, Bound: worker.Upper()})
		}
	}
}
