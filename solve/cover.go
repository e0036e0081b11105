package solve

import (
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/cover"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

func newEngine(worker *scoreboard.Worker) *cutstock.Engine {
	if worker.Problem.Types != nil {
		return cutstock.NewCounting(worker)
	}
	return cutstock.New(worker)
}

// runCover is auto and branch-and-price for scenarios and fragmentation. Only auto anneals too.
func (t *task) runCover(anneals bool) error {
	t.noteTooLarge(t.needItems(cover.MostItems))
	prepare := t.prepareChains
	if t.Problem.Scenarios != nil {
		prepare = func() func(*scoreboard.Worker, int) { return t.prepareScenarios(anneals) }
	}
	if work := prepare(); work != nil && !t.Done() {
		return t.race(work)
	}
	return nil
}

func (t *task) prepareScenarios(anneals bool) func(*scoreboard.Worker, int) {
	t.Begin("approximation")
	if t.prime(); !t.Done() {
		t.Raise(t.scenarioBound(t.optimumBound))
	}
	return func(worker *scoreboard.Worker, racer int) { coverScenarios(worker, racer, anneals) }
}

// coverScenarios takes turns between annealing and branch-and-price. Odd racers anneal longer.
func coverScenarios(worker *scoreboard.Worker, racer int, anneals bool) {
	s, items := scenario.New(worker), int(worker.Problem.Items())
	search := coverSearch{Worker: worker, oracle: s, first: s.Best, stages: [][]int{{70, 80, 85}, {90}, {94, 97, 100}}}
	for round := 0; !worker.Done(); round++ {
		if anneals {
			worker.Begin("annealing")
			s.Anneal(min(20*items*items, 5000*items)<<min(round+2*(racer%2), 20), worker.Random(uint64(round)))
		}
		if items > cover.MostItems {
			return
		}
		search.round(round)
	}
}

// prepareChains runs the heuristics. It returns nil for an instance too large for branch-and-price.
func (t *task) prepareChains() func(*scoreboard.Worker, int) {
	t.Begin("chains")
	if t.prime(); t.Done() {
		return nil
	}
	s := chain.New(t.Worker, true)
	// The LP starts from the looser first packing: on tight short chains it is so degenerate that it stalls.
	first := s.Sets(t.Outcome().Packing)
	covered := len(s.Weights()) <= cover.MostItems
	if t.packUncut(); covered && t.begin("branch-and-price") {
		s.AsStock()
	}
	if t.begin("chains") {
		s.ShortChains()
	}
	if !covered {
		return nil
	}
	return func(worker *scoreboard.Worker, _ int) {
		search := coverSearch{Worker: worker, oracle: chain.New(worker, true), first: func() [][]int { return first }, stages: [][]int{nil, {100}}}
		for round := 0; !worker.Done(); round++ {
			search.round(round)
		}
	}
}

// packUncut solves the plain problem, whose optimum bounds bins and cuts together, and starts from its packing.
func (t *task) packUncut() {
	plain := *t.Problem
	if plain.Fragments = nil; t.Done() || plain.Weights[0] > plain.Capacity {
		return
	}
	uncut := t.solveBriefly(&plain, 2)
	s := chain.New(t.Worker, false)
	t.Raise(chain.BoundFrom(t.Problem, uncut.Proof.Bound))
	s.Complete(s.Sets(uncut.Packing))
}

// coverSearch is branch-and-price on single items, a round at a time.
type coverSearch struct {
	*scoreboard.Worker
	oracle cover.Oracle
	// first gives the LP's first sets.
	first func() [][]int
	// stages has, for each of the first rounds, the percentages of the heaviest items that bounds are taken from.
	stages [][]int
	engine *cover.Engine
}

func (c *coverSearch) round(round int) {
	if c.Done() {
		return
	}
	if c.Begin("branch-and-price"); c.engine == nil {
		c.engine = cover.New(c.Worker, c.oracle, c.first())
	}
	c.engine.Round(round, c.stages)
}
