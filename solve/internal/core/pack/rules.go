package pack

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/reasons"
)

// Rules says what counts as a packing of a problem, and what a packing costs. Package rules has each problem's.
type Rules interface {
	// Identity decides which rows of the input merge into one kind: those of equal weight and equal identity.
	// Two rows may share an identity only if exchanging their items never changes whether a bin is legal.
	Identity(row int) int

	// Cost returns what the solvers minimise, or the largest int64 if it is more.
	Cost(p *Problem, packing Packing) int64
	// Objective converts a cost to the user's objective value. It is its own inverse.
	Objective(cost int64) int64
	// LeavesItems reports whether a packing may leave items out.
	LeavesItems() bool
	// CheckLimits fails if a packing uses more bins, or more cuts, than there are.
	CheckLimits(p *Problem, packing Packing) error
	// Spend lowers an instance's limit, or its BinTypes in place, by some bins that have been used.
	Spend(in *instances.Instance, binType int, bins int64)

	// Load returns the weight that some items put in a bin, and AddsUp whether that is always their sum.
	Load(p *Problem, entries []Entry) arith.Wide
	AddsUp() bool
	// HasType reports whether a pattern may have this type, and Room returns the capacity that it then has.
	HasType(p *Problem, binType int) bool
	Room(p *Problem, binType int) int64
	// Most returns the heaviest load that such a bin can have. It is the Room, unless bins are filled past that.
	Most(p *Problem, binType int) int64
	// Fits reports whether a pattern is a legal bin.
	Fits(p *Problem, pattern Pattern) bool

	// ByWeight returns the bound on the number of bins that the total weight gives, and its kind of proof.
	ByWeight(p *Problem) (bins int64, reason string)
	// NextBest returns the best packing of a few items that weigh a whole number of bins but have no perfect packing.
	// It may call the caller's exact search, or search so many nodes itself. decided is false if the search gave up.
	NextBest(p *Problem, search SlackSearch, nodes int) (packing Packing, decided bool)
}

// SlackSearch looks for a packing whose bins leave at most some room in all. decided is false if it gave up.
type SlackSearch func(slack int64) (packing Packing, decided bool)

// Whole is the rules of bin packing: items stay whole, and each bin has the cost of its type.
// Other rules embed it, and replace what differs.
type Whole struct{}

// Identity is the same for all rows, so that rows of equal weight merge.
func (Whole) Identity(int) int { return 0 }

// Cost adds up the costs of the bins.
func (Whole) Cost(p *Problem, packing Packing) (cost int64) {
	for _, pattern := range packing {
		cost = arith.AddCapped(cost, arith.Product(pattern.Count, p.Types[pattern.Type].Cost).Capped())
	}
	return cost
}

// Objective is the cost itself.
func (Whole) Objective(cost int64) int64 { return cost }

// LeavesItems is false, since every item must be packed.
func (Whole) LeavesItems() bool { return false }

// CheckLimits compares the bins of each type with the stock.
func (Whole) CheckLimits(p *Problem, packing Packing) error {
	stock := slices.Clone(p.Types)
	for _, pattern := range packing {
		stock[pattern.Type].Available -= pattern.Count
		if stock[pattern.Type].Available < 0 {
			return fmt.Errorf("the bins of type %d are more than are available", pattern.Type)
		}
	}
	return nil
}

// Spend does nothing, since the bins are unlimited.
func (Whole) Spend(*instances.Instance, int, int64) {}

// Load adds up the weights.
func (Whole) Load(p *Problem, entries []Entry) (load arith.Wide) {
	for _, entry := range entries {
		load = load.Add(arith.Product(p.Weights[entry.Kind], entry.Count))
	}
	return load
}

// AddsUp is true, since every item takes room of its own.
func (Whole) AddsUp() bool { return true }

// HasType accepts any index into the problem's Types.
func (Whole) HasType(p *Problem, binType int) bool { return binType >= 0 && binType < len(p.Types) }

// Room is the capacity of the type.
func (Whole) Room(p *Problem, binType int) int64 { return p.Types[binType].Capacity }

// Most is the Room, which no load may exceed.
func (Whole) Most(p *Problem, binType int) int64 { return p.Rules.Room(p, binType) }

// Fits checks the capacity and the limit on pieces.
func (Whole) Fits(p *Problem, pattern Pattern) bool {
	load := p.Rules.Load(p, pattern.Items).Capped()
	return load <= p.Types[pattern.Type].Capacity && Pieces(pattern.Items) <= p.PieceLimit()
}

// ByWeight is the bound L1: the total weight over the capacity, rounded up.
func (Whole) ByWeight(p *Problem) (int64, string) { return p.Total().CeilDiv(p.Capacity), reasons.L1 }

// NextBest allows one more bin at a time, until the items fit.
func (Whole) NextBest(p *Problem, search SlackSearch, _ int) (Packing, bool) {
	for extra := int64(1); ; extra++ {
		if packing, decided := search(extra * p.Capacity); packing != nil || !decided {
			return packing, decided
		}
	}
}

// Cost returns what the solvers minimise, or the largest int64 if it is more.
func (p *Problem) Cost(packing Packing) int64 { return p.Rules.Cost(p, packing) }

// Check fails unless every bin fits and is in stock, and every demand is met as the rules ask.
// It multiplies in 128 bits, so that an overflow cannot make a wrong count look right.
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
	return p.Rules.CheckLimits(p, packing)
}

// takeExactly lowers the demands by a pattern, and reports whether they were large enough.
func takeExactly(demands []int64, pattern Pattern) bool {
	for _, entry := range pattern.Items {
		if entry.Count <= 0 || arith.Widen(demands[entry.Kind]).Less(arith.Product(pattern.Count, entry.Count)) {
			return false
		}
		demands[entry.Kind] -= pattern.Count * entry.Count
	}
	return pattern.Count > 0 && len(pattern.Items) > 0
}
