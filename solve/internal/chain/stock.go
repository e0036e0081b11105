package chain

import (
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/cover"
	"github.com/binstep/binstep/solve/internal/cutstock"
	"github.com/binstep/binstep/solve/internal/fit"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// longestBar is the most bins in a chain that AsStock knows of. Good solutions are nearly all short chains.
const longestBar = 4

// AsStock treats chains as bars of one to four bins, which package cutstock handles
// far faster than cover does. Its packings are the worker's too; its prices give a
// bound only after cutsNeeded has held them against chains of every length.
func (s *Solver) AsStock() {
	if len(s.weights) == 0 || s.weights[0] > longestBar*s.problem.Capacity || !s.hasTable() {
		return
	}
	// Where bins are the objective, each better bound is a new number of bins to ask about.
	for tries, asked := 0, int64(-1); tries < 8 && !s.worker.Done() && asked != s.wantedBins(); tries++ {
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

// bars is the stock problem for so many bins. Items of weight 1 stand for the
// room to spare, and a bin costs more than all cuts, so its optimum has just those bins and the fewest cuts.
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

// binCost is what a bar pays for each bin and its cut.
func (s *Solver) binCost() int64 { return int64(len(s.weights)) + 2 }

func (s *Solver) totalWeight() (total int64) {
	for _, weight := range s.weights {
		total += weight
	}
	return total
}

func (s *Solver) solveBars(bins int64) {
	const rounds = 3
	spare := bins*s.problem.Capacity - s.totalWeight()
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
	engine := cutstock.NewCounting(worker)
	if _, solved := engine.Converge(); solved {
		s.raiseBy(engine.Prices(), bins, spare)
	}
	for round := 0; round < rounds && !worker.Done() && !s.worker.Done() && bins == s.wantedBins(); round++ {
		engine.Round(round)
	}
}

// raiseBy raises the worker's bound by the bars' prices, of which the last is that of a unit of spare room.
func (s *Solver) raiseBy(prices []float64, bins, spare int64) {
	capacity, limit := s.problem.Capacity, s.rules.Limit
	cutsNeeded, fewest := s.cutsNeeded(prices, spare), arith.CeilDiv(s.totalWeight(), capacity)
	if cutsNeeded == nil {
		return
	}
	if !s.rules.CountsBins {
		s.worker.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: min(cutsNeeded(fewest), cutsNeeded(bins))})
		return
	}
	// Chains that waste more than the spare room were left out, and more bins would allow them.
	needed := bins
	most := s.worker.Upper() - s.paired.Bins()
	for needed < most && cutsNeeded(needed) > limit && (needed == bins || spare >= capacity-1) {
		needed++
	}
	s.worker.Raise(scoreboard.Proof{Kind: reasons.Model, Bound: needed + s.paired.Bins()})
}

// cutsNeeded returns a bound on the cuts of a solution with just so
// many bins, none of whose chains wastes over spare; or nil.
//
// In integers, each chain's items and waste are worth at least some loss less than its
// bins. Summed over a solution, that limits its chains, and its cuts are its bins less its chains.
func (s *Solver) cutsNeeded(prices []float64, spare int64) func(bins int64) int64 {
	const scale = 1 << 24
	capacity, binPrice := s.problem.Capacity, scale*s.binCost()
	// Within these limits no sum can overflow.
	wastePrice := arith.Truncate(scale*prices[len(prices)-1], binPrice/capacity)
	p := &pricer{Solver: s, capacity: capacity, binPrice: binPrice, loads: s.weights}
	var worth int64
	for _, kind := range s.kinds {
		value := arith.Truncate(scale*prices[kind], longestBar*binPrice)
		p.groups = append(p.groups, cover.Group{Value: value})
		worth += value
	}
	loss := binPrice
	for _, surplus := range p.fillTable(func(room int64) int64 {
		if room > spare {
			return math.MinInt64 / 2
		}
		return room * wastePrice
	}) {
		loss = min(loss, -surplus)
	}
	if loss <= 0 {
		return nil
	}
	total := s.totalWeight()
	return func(bins int64) int64 {
		return bins - max(0, bins*binPrice-worth-(bins*capacity-total)*wastePrice)/loss
	}
}
