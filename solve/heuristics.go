package solve

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/beam"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/reduce"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/trace"
)

func (t *task) raiseQuickBounds() {
	switch p := t.Problem; {
	case p.Types != nil:
		t.Raise(bound.Mix(p))
		return
	case p.Scenarios != nil:
		t.Raise(t.scenarioBound(dffBound))
		return
	case p.Fragments != nil:
		t.Raise(chain.Bound(p))
		return
	}
	t.Raise(bound.L1(t.Problem))
	t.Raise(bound.L2(t.Problem))
	if t.Problem.MostPieces > 0 {
		t.Raise(bound.Pieces(t.Problem))
	}
}

func runFirstFitDecreasing(t *task) error {
	if t.Problem.Types == nil {
		return fitting(fit.First, (*task).decreasing)(t)
	}
	t.raiseQuickBounds()
	packing := fit.Largest(t.Problem)
	t.traceBins(reasons.FirstFit, packing)
	t.Offer(packing)
	return nil
}

func runMultiplicity(t *task) error {
	if kinds := len(t.Problem.Weights); kinds > multiplicity.MostKinds {
		return fmt.Errorf("it takes up to %d weights, and there are %d", multiplicity.MostKinds, kinds)
	}
	multiplicity.Solve(t.Worker)
	t.raiseQuickBounds()
	return nil
}

func (t *task) decreasing() []pack.Entry { return fit.Decreasing(t.Problem) }

func (t *task) asGiven() []pack.Entry {
	order := make([]pack.Entry, len(t.instance.Items))
	for kind := range t.Problem.Weights {
		for _, row := range t.origin.Rows(kind) {
			order[row] = pack.Entry{Kind: kind, Count: t.instance.Items[row].Count}
		}
	}
	return order
}

func fitting(rule fit.Rule, order func(*task) []pack.Entry) func(*task) error {
	return func(t *task) error {
		t.raiseQuickBounds()
		fit.Run(t.Worker, rule, order(t))
		return nil
	}
}

// traceBins tells a packing one pattern at a time.
func (t *task) traceBins(reason string, packing pack.Packing) {
	for i := 0; t.Trace != nil && i < len(packing); i++ {
		t.Trace.Fix(reason, packing[i], false)
	}
}

func runLeastSlack(t *task) error {
	t.raiseQuickBounds()
	if packing := fit.Downsize(t.Problem, local.LeastSlack(t.Problem, t.Stopped)); packing != nil {
		fit.Tell(t.Worker, reasons.LeastSlack, packing)
		t.Offer(packing)
	}
	return nil
}

func runReduction(t *task) error {
	t.raiseQuickBounds()
	fixed := reduce.Told(t.Worker, false)
	rest := t.Problem.Without(fixed)
	t.Raise(scoreboard.Proof{Kind: reasons.L3, Bound: bound.AfterFixing(fixed.Bins(), rest)})
	packed := fit.Pack(rest, fit.First, fit.Decreasing(rest))
	t.traceBins(reasons.FirstFit, packed)
	t.Offer(append(fixed, packed...))
	return nil
}

func runLocalSearch(t *task) error {
	if err := t.needItems(local.MostItems); err != nil {
		return err
	}
	t.prime()
	t.Raise(bound.DFF(t.Problem))
	items := int(t.Problem.Items())
	improve(t.Worker, min(30_000_000, 1000*items*items), 0)
	return nil
}

func runBeam(t *task) error {
	if t.prime(); t.Done() {
		return nil
	}
	s := beam.New(t.Worker, t.Lower())
	if s == nil {
		return fmt.Errorf("it needs a few full patterns for each item, and %s do not give it that", prose.Count(t.Lower(), "bin"))
	}
	// The effort is bounded as the local search's is, so that a heuristic ends without a deadline.
	for items := int(t.Problem.Items()); !t.Done() && !s.AtWidest() && s.Width() < items*items/4; {
		s.Widen()
	}
	return nil
}

// improve takes bins off the job's packing, until one takes more than this much work.
func improve(worker *scoreboard.Worker, work int, stream uint64) {
	random := worker.Random(stream)
	for !worker.Done() && worker.Upper() > 2 && worker.Problem.Plain() && worker.Problem.Items() <= local.MostItems {
		best := worker.Outcome()
		tabu := local.NewTabu(worker.Problem, best.Packing, random)
		worker.Trace.Backtrack(0)
		worker.Trace.Remark(trace.Note, reasons.Attempt, best.Upper-1, int64(tabu.Pool()))
		packing := tabu.Search(work, func() bool { return worker.Done() || worker.Upper() < best.Upper })
		if packing == nil {
			return
		}
		fit.Tell(worker, reasons.Swapped, packing)
		worker.Offer(packing)
	}
}
