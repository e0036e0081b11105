package methods

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/exact/branchbound"
	"github.com/binstep/binstep/solve/internal/exact/multiplicity"
	"github.com/binstep/binstep/solve/internal/exact/triplet"
	"github.com/binstep/binstep/solve/internal/exact/triplet/eligibility"
	"github.com/binstep/binstep/solve/internal/heuristic/beam"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
	"github.com/binstep/binstep/solve/internal/heuristic/local"
	"github.com/binstep/binstep/solve/internal/methods/models"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/scenarios"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

func (t *Task) prime() { variant.Prime(t.Variant, t.Worker) }

func (t *Task) raiseBounds() { t.Variant.RaiseBounds(t.Worker) }

// patterned is for the methods that suit only such variants.
func (t *Task) patterned() variant.Patterned { return t.Variant.(variant.Patterned) }

func (t *Task) modelSolver(name string) models.Solver {
	model := t.Variant.Models()[name]
	return models.Solver{Worker: t.Worker, Variant: t.Variant, Model: model, Instance: t.Instance, Backend: t.Backend}
}

func runAuto(t *Task) { t.Variant.Auto(t.Worker) }

func runReflectPlus(t *Task) error { return t.modelSolver("reflect").ReflectPlus(t.patterned()) }

func runBranchAndPrice(t *Task) error { return t.Variant.BranchAndPrice(t.Worker) }

func runAPTAS(t *Task) error { return scenarios.APTAS(t.Worker, cmp.Or(t.Epsilon, 0.5)) }

func runTriplet(t *Task) error {
	e := eligibility.New(t.Instance, t.Problem)
	if err := eligibility.Refusal(e.TotalWeight(), e.LargeItems()); err != nil {
		return err
	}
	t.Raise(bound.ByWeight(t.Problem))
	outcome := triplet.Solve(t.Worker)
	if t.Stopped() {
		return nil
	}
	return eligibility.Refusal(e.Search(outcome)...)
}

func runPairCount(t *Task) error {
	if err := eligibility.Refusal(eligibility.New(t.Instance, t.Problem).TotalWeight()); err != nil {
		return err
	}
	t.Raise(bound.L1(t.Problem))
	failure := triplet.SolveByPairs(t.Worker)
	if failure != "" && !t.Stopped() {
		return errors.New(failure)
	}
	return nil
}

func runMTP(t *Task) {
	t.prime()
	t.Offer(fit.Pack(t.Problem, fit.Best, decreasing(t)))
	t.Raise(bound.L3(t.Problem, t.Done))
	if !t.Done() {
		branchbound.MTP(t.Worker)
	}
}

func runBinCompletion(t *Task) {
	t.prime()
	if !t.Done() {
		branchbound.BinCompletion(t.Worker)
	}
}

func runMultiplicity(t *Task) error {
	if kinds := len(t.Problem.Weights); kinds > multiplicity.MostKinds {
		return fmt.Errorf("it takes up to %d weights, and there are %d", multiplicity.MostKinds, kinds)
	}
	multiplicity.Solve(t.Worker)
	t.raiseBounds()
	return nil
}

func runLocalSearch(t *Task) {
	t.prime()
	t.Raise(bound.DFF(t.Problem))
	items := min(t.Problem.Items(), 10_000)
	local.Persist(t.Worker, int(t.patience(min(30_000_000, 1000*items*items))))
}

func runAnnealing(t *Task) {
	items := t.Problem.Items()
	scenarios.Anneal(t.Worker, int(t.patience(min(1000*items*items, 40_000*items))))
}

func runRepack(t *Task) {
	t.prime()
	variant.Repack(t.patterned(), t.Worker, t.patience(min(t.Problem.Items(), 3000)*effort.Millisecond))
}

func runGrid(t *Task) {
	t.prime()
	t.Raise(bound.DFF(t.Problem))
	if !t.Done() {
		binpacking.Refill(t.Worker, t.patience(min(t.Problem.Items(), 3000)*effort.Millisecond))
	}
}

// patience returns the effort after which a heuristic gives up. Without a deadline that is a brief one,
// since it has to end. With a deadline it uses the time, unless the items are so few that it would only repeat itself.
func (t *Task) patience(brief int64) int64 {
	const manyItems = 100
	if t.HasDeadline() && t.Problem.Items() >= manyItems {
		return math.MaxInt
	}
	return brief
}

func runBeam(t *Task) error {
	t.prime()
	if t.Done() {
		return nil
	}
	s := beam.New(t.Worker, t.Lower(), beam.Few, &beam.Team{})
	if s == nil {
		s = beam.New(t.Worker, t.Lower(), beam.Many, &beam.Team{})
	}
	if s == nil {
		bins := prose.Count(t.Lower(), "bin")
		return fmt.Errorf("it needs a few full patterns for each item, and %s do not give it that", bins)
	}
	work := t.patience(20 * t.Problem.Items() * effort.Millisecond)
	for !t.Done() && !s.Exhausted() && t.Meter.Spent() < work {
		s.Widen()
	}
	return nil
}

func runLeastSlack(t *Task) {
	t.raiseBounds()
	packing := variant.LeastSlack(t.patterned(), t.Worker)
	fit.Tell(t.Worker, reasons.LeastSlack, packing)
	t.Offer(packing)
}

func runReduction(t *Task) {
	t.raiseBounds()
	fixed := reduce.Told(t.Worker, false)
	rest := t.Problem.Without(fixed)
	t.Raise(scoreboard.Proof{Kind: reasons.L3, Bound: bound.AfterFixing(fixed.Bins(), rest)})
	packed := fit.FirstDecreasing(rest)
	t.Trace.Fix(reasons.FirstFit, packed...)
	t.Offer(append(fixed, packed...))
}

func runFirstFitDecreasing(t *Task) {
	t.raiseBounds()
	t.patterned().FirstFit(t.Worker)
}

func fitting(rule fit.Rule, order func(*Task) []pack.Entry) func(*Task) error {
	return always(func(t *Task) {
		t.raiseBounds()
		fit.Run(t.Worker, rule, order(t))
	})
}

func decreasing(t *Task) []pack.Entry { return fit.Decreasing(t.Problem) }

func asGiven(t *Task) []pack.Entry {
	order := make([]pack.Entry, len(t.Instance.Items))
	for kind := range t.Problem.Weights {
		for _, row := range t.Origin.Rows(kind) {
			order[row] = pack.Entry{Kind: kind, Count: t.Instance.Items[row].Count}
		}
	}
	return order
}
