package methods

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/bound/reduce"
	"github.com/binstep/binstep/solve/internal/branchprice/cuts"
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
	"github.com/binstep/binstep/solve/internal/problem/balance"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/scenarios"
	"github.com/binstep/binstep/solve/internal/problem/skiving"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// A heuristic that is run by name with no deadline has to end by itself. These budgets grow with the items,
// so that a small instance ends at once, and are capped so that a large one ends within seconds.
const (
	// From manyItems on, a heuristic uses all the time until a deadline. With fewer it would only repeat itself.
	manyItems = 100
	// The local search gets tabuWork times the items squared, up to mostTabuWork, for each bin that it removes.
	tabuWork, mostTabuWork = 1000, 30_000_000
	// Annealing for scenarios gets annealMoves times the items squared, up to mostAnnealMoves for each item.
	annealMoves, mostAnnealMoves = 1000, 40_000
	// The genetic algorithm and weight annealing get improveWork times the items cubed, up to mostImproveWork.
	improveWork, mostImproveWork = 400, 500 * effort.Millisecond
	// The methods repack and grid get a millisecond for each of up to repackItems items, and beam gets beamWork.
	repackItems, beamWork = 3000, 20 * effort.Millisecond
	// Reshuffling and rebalancing get roundWork times the square of up to roundItems items.
	roundWork, roundItems = effort.Millisecond / 100, 300
)

// defaultEpsilon is the relative error of the method aptas, unless the options give one.
const defaultEpsilon = 0.5

// budget returns the work after which a heuristic gives up, which is brief unless a deadline will stop it.
func (t *Task) budget(brief int64) int64 {
	if t.HasDeadline() && t.Problem.Items() >= manyItems {
		return math.MaxInt
	}
	return brief
}

func (t *Task) repackBudget() int64 {
	return t.budget(min(t.Problem.Items(), repackItems) * effort.Millisecond)
}

func (t *Task) roundsBudget() int64 {
	items := min(t.Problem.Items(), roundItems)
	return t.budget(items * items * roundWork)
}

// always is the run of a method that never refuses.
func always(run func(*Task)) func(*Task) error {
	return func(t *Task) error {
		run(t)
		return nil
	}
}

// onWorker is always, for a method that needs only the worker.
func onWorker(run func(*scoreboard.Worker)) func(*Task) error {
	return always(func(t *Task) { run(t.Worker) })
}

// primed is the run of a search that starts from the quick bounds and first fit, if those leave a gap.
func primed(search func(*scoreboard.Worker)) func(*Task) error {
	return always(func(t *Task) {
		t.prime()
		if !t.Done() {
			search(t.Worker)
		}
	})
}

// improving is the run of a heuristic that goes on until it meets a bound, or the meter reaches some work.
func improving(search func(worker *scoreboard.Worker, until int64)) func(*Task) error {
	return always(func(t *Task) {
		t.prime()
		t.Raise(bound.DFF(t.Problem))
		t.Raise(bound.L3(t.Problem, t.Done))
		if items := t.Problem.Items(); !t.Done() {
			search(t.Worker, t.budget(min(mostImproveWork, improveWork*items*items*items)))
		}
	})
}

func (t *Task) prime() { variant.Prime(t.Variant, t.Worker) }

func (t *Task) modelSolver(name string) models.Solver {
	model := t.Variant.Models()[name]
	return models.Solver{Worker: t.Worker, Variant: t.Variant, Model: model, Instance: t.Instance, Backend: t.Backend}
}

func runBranchAndCut(t *Task) error {
	engine, err := t.Variant.Patterns.Relax(t.Worker)
	if engine != nil {
		cuts.Search(t.Worker, engine)
	}
	return err
}

func runReshuffle(t *Task) {
	t.prime()
	skiving.Reshuffle(t.Worker, t.roundsBudget())
}

func runRebalance(t *Task) error { return balance.Rebalance(t.Worker, t.roundsBudget()) }

func runAPTAS(t *Task) error { return scenarios.APTAS(t.Worker, cmp.Or(t.Epsilon, defaultEpsilon)) }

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

func runMultiplicity(t *Task) error {
	if kinds := len(t.Problem.Weights); kinds > multiplicity.MostKinds {
		return fmt.Errorf("it takes up to %d weights, and there are %d", multiplicity.MostKinds, kinds)
	}
	multiplicity.Solve(t.Worker)
	t.Variant.RaiseBounds(t.Worker)
	return nil
}

func runLocalSearch(t *Task) {
	t.prime()
	t.Raise(bound.DFF(t.Problem))
	items := min(t.Problem.Items(), mostTabuWork/tabuWork) // The cap keeps the square from overflowing.
	local.Run(t.Worker, int(t.budget(min(mostTabuWork, tabuWork*items*items))))
}

func runAnnealing(t *Task) {
	items := t.Problem.Items()
	scenarios.Anneal(t.Worker, int(t.budget(min(annealMoves*items*items, mostAnnealMoves*items))))
}

func runRepack(t *Task) {
	t.prime()
	t.Variant.Patterns.Repack(t.Worker, t.repackBudget())
}

func runGrid(t *Task) {
	t.prime()
	t.Raise(bound.DFF(t.Problem))
	if !t.Done() {
		binpacking.Grid(t.Worker, t.repackBudget())
	}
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
	work := t.budget(t.Problem.Items() * beamWork)
	for !t.Done() && !s.Exhausted() && t.Meter.Spent() < work {
		s.Widen()
	}
	return nil
}

func runLeastSlack(t *Task) {
	t.Variant.RaiseBounds(t.Worker)
	packing := t.Variant.Patterns.LeastSlack(t.Worker)
	fit.Tell(t.Worker, reasons.LeastSlack, packing)
	t.Offer(packing)
}

func runReduction(t *Task) {
	t.Variant.RaiseBounds(t.Worker)
	fixed := reduce.Traced(t.Worker, false)
	rest := t.Problem.Without(fixed)
	t.Raise(scoreboard.Proof{Kind: reasons.L3, Bound: bound.AfterFixing(fixed.Bins(), rest)})
	packed := fit.FirstDecreasing(rest)
	t.Trace.Fix(reasons.FirstFit, packed...)
	t.Offer(append(fixed, packed...))
}

func runFirstFitDecreasing(t *Task) {
	t.Variant.RaiseBounds(t.Worker)
	t.Variant.Patterns.TraceFirstFit(t.Worker)
}

func fitting(rule fit.Rule, order func(*Task) []pack.Entry) func(*Task) error {
	return always(func(t *Task) {
		t.Variant.RaiseBounds(t.Worker)
		fit.Run(t.Worker, rule, order(t))
	})
}

func decreasing(t *Task) []pack.Entry { return fit.Decreasing(t.Problem) }

// asGiven returns the items in the order of the input.
func asGiven(t *Task) []pack.Entry {
	order := make([]pack.Entry, len(t.Instance.Items))
	for kind := range t.Problem.Weights {
		for _, row := range t.Origin.Rows(kind) {
			order[row] = pack.Entry{Kind: kind, Count: t.Instance.Items[row].Count}
		}
	}
	return order
}
