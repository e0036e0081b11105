package vectorpack

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/certify"
)

// Weights is part of itemsets.Oracle. Each scenario is a resource, which a bin uses once if it has any of its items.
func (s *Solver) Weights() []int64 { return s.weights }

// Limits says that the objective bounds every scenario's bin count.
func (s *Solver) Limits() []int64 { return slices.Repeat([]int64{itemsets.Objective}, s.scenarios) }

// Offset is zero, since no bin is fixed in advance.
func (s *Solver) Offset() int64 { return 0 }

// Centre returns all-zero dual prices, which are always feasible.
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

// Prepaid is zero, since Uses leaves nothing out.
func (s *Solver) Prepaid(int, []int64) int64 { return 0 }
