package solve

import (
	"fmt"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/chain"
	"github.com/binstep/binstep/solve/internal/cover"
	"github.com/binstep/binstep/solve/internal/job"
	"github.com/binstep/binstep/solve/internal/scenario"
	"github.com/binstep/binstep/solve/internal/words"
)

// mostCovered is the number of items up to which they each get a row of an LP.
const mostCovered = 3000

// needTables turns away scenarios or fragmentation on more items than their tables, or their plans, can hold.
func (t *task) needTables() error {
	const mostChained = 1_000_000
	switch p := t.Problem; {
	case p.Scenarios != nil && (p.Items() > 20_000 || p.Items()*int64(p.ScenarioCount) > scenario.MostCells):
		return fmt.Errorf("%d items in %s are past the limit of 20,000 items, or of %d items times scenarios", p.Items(), words.Count(int64(p.ScenarioCount), "scenario"), scenario.MostCells)
	case p.Fragments != nil && (max(p.Items(), bound.L1(p).Bound) > mostChained || p.Total().Capped() > 1<<61):
		return fmt.Errorf("with fragmentation, %d items are past the limit of 10^6 items or bins, or of 2^61 in total weight", p.Items())
	}
	return nil
}

// runCover is auto and branch-and-price for scenarios and fragmentation. Only auto anneals too.
func (t *task) runCover(anneals bool) error {
	if t.Problem.Scenarios != nil {
		t.Begin("approximation")
	} else {
		t.Begin("chains")
	}
	if t.prime(); t.Problem.Scenarios != nil && !t.Done() {
		t.Raise(t.scenarioBound(t.optimumBound))
	}
	if t.Done() {
		return nil
	}
	return t.race(func(j *job.Job, racer int) { coverUntilDone(j, racer, anneals) })
}

func coverUntilDone(j *job.Job, racer int, anneals bool) {
	var oracle cover.Oracle
	var best func() [][]int
	// stages has, for each of the first rounds, the shares of the heaviest items that bounds are taken from.
	stages := [][]int{nil, {100}}
	anneal, items := func(int) {}, int(j.Problem.Items())
	if j.Problem.Scenarios != nil {
		s := scenario.New(j)
		stages = [][]int{{70, 80, 85}, {90}, {94, 97, 100}}
		if oracle, best = s, s.Best; anneals {
			anneal = func(round int) {
				j.Begin("annealing")
				s.Anneal(min(20*items*items, 5000*items)<<min(round+2*(racer%2), 20), j.Random(uint64(round)))
			}
		}
	} else if s := chain.New(j, true); s.Cells() <= chain.MostCells {
		// The LP starts from the looser first packing: on tight short chains it is so degenerate that it stalls.
		first := s.Sets(j.Outcome().Packing)
		s.ShortChains()
		oracle, best = s, func() [][]int { return first }
	}
	var engine *cover.Engine
	for round := 0; !j.Done(); round++ {
		if anneal(round); oracle == nil || len(oracle.Weights()) > mostCovered {
			return
		}
		if j.Done() {
			return
		}
		if j.Begin("branch-and-price"); engine == nil {
			engine = cover.New(j, oracle, best())
		}
		if round >= len(stages) {
			engine.Dive(round)
			engine.Branch(10 << min(round-len(stages), 30))
			continue
		}
		for _, percent := range stages[round] {
			engine.RelaxFirst(len(oracle.Weights()) * percent / 100)
		}
		engine.Dive(round)
	}
}

func runFirstPacking(t *task) error {
	t.prime()
	return nil
}
