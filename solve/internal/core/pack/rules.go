package pack

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
)

// Rules says what counts as a packing of a problem, and what it is worth.
type Rules interface {
	// Cost returns what the solvers minimise, or the largest int64 if it is more.
	Cost(p *Problem, packing Packing) int64
	// Objective turns a cost into the user's objective, and that back into the cost.
	Objective(cost int64) int64
	// LeavesItems reports whether a packing may leave items out.
	LeavesItems() bool
	// Load returns the weight that some items put in a bin, and AddsUp whether that is always their sum.
	Load(p *Problem, entries []Entry) arith.Wide
	AddsUp() bool
	// HasType reports whether a pattern may have this type, and Room what it then holds.
	HasType(p *Problem, binType int) bool
	Room(p *Problem, binType int) int64
	// Most is the heaviest load that such a bin can have. It is the Room, unless bins are filled past that.
	Most(p *Problem, binType int) int64
	// Fits reports whether a bin of a pattern may hold its items.
	Fits(p *Problem, pattern Pattern) bool
	// Afford fails if a packing uses more than there is.
	Afford(p *Problem, packing Packing) error
	// Spend lowers an instance's limit, or its BinTypes in place, by some bins.
	Spend(in *instances.Instance, binType int, bins int64)
}

// Whole is the rules for items that stay whole, in bins that each cost their type's price.
// Other rules embed it, and replace what differs.
type Whole struct{}

// Cost is part of Rules.
func (Whole) Cost(p *Problem, packing Packing) (cost int64) {
	for _, pattern := range packing {
		cost = arith.AddCapped(cost, arith.Product(pattern.Count, p.Types[pattern.Type].Cost).Capped())
	}
	return cost
}

// Objective is part of Rules.
func (Whole) Objective(cost int64) int64 { return cost }

// LeavesItems is part of Rules.
func (Whole) LeavesItems() bool { return false }

// Most is part of Rules.
func (Whole) Most(p *Problem, binType int) int64 { return p.Rules.Room(p, binType) }

// Load is part of Rules.
func (Whole) Load(p *Problem, entries []Entry) (load arith.Wide) {
	for _, entry := range entries {
		load = load.Add(arith.Product(p.Weights[entry.Kind], entry.Count))
	}
	return load
}

// AddsUp is part of Rules.
func (Whole) AddsUp() bool { return true }

// HasType is part of Rules.
func (Whole) HasType(p *Problem, binType int) bool { return binType >= 0 && binType < len(p.Types) }

// Room is part of Rules.
func (Whole) Room(p *Problem, binType int) int64 { return p.Types[binType].Capacity }

// Fits is part of Rules.
func (Whole) Fits(p *Problem, pattern Pattern) bool {
	load := p.Rules.Load(p, pattern.Items).Capped()
	return load <= p.Types[pattern.Type].Capacity && Pieces(pattern.Items) <= p.PieceLimit()
}

// Afford is part of Rules.
func (Whole) Afford(p *Problem, packing Packing) error {
	stock := slices.Clone(p.Types)
	for _, pattern := range packing {
		stock[pattern.Type].Available -= pattern.Count
		if stock[pattern.Type].Available < 0 {
			return fmt.Errorf("the bins of type %d are more than are available", pattern.Type)
		}
	}
	return nil
}

// Spend is part of Rules.
func (Whole) Spend(*instances.Instance, int, int64) {}

// Cost returns what the solvers minimise, or the largest int64 if it is more.
func (p *Problem) Cost(packing Packing) int64 { return p.Rules.Cost(p, packing) }

// Check fails unless every bin fits and is in stock, and every demand is met as the rules ask.
// It multiplies in 128 bits, so no count can wrap round to look right.
func (p *Problem) Check(packing Packing) error {
	left := slices.Clone(p.Demands)
	for _, pattern := range packing {
		if !takeExactly(left, pattern) {
			return fmt.Errorf("%d bins of %v are empty, or hold more than is demanded", pattern.Count, pattern.Items)
		}
		if !p.Rules.Fits(p, pattern) {
			return fmt.Errorf("%v does not fit a bin of type %d", pattern.Items, pattern.Type)
		}
	}
	kind := slices.IndexFunc(left, func(n int64) bool { return n != 0 })
	if kind >= 0 && !p.Rules.LeavesItems() {
		demand := p.Demands[kind]
		return fmt.Errorf("weight %d is packed %d times, not %d", p.Weights[kind], demand-left[kind], demand)
	}
	return p.Rules.Afford(p, packing)
}

// takeExactly lowers the demands by a pattern, and reports whether they held it.
func takeExactly(demands []int64, pattern Pattern) bool {
	for _, entry := range pattern.Items {
		if entry.Count <= 0 || arith.Widen(demands[entry.Kind]).Less(arith.Product(pattern.Count, entry.Count)) {
			return false
		}
		demands[entry.Kind] -= pattern.Count * entry.Count
	}
	return pattern.Count > 0 && len(pattern.Items) > 0
}
