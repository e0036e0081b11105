package parity

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/stock"
)

func refutes(p *pack.Problem, market stock.Market, cost int64) bool {
	return Refute(Question{Problem: p, Market: market, Cost: cost}, 1000, func() bool { return false })
}

// The LP pairs each weight with itself, 50½ times. Whole bins put the two odd items together, with room to spare.
func TestRefutesACostThatNeedsHalfBins(t *testing.T) {
	p := &pack.Problem{Capacity: 20, Weights: []int64{10, 6}, Demands: []int64{101, 101},
		Types: []pack.BinType{{Capacity: 20, Cost: 20, Available: 200}, {Capacity: 12, Cost: 12, Available: 200}}}
	if market := stock.Whole(p); !refutes(p, market, 1616) || refutes(p, market, 1620) {
		t.Errorf("1616 is the LP's value and 1620 the optimum; refuted: %v and %v", refutes(p, market, 1616), refutes(p, market, 1620))
	}
}

// Each round packs at random, so the cost of that packing is possible in any market around its counts.
func TestNeverRefutesAPacking(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 31))
	refuted := 0
	for range brute.Rounds(1500) {
		p := brute.Random(random, 9)
		p.Types = []pack.BinType{{Capacity: p.Capacity, Cost: p.Capacity}}
		for range random.IntN(3) {
			capacity := 1 + random.Int64N(p.Capacity)
			p.Types = append(p.Types, pack.BinType{Capacity: capacity, Cost: []int64{capacity, random.Int64N(20)}[random.IntN(2)]})
		}
		counts, cost := randomPacking(p, random)
		market := stock.Market{Types: p.Types}
		for _, count := range counts {
			market.Least, market.Most = append(market.Least, max(0, count-random.Int64N(2))), append(market.Most, count+random.Int64N(2))
		}
		if refutes(p, market, cost) {
			t.Fatalf("%+v has a packing of cost %d in %+v", p, cost, market)
		}
		if refutes(p, market, cost-p.Capacity) {
			refuted++
		}
	}
	if refuted == 0 {
		t.Error("no lower cost was ever refuted")
	}
}

// randomPacking packs by first fit in a random order, and gives each bin the cheapest type that holds it.
func randomPacking(p *pack.Problem, random *rand.Rand) (counts []int64, cost int64) {
	weights := brute.Expand(p)
	var loads []int64
	for _, i := range random.Perm(len(weights)) {
		if bin := slices.IndexFunc(loads, func(load int64) bool { return load+weights[i] <= p.Capacity }); bin >= 0 {
			loads[bin] += weights[i]
		} else {
			loads = append(loads, weights[i])
		}
	}
	counts = make([]int64, len(p.Types))
	for _, load := range loads {
		cheapest := 0
		for t, binType := range p.Types {
			if binType.Capacity >= load && binType.Cost < p.Types[cheapest].Cost {
				cheapest = t
			}
		}
		counts[cheapest]++
		cost += p.Types[cheapest].Cost
	}
	return counts, cost
}
