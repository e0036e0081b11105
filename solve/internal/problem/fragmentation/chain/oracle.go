package chain

import (
	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// This file makes the Solver an itemsets.Oracle. An item longer than a bin fills whole bins, each with one cut, in any
// chain. Those bins and cuts are counted in advance, and only the rest of the item, its tail, is left to the LP.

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

// spent returns how much of the objective and of the limit every solution uses before any chain is chosen.
func (s *Solver) spent() (cost, limited int64) {
	cuts := forcedCuts(s.problem)
	return s.rules.Roles(s.paired.Bins()+cuts, cuts)
}

// Limits returns each resource's limit, less what is spent in advance.
func (s *Solver) Limits() []int64 {
	_, limited := s.spent()
	// Roles only swaps its arguments or leaves them, so it also maps objective and limit back to bins and cuts.
	bins, cuts := s.rules.Roles(itemsets.Objective, min(s.rules.Limit-limited, mostUsed))
	return []int64{binsUsed: bins, cutsMade: cuts}
}

// Offset returns the part of the objective that is spent in advance.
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

// Declare lists the items, and the heavier item of each pair that the reduction set aside.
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
