package scenario

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Weights is part of itemsets.Oracle, in which each scenario is a resource that a bin uses once.
func (s *Solver) Weights() []int64 { return s.weights }

// Limits holds every scenario to the objective.
func (s *Solver) Limits() []int64 { return slices.Repeat([]int64{itemsets.Objective}, s.scenarios) }

// Offset is nothing.
func (s *Solver) Offset() int64 { return 0 }

// Centre prices nothing.
func (s *Solver) Centre() []float64 { return make([]float64, len(s.weights)+s.scenarios) }

// appendLoads appends the weight of some items in each scenario to an empty list.
func (s *Solver) appendLoads(loads []int64, items []int) []int64 {
	loads = append(loads, make([]int64, s.scenarios)...)
	for _, item := range items {
		for _, k := range s.in[item] {
			loads[k] += s.weights[item]
		}
	}
	return loads
}

// Uses appends 1 for each scenario that a bin is used in, and 0 for the others.
func (s *Solver) Uses(into []int64, items, scenarios []int) []int64 {
	s.union.setUnion(s.sets, items)
	for _, k := range scenarios {
		into = append(into, s.union.count(k))
	}
	return into
}

// Declare names each item by its row.
func (s *Solver) Declare() *certificate.Tree {
	items := certify.Items(s.weights, nil)
	for item, kind := range s.kinds {
		items[item].Index = new(rulesOf(s.worker.Problem).Rows[kind])
	}
	return &certificate.Tree{Items: items}
}

// Prepaid is nothing.
func (s *Solver) Prepaid(int, []int64) int64 { return 0 }
