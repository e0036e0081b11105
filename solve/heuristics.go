package solve

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/beam"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bpp"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/multiplicity"
	"github.com/binstep/binstep/solve/internal/reduce"
	"github.com/binstep/binstep/solve/internal/why"
	"github.com/binstep/binstep/solve/internal/words"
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
	t.traceBins(why.FirstFit, packing)
	t.Offer(packing)
	return nil
}

func runMultiplicity(t *task) error {
	if kinds := len(t.Problem.Weights); kinds > multiplicity.MostKinds {
		return fmt.Errorf("it takes up to %d weights, and there are %d", multiplicity.MostKinds, kinds)
	}
	multiplicity.Solve(t.Job)
	t.raiseQuickBounds()
	return nil
}

func (t *task) decreasing() []bpp.Entry { return fit.Decreasing(t.Problem) }

func (t *task) asGiven() []bpp.Entry {
	order := make([]bpp.Entry, len(t.instance.Items))
	for kind := range t.Problem.Weights {
		for _, row := range t.origin.Rows(kind) {
			order[row] = bpp.Entry{Kind: kind, Count: t.instance.Items[row].Count}
		}
	}
	return order
}

func fitting(rule fit.Rule, order func(*task) []bpp.Entry) func(*task) error {
	return func(t *task) error {
		t.raiseQuickBounds()
		fit.Run(t.Job, rule, order(t))
		return nil
	}
}

// traceBins tells a packing one pattern at a time.
func (t *task) traceBins(reason string, packing bpp.Packing) {
	for i := 0; t.Trace != nil && i < len(packing); i++ {
		t.Trace.Fix(reason, packing[i], false)
	}
}

func runLeastSlack(t *task) error {
	t.raiseQuickBounds()
	if packing := fit.Downsize(t.Problem, local.LeastSlack(t.Problem, t.Stopped)); packing != nil {
		fit.Tell(t.Job, why.LeastSlack, packing)
		t.Offer(packing)
	}
	return nil
}

func runReduction(t *task) error {
	t.raiseQuickBounds()
	fixed := reduce.Told(t.Job, false)
	rest := t.Problem.Without(fixed)
	t.Raise(job.Proof{Kind: why.L3, Bound: bound.AfterFixing(fixed.Bins(), rest)})
	packed := fit.Pack(rest, fit.First, fit.Decreasing(rest))
	t.traceBins(why.FirstFit, packed)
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
	improve(t.Job, min(30_000_000, 1000*items*items), 0)
	return nil
}

func runBeam(t *task) error {
	if t.prime(); t.Done() {
		return nil
	}
	s := beam.New(t.Job, t.Lower())
	if s == nil {
		return fmt.Errorf("it needs a few full patterns for each item, and %s do not give it that", words.Count(t.Lower(), "bin"))
	}
	// The effort is bounded as the local search's is, so that a heuristic ends without a deadline.
	for items := int(t.Problem.Items()); !t.Done() && !s.AtWidest() && s.Width() < items*items/4; {
		s.Widen()
	}
	return nil
}

// improve takes bins off the job's packing, until one takes more than this much work.
func improve(j *job.Job, work int, stream uint64) {
	random := j.Random(stream)
	for !j.Done() && j.Upper() > 2 && j.Problem.Plain() && j.Problem.Items() <= local.MostItems {
		best := j.Outcome()
		tabu := local.NewTabu(j.Problem, best.Packing, random)
		j.Trace.Backtrack(0)
		j.Trace.Remark(trace.Note, why.Attempt, best.Upper-1, int64(tabu.Pool()))
		packing := tabu.Search(work, func() bool { return j.Done() || j.Upper() < best.Upper })
		if packing == nil {
			return
		}
		fit.Tell(j, why.Swapped, packing)
		j.Offer(packing)
	}
}
