package chain

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// AsStock treats chains as bars of one to four bins, which branchprice solves far faster than itemsets does. Its
// packings are valid as they are, but its dual prices give a bound only once checked against chains of every length.
func (s *Solver) AsStock() {
	if len(s.weights) == 0 || s.weights[0] > longestBar*s.problem.Capacity || !s.hasTable() {
		return
	}
	// Where bins are the objective, each better bound gives a new number of bins to try.
	for tries, asked := 0, int64(-1); tries < mostBinCounts && !s.worker.Done() && asked != s.wantedBins(); tries++ {
		asked = s.wantedBins()
		s.solveBars(asked)
	}
}

// wantedBins is the most bins that the items left by the reduction may take: the limit, or else the bound.
func (s *Solver) wantedBins() int64 {
	if s.rules.CountsBins {
		return s.worker.Lower() - s.paired.Bins()
	}
	return min(s.rules.Limit-s.paired.Bins(), mostUsed)
}

// bars returns the cutting stock problem for a number of bins that leaves some spare room. Items of weight 1 stand for
// that room, and a bin costs more than all cuts together, so the optimum has exactly those bins and the fewest cuts.
func (s *Solver) bars(spare int64) *pack.Problem {
	p := s.problem.Without(s.paired)
	p.Capacity, p.Weights = longestBar*p.Capacity, slices.Clip(p.Weights)
	p.Rules, p.Types = pack.Whole{}, nil
	if p.Weights[len(p.Weights)-1] > 1 {
		p.Add(1, 0)
	}
	p.Demands[len(p.Demands)-1] += spare
	for bins := int64(1); bins <= longestBar; bins++ {
		bar := pack.BinType{Capacity: bins * s.problem.Capacity, Cost: bins*s.binCost() - 1, Available: pack.Unlimited}
		p.Types = append(p.Types, bar)
	}
	return p
}

// binCost returns the cost of each bin of a bar, together with its cut.
func (s *Solver) binCost() int64 { return int64(len(s.weights)) + 2 }

func (s *Solver) solveBars(bins int64) {
	spare := bins*s.problem.Capacity - s.totalWeight
	var worker *scoreboard.Worker
	worker, release := scoreboard.New(s.worker.Context, s.bars(spare), nil, func(o scoreboard.Outcome) {
		if o.Packing != nil && o.Upper < (bins+2)*s.binCost() {
			s.Complete(s.Sets(o.Packing))
		}
		if s.worker.Done() {
			worker.Stop()
		}
	})
	defer release()
	worker.Offer(fit.Largest(worker.Problem))
	engine := branchprice.NewCounting(worker)
	if _, solved := engine.Converge(); solved {
		s.raiseBy(engine.Prices(), bins, spare)
	}
	for round := 0; round < barRounds && !worker.Done() && !s.worker.Done() && bins == s.wantedBins(); round++ {
		engine.Round(round)
	}
}
