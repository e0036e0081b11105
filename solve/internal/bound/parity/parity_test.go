package parity

import (
	"slices"
	"testing"

	"github.com/binstep/binstep/solve/internal/brute"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/knapsack/stock"
	"pgregory.net/rapid"
)

func refutes(p *pack.Problem, limits stock.Limits, cost int64) bool {
	return Refute(Question{Problem: p, Limits: limits, Cost: cost}, 1000, func() bool { return false }) != nil
}

// This is the package comment's example.
func TestRefutesACostThatNeedsHalfBins(t *testing.T) {
	p := pack.New(20, 10, 6).WithDemands([]int64{101, 101})
	p.Types = []pack.BinType{{Capacity: 20, Cost: 20, Available: 200}, {Capacity: 12, Cost: 12, Available: 200}}
	if !refutes(p, stock.Whole(p), 1616) {
		t.Error("the LP's value is not refuted")
	}
	if refutes(p, stock.Whole(p), 1620) {
		t.Error("the optimum is refuted")
	}
}

// The cost of a packing is possible under any stock limits that allow its bin counts.
func TestNeverRefutesAPacking(t *testing.T) {
	refuted := 0
	brute.Check(t, 1500, func(t *rapid.T) {
		p := brute.Problem(t, 9)
		p.Types = []pack.BinType{{Capacity: p.Capacity, Cost: p.Capacity}}
		for range brute.Spread(t, 0, 2, "more types") {
			capacity := brute.Spread(t, 1, p.Capacity, "capacity")
			cost := rapid.SampledFrom([]int64{capacity, brute.Spread(t, 0, 19, "any cost")}).Draw(t, "cost")
			p.Types = append(p.Types, pack.BinType{Capacity: capacity, Cost: cost})
		}
		counts, cost := firstFit(p, rapid.Permutation(brute.Expand(p)).Draw(t, "order"))
		limits := stock.Limits{Types: p.Types}
		for _, count := range counts {
			limits.Least = append(limits.Least, max(0, count-brute.Spread(t, 0, 1, "fewer")))
			limits.Most = append(limits.Most, count+brute.Spread(t, 0, 1, "more"))
		}
		if refutes(p, limits, cost) {
			t.Fatalf("%+v has a packing of cost %d in %+v", p, cost, limits)
		}
		if refutes(p, limits, cost-p.Capacity) {
			refuted++
		}
	})
	if refuted == 0 {
		t.Error("no lower cost was ever refuted")
	}
}

// firstFit packs some weights, and gives each bin the cheapest type that holds it.
func firstFit(p *pack.Problem, weights []int64) (counts []int64, cost int64) {
	var loads []int64
	for _, weight := range weights {
		if bin := slices.IndexFunc(loads, func(load int64) bool { return load+weight <= p.Capacity }); bin >= 0 {
			loads[bin] += weight
		} else {
			loads = append(loads, weight)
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
