// Package scenarios is the problem in which one packing serves several scenarios,
// and the scenario that uses the most bins is to use as few as possible.
package scenarios

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/scenarios/vectorpack"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// Variant is what the problem supplies.
var Variant = &variant.Variant{Problem: instances.Scenarios, Solver: solver{}, Layout: layout{}, Words: words{}}

const (
	// Admit keeps to mostItems, and to mostCells items times scenarios, which is the size of a table of loads.
	mostItems, mostCells = 20_000, 4_000_000
	// mostAPTASScenarios keeps the approximation scheme's additive term, 2 + 2^d bins, meaningful.
	mostAPTASScenarios = 5
	// boundRounds is the rounds of branch-and-price that each scenario gets on its own.
	boundRounds = 4
	// The LP starts with the heaviest firstPercent of the items, since light items add little to its bound.
	firstPercent = 60
	// treeNodes is in effect no limit, since the portfolio pauses the search whenever its slice is over.
	treeNodes = 1 << 30
	// vnsRounds is the number of rounds without a better packing after which the method vns ends.
	vnsRounds = 500
	// The shares of auto's time go to annealing, the search for a proof, and the dives.
	annealShare, proofShare, diveShare = 8, 4, 2
)

type solver struct{ variant.SolverDefaults }

func (solver) Admit(p *pack.Problem) error {
	if count := vectorpack.Count(p); p.Items() > mostItems || p.Items()*int64(count) > mostCells {
		return fmt.Errorf("%d items in %s are past the limit of 20,000 items, or of %d items times scenarios",
			p.AllItems().Big(), prose.Count(count, "scenario"), mostCells)
	}
	return nil
}

func (solver) RaiseBounds(worker *scoreboard.Worker) { worker.Raise(quickBound(worker)) }

func (solver) OfferFirst(worker *scoreboard.Worker) { vectorpack.New(worker).Complete(nil) }

func (solver) Bounds() []variant.Bound {
	return []variant.Bound{
		variant.Slow("continuous", continuousBound),
		variant.Slow(reasons.DFF, quickBound),
		variant.Slow(reasons.Scenario, optimumBound),
	}
}

func continuousBound(worker *scoreboard.Worker) scoreboard.Proof {
	return vectorpack.Bound(worker, bound.L1)
}

func quickBound(worker *scoreboard.Worker) scoreboard.Proof {
	return vectorpack.Bound(worker, binpacking.QuickProof)
}

// optimumBound solves each scenario alone, as plain bin packing.
func optimumBound(worker *scoreboard.Worker) scoreboard.Proof {
	return vectorpack.Bound(worker, func(p *pack.Problem) scoreboard.Proof {
		return binpacking.SolveBriefly(worker.Context, p, boundRounds).Proof
	})
}

func (s solver) Auto(worker *scoreboard.Worker) { s.solve(worker, true) }

func (s solver) BranchAndPrice(worker *scoreboard.Worker) error {
	s.solve(worker, false)
	return nil
}

func (solver) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	if proof.Inner != nil {
		return binpacking.CertifyInner(worker, proof)
	}
	packer := vectorpack.New(worker)
	return variant.CertifyBy(itemsets.New(worker, packer, packer.Best(), 2), worker, proof.Bound)
}

func (s solver) solve(worker *scoreboard.Worker, anneals bool) {
	portfolio.NoteRefusal(worker, worker.Problem.AdmitItems(itemsets.MostItems))
	worker.Begin("approximation")
	variant.Prime(s, worker)
	if !worker.Done() {
		worker.Raise(optimumBound(worker))
	}
	team := &colgen.Team{}
	portfolio.Race(worker, func(racer *scoreboard.Worker) []portfolio.Task { return tasks(racer, team, anneals) })
}

// tasks lists annealing, dives and the proof. Each of the last two has an LP of its own.
func tasks(racer *scoreboard.Worker, team *colgen.Team, anneals bool) []portfolio.Task {
	packer := vectorpack.New(racer)
	annealing := portfolio.Task{Method: "annealing", Run: func() { packer.Anneal(math.MaxInt, racer.Random(0)) }}
	if anneals {
		annealing.Share = annealShare
	}
	if racer.Problem.Items() > itemsets.MostItems {
		return []portfolio.Task{annealing}
	}
	var prover *itemsets.Engine
	relaxed := false
	prove := func() {
		prover = itemsets.New(racer, packer, packer.Best(), 2)
		prover.Join(team)
		prover.Relax(firstPercent)
		relaxed = true
		for !racer.Done() {
			prover.Branch(treeNodes)
		}
	}
	promising := func() bool { return !relaxed || prover.Near() }
	dive := func() {
		for engine := itemsets.New(racer, packer, packer.Best(), 3); !racer.Done(); {
			engine.Dive()
		}
	}
	return []portfolio.Task{
		annealing,
		{Method: "branch-and-price", Share: proofShare, Exact: true, Promising: promising, Run: prove},
		{Method: "branch-and-price", Share: diveShare, Run: dive},
	}
}

// VNS is the method vns.
func VNS(worker *scoreboard.Worker) {
	variant.Prime(Variant, worker)
	vectorpack.New(worker).VNS(vnsRounds, worker.Random(0))
}

// Anneal is the method annealing, for so many moves.
func Anneal(worker *scoreboard.Worker, moves int) {
	variant.Prime(Variant, worker)
	worker.Raise(optimumBound(worker))
	vectorpack.New(worker).Anneal(moves, worker.Random(0))
}

// APTAS is the method aptas.
func APTAS(worker *scoreboard.Worker, epsilon float64) error {
	if count := vectorpack.Count(worker.Problem); count > mostAPTASScenarios {
		return fmt.Errorf("its work and its additive error grow as 2^d, so it takes up to %d scenarios, "+
			"and there are %d", mostAPTASScenarios, count)
	}
	Variant.RaiseBounds(worker)
	vectorpack.New(worker).APTAS(epsilon, func(rounded *pack.Problem) pack.Packing {
		inner, release := scoreboard.New(worker.Context, rounded, nil, nil)
		defer release()
		Variant.OfferFirst(inner)
		portfolio.Share(inner, tasks(inner, nil, true)...)
		return inner.Outcome().Packing
	})
	return nil
}
