package chain

import (
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// The solver is a itemsets.Oracle. An item longer than a bin fills whole bins, each with
// one cut, in whatever chain it is. Those are spent at the outset, and only its tail is left to the LP.

// The two resources.
const (
	binsUsed = iota
	cutsMade
)

// mostUsed is more bins, and more cuts, than a packing within the limit of 10^6 items and bins can have.
const mostUsed = 1 << 24

// Weights is part of itemsets.Oracle.
func (s *Solver) Weights() []int64 { return s.weights }

// tails returns what some items weigh beyond the whole bins that each must fill.
func (s *Solver) tails(items ...int) (load int64) {
	for _, item := range items {
		load += (s.weights[item]-1)%s.problem.Capacity + 1
	}
	return load
}

// spent returns what every solution has, of the objective and of the limit, before any chain is chosen.
func (s *Solver) spent() (cost, limited int64) {
	cuts := forcedCuts(s.problem)
	return s.rules.Roles(s.paired.Bins()+cuts, cuts)
}

// Limits leaves out what is spent.
func (s *Solver) Limits() []int64 {
	_, limited := s.spent()
	// Roles only swaps, so it also turns roles back into bins and cuts.
	bins, cuts := s.rules.Roles(itemsets.Objective, min(s.rules.Limit-limited, mostUsed))
	return []int64{binsUsed: bins, cutsMade: cuts}
}

// Offset is what is spent of the objective.
func (s *Solver) Offset() int64 {
	cost, _ := s.spent()
	return cost
}

// Centre prices each item at its share of a bin.
func (s *Solver) Centre() (prices []float64) {
	for item := range s.weights {
		prices = append(prices, float64(s.tails(item))/float64(s.problem.Capacity))
	}
	return append(prices, 1, 0)
}

// Uses appends a chain's bins or cuts.
func (s *Solver) Uses(into []int64, items, resources []int) []int64 {
	bins := arith.CeilDiv(s.tails(items...), s.problem.Capacity)
	amounts := [...]int64{binsUsed: bins, cutsMade: max(0, bins-1)}
	for _, resource := range resources {
		into = append(into, amounts[resource])
	}
	return into
}

// Declare lists the items, and the heavier of each two that the reduction has paired.
func (s *Solver) Declare() *certificate.Tree {
	tree := &certificate.Tree{Items: certify.Items(s.weights, nil)}
	for _, pair := range s.paired {
		heavier := certificate.Item{Weight: s.problem.Weights[pair.Items[0].Kind], Count: pair.Count}
		tree.Paired = append(tree.Paired, heavier)
	}
	return tree
}

// Prepaid is the price of the whole bins that an item fills, each with its cut.
func (s *Solver) Prepaid(item int, prices []int64) int64 {
	return (s.weights[item] - 1) / s.problem.Capacity * (prices[binsUsed] + prices[cutsMade])
}
