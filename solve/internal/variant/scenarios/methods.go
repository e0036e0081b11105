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
	portfolio.Race(worker, func(racer *scoreboard.Worker, _ int) []portfolio.Task { return tasks(racer, anneals) })
}

// tasks lists annealing and branch-and-price.
func tasks(racer *scoreboard.Worker, anneals bool) (list []portfolio.Task) {
	s, items := scenario.New(racer), int(racer.Problem.Items())
	anneal := func() {
		for round := 0; !racer.Done(); round++ {
			s.Anneal(min(20*items*items, 5000*items)<<min(round, 20), racer.Random(uint64(round)))
		}
	}
	search := func() { cover.New(racer, s, s.Best()).Run(cover.Stages{{70, 80, 85}, {90}, {94, 97, 100}}) }
	if anneals {
		list = append(list, portfolio.Task{Method: "annealing", Share: 8, Run: anneal})
	}
	if items <= cover.MostItems {
		list = append(list, portfolio.Task{Method: "branch-and-price", Share: 16, Run: search})
	}
	return list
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
		portfolio.Share(inner, tasks(inner, true)...)
		return inner.Outcome().Packing
	})
	return nil
}
