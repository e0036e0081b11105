package scenarios

import (
	"fmt"
	"math"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/scenarios/scenario"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

func (a answers) Auto(worker *scoreboard.Worker) { a.solve(worker, true) }

func (a answers) BranchAndPrice(worker *scoreboard.Worker) error {
	a.solve(worker, false)
	return nil
}

func (answers) Certify(worker *scoreboard.Worker, proof scoreboard.Proof) (scoreboard.Proof, error) {
	if proof.Inner != nil {
		return binpacking.CertifyInner(worker, proof)
	}
	s := scenario.New(worker)
	return variant.CertifyBy(itemsets.New(worker, s, s.Best(), 2), worker, proof.Bound)
}

func (a answers) solve(worker *scoreboard.Worker, anneals bool) {
	portfolio.NoteRefusal(worker, worker.Problem.AdmitItems(itemsets.MostItems))
	worker.Begin("approximation")
	variant.Prime(a, worker)
	if !worker.Done() {
		worker.Raise(optimumBound(worker))
	}
	team := &colgen.Team{}
	portfolio.Race(worker, func(racer *scoreboard.Worker) []portfolio.Task { return tasks(racer, team, anneals) })
}

// tasks lists annealing, dives and the proof. Each of the last two has an LP of its own.
func tasks(racer *scoreboard.Worker, team *colgen.Team, anneals bool) []portfolio.Task {
	s := scenario.New(racer)
	annealing := portfolio.Task{Method: "annealing", Run: func() { s.Anneal(math.MaxInt, racer.Random(0)) }}
	if anneals {
		annealing.Share = 8
	}
	if racer.Problem.Items() > itemsets.MostItems {
		return []portfolio.Task{annealing}
	}
	var prover *itemsets.Engine
	relaxed := false
	prove := func() {
		prover = itemsets.New(racer, s, s.Best(), 2)
		prover.Join(team)
		prover.Relax(60)
		relaxed = true
		for !racer.Done() {
			prover.Branch(1 << 30)
		}
	}
	promising := func() bool { return !relaxed || prover.Near() }
	dive := func() {
		for engine := itemsets.New(racer, s, s.Best(), 3); !racer.Done(); {
			engine.Dive()
		}
	}
	return []portfolio.Task{
		annealing,
		{Method: "branch-and-price", Share: 4, Exact: true, Promising: promising, Run: prove},
		{Method: "branch-and-price", Share: 2, Run: dive},
	}
}

// VNS is the method vns.
func VNS(worker *scoreboard.Worker) {
	variant.Prime(Variant, worker)
	scenario.New(worker).VNS(500, worker.Random(0))
}

// Anneal is the method annealing, for so many moves.
func Anneal(worker *scoreboard.Worker, moves int) {
	variant.Prime(Variant, worker)
	worker.Raise(optimumBound(worker))
	scenario.New(worker).Anneal(moves, worker.Random(0))
}

// APTAS is the method aptas.
func APTAS(worker *scoreboard.Worker, epsilon float64) error {
	// Past this the scheme's additive term, 2 + 2^d bins, stops meaning anything.
	const mostScenarios = 5
	if count := scenario.Count(worker.Problem); count > mostScenarios {
		return fmt.Errorf("its work and its additive error grow as 2^d, so it takes up to %d scenarios, "+
			"and there are %d", mostScenarios, count)
	}
	Variant.RaiseBounds(worker)
	scenario.New(worker).APTAS(epsilon, func(rounded *pack.Problem) pack.Packing {
		inner, release := scoreboard.New(worker.Context, rounded, nil, nil)
		defer release()
		Variant.OfferFirst(inner)
		portfolio.Share(inner, tasks(inner, nil, true)...)
		return inner.Outcome().Packing
	})
	return nil
}
