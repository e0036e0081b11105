package balance

import (
	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/portfolio"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/knapsack/pricing"
	"github.com/binstep/binstep/solve/internal/problem/balance/makespan"
	"github.com/binstep/binstep/solve/internal/problem/binpacking"
	"github.com/binstep/binstep/solve/internal/problem/variant"
)

// search asks bin packing, at one capacity after another, whether the items fit the bins.
type search struct {
	*scoreboard.Worker
	// unit divides every load, so only its multiples are asked about.
	unit   int64
	onlyLP bool
	probes uint64
}

// searches returns two tasks. One climbs from the bound and waits for each answer, which makes it exact.
// The other looks for easier answers above it, so that a hard question does not hold the packing back.
func searches(worker *scoreboard.Worker, onlyLP bool, method string) []portfolio.Task {
	s := &search{Worker: worker, unit: worker.Problem.Unit(), onlyLP: onlyLP}
	isExact := branchprice.Admit(worker.Problem) == nil
	return []portfolio.Task{
		{Method: method, Share: variant.ExactShare, Exact: isExact, Run: s.climb},
		{Method: method, Share: roamShare, After: roamDelay, Run: s.roam},
	}
}

// middle returns the load halfway between low and the greatest load that improves on the incumbent.
func (s *search) middle(low int64) int64 { return low + (s.Upper()-s.unit-low)/s.unit/2*s.unit }

// climb tries the bound first, since that is so often the optimum, and then takes ever longer strides.
func (s *search) climb() {
	for stride := int64(0); !s.Done(); stride = min(2*stride+s.unit, s.Upper()) {
		capacity := min(s.Lower()+stride, s.middle(s.Lower()))
		s.probe(capacity, effort.Endless)
		if s.isOpen(capacity) {
			return // Bin packing has nothing more to try.
		}
	}
}

// roam bisects with little work for each question, and goes higher where it gets no answer. Then it doubles the work.
func (s *search) roam() {
	for work := int64(firstRoamWork); !s.Done(); work = arith.AddCapped(work, work) {
		for low := s.Lower() + s.unit; low < s.Upper() && !s.Done(); {
			capacity := s.middle(low)
			s.probe(capacity, work)
			if s.Upper() > capacity {
				low = max(capacity, s.Lower()) + s.unit
			}
		}
		if s.Lower()+s.unit >= s.Upper() {
			return // Only the bound itself is left to try, and climb is working on that.
		}
	}
}

func (s *search) isOpen(capacity int64) bool {
	return !s.Done() && s.Lower() <= capacity && capacity < s.Upper()
}

// probe works on the question for one capacity, until it is answered here or elsewhere.
func (s *search) probe(capacity, work int64) {
	scoreboard.Tell(s.Trace, steps.Probe{Capacity: capacity})
	s.probes++
	question := binpacking.Question{
		Problem: s.Problem.InBinsOf(capacity), Bins: makespan.Bins(s.Problem),
		Work: work, Wanted: func() bool { return s.isOpen(capacity) }, OnlyLP: s.onlyLP,
	}
	if work < effort.Endless {
		question.Seed = s.probes // The same question may come again.
	}
	question.Seed += s.Seed
	switch packing, refutation := question.Answer(s.Worker); {
	case packing != nil:
		s.Offer(packing)
	case refutation != nil:
		s.stretch(refutation)
		tooSmall := refutation.Problem.Capacity
		next := tooSmall + s.unit
		s.Raise(scoreboard.Proof{Kind: reasons.TooSmall, Bound: next, Threshold: tooSmall, Inner: refutation})
	}
}

// stretch extends a proof by dual values to the largest capacity at which the same values still prove it.
func (s *search) stretch(proof *scoreboard.Inner) {
	low, high := proof.Problem.Capacity, s.Upper()-s.unit
	if proof.Duals == nil || low >= high {
		return
	}
	p, bins := s.Problem, makespan.Bins(s.Problem)
	knapsack := &pricing.Knapsack{Capacity: high, Waste: high, Pieces: p.PieceLimit()}
	for kind, value := range proof.Duals {
		weight := p.Weights[kind]
		if pricing.Affordable(value, weight, high) < value {
			return
		}
		if value > 0 {
			limit := min(p.Demands[kind], high/weight)
			knapsack.Items = append(knapsack.Items, pricing.Item{Weight: weight, Value: value, Limit: limit, Pieces: 1})
		}
	}
	// The proof holds as long as no pattern's total dual value exceeds this.
	most := arith.Dot(proof.Duals, p.Demands).Sub(arith.Widen(1)).Div(bins)
	pricer := pricing.Pricer{Stopped: s.Stopped, Meter: s.Meter}
	pricer.Load(knapsack)
	for low < high {
		capacity := high - (high-low)/s.unit/2*s.unit
		if _, ceiling := pricer.Best(capacity, min(most, pricing.ValueLimit), false); ceiling <= most {
			low = capacity
		} else {
			high = capacity - s.unit
		}
	}
	if low > proof.Problem.Capacity {
		proof.Problem, proof.Bound, proof.LP = p.InBinsOf(low), bins+1, 0
	}
}
