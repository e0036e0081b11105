package solve

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/search"
	"github.com/binstep/binstep/solve/internal/triplet"
)

func runTriplet(t *task) error {
	e := newEligibility(t.instance, t.Problem)
	checks := []Check{e.totalWeight(), e.largeItems()}
	if checks[0].OK && checks[1].OK {
		t.Raise(bound.L1(t.Problem))
		outcome := triplet.Solve(t.Worker)
		if t.Stopped() {
			return nil
		}
		checks = e.searchChecks(outcome)
	}
	for _, check := range checks {
		if !check.OK {
			return failed(check)
		}
	}
	return nil
}

// needItems turns away an instance with too many copies to handle one by one.
func (t *task) needItems(most int64) error {
	if t.Problem.Items() > most {
		return fmt.Errorf("it takes items one by one, up to %d, and there are %d", most, t.Problem.AllItems().Big())
	}
	return nil
}

// prime gives a search a bound and a packing to beat.
func (t *task) prime() {
	t.raiseQuickBounds()
	t.offerFirstPacking()
}

func (t *task) offerFirstPacking() {
	switch p := t.Problem; {
	case p.Scenarios != nil:
		scenario.New(t.Worker).Complete(nil)
	case p.Fragments != nil:
		chain.New(t.Worker, true).Complete(nil)
	default:
		t.Offer(fit.Largest(p))
	}
}

func runMTP(t *task) error {
	if err := t.needItems(search.MostItems); err != nil {
		return err
	}
	t.prime()
	t.Offer(fit.Pack(t.Problem, fit.Best, t.decreasing()))
	if t.Raise(bound.L3(t.Problem, t.Done)); !t.Done() {
		search.MTP(t.Worker)
	}
	return nil
}

func runBinCompletion(t *task) error {
	if err := t.needItems(search.MostItems); err != nil {
		return err
	}
	if t.prime(); !t.Done() {
		search.BinCompletion(t.Worker, math.MaxInt)
	}
	return nil
}

func (t *task) needKinds() error {
	if kinds := len(t.Problem.Weights); kinds > cutstock.MostKinds {
		return fmt.Errorf("its LP has a row for each weight, up to %d, and there are %d", cutstock.MostKinds, kinds)
	}
	return nil
}

// noteTooLarge keeps branch-and-price's refusal, if there is one, as the reason for an early end.
func (t *task) noteTooLarge(refusal error) {
	if refusal != nil {
		t.shortfall = "no exact method takes this job: for branch-and-price, " + refusal.Error()
	}
}

// relaxedEngine primes the task and solves its pattern LP. The engine is nil when there is nothing to search.
func (t *task) relaxedEngine() (*cutstock.Engine, error) {
	if err := t.needKinds(); err != nil {
		return nil, err
	}
	if t.prime(); t.Done() || t.Overflowed() {
		return nil, nil
	}
	engine := newEngine(t.Worker)
	engine.Relax()
	return engine, nil
}

func runBranchAndPrice(t *task) error {
	if t.Problem.IsVariant() {
		return t.runCover(false)
	}
	engine, err := t.relaxedEngine()
	if engine == nil {
		return err
	}
	for round := 0; !t.Done(); round++ {
		engine.Round(round)
	}
	return nil
}

func runPairCount(t *task) error {
	if check := newEligibility(t.instance, t.Problem).totalWeight(); !check.OK {
		return failed(check)
	}
	t.Raise(bound.L1(t.Problem))
	if failure := triplet.SolveByPairs(t.Worker); failure != "" && !t.Stopped() {
		return errors.New(failure)
	}
	return nil
}

func failed(check Check) error {
	return errors.New("the check " + check.ID + " fails (" + strings.TrimSuffix(check.Detail, ".") + ")")
}
