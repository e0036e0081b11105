package scenarios

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/cover"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/portfolio"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/scoreboard"
	"github.com/binstep/binstep/solve/internal/variant"
)

func (a answers) Auto(worker *scoreboard.Worker) { a.solve(worker, true) }

func (a answers) BranchAndPrice(worker *scoreboard.Worker) error {
	a.solve(worker, false)
	return nil
}

func (a answers) solve(worker *scoreboard.Worker, anneals bool) {
	portfolio.NoteRefusal(worker, worker.Problem.AdmitItems(cover.MostItems))
	worker.Begin("approximation")
	variant.Prime(a, worker)
	if !worker.Done() {
		worker.Raise(optimumBound(worker))
	}
	portfolio.Race(worker, func(racer *scoreboard.Worker, number int) []portfolio.Turn {
		return turns(racer, number, anneals)
	})
}

// turns alternates annealing and branch-and-price. Odd racers anneal longer.
func turns(racer *scoreboard.Worker, number int, anneals bool) []portfolio.Turn {
	s, items := scenario.New(racer), int(racer.Problem.Items())
	covered := items <= cover.MostItems
	anneal := func(round int) {
		s.Anneal(min(20*items*items, 5000*items)<<min(round+2*(number%2), 20), racer.Random(uint64(round)))
	}
	var engine *cover.Engine
	search := func(round int) {
		if engine == nil {
			engine = cover.New(racer, s, s.Best())
		}
		engine.Round(round, cover.Stages{{70, 80, 85}, {90}, {94, 97, 100}})
	}
	return []portfolio.Turn{
		{Method: "annealing", When: func(round int) bool { return anneals && (covered || round == 0) }, Run: anneal},
		{Method: "branch-and-price", When: portfolio.If(covered), Run: search},
	}
}

// VNS is the method vns.
func VNS(worker *scoreboard.Worker) {
	variant.Prime(Variant, worker)
	scenario.New(worker).VNS(500, worker.Random(0))
}

// Anneal is the method annealing.
func Anneal(worker *scoreboard.Worker) {
	variant.Prime(Variant, worker)
	worker.Raise(optimumBound(worker))
	items := int(worker.Problem.Items())
	scenario.New(worker).Anneal(min(1000*items*items, 40_000*items), worker.Random(0))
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
		portfolio.Repeat(inner, turns(inner, 0, true)...)
		return inner.Outcome().Packing
	})
	return nil
}
