// Package pack is the solvers' view of an instance: interchangeable rows are merged into kinds,
// the kerf is folded into the sizes, and a packing is a list of repeated patterns.
package pack

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// Problem is a cutting stock problem. An index into Weights is called a kind.
type Problem struct {
	Capacity int64
	// Weights descend. Two are equal only if the Rules keep their rows apart, or a demand would pass 2^62.
	Weights []int64
	Demands []int64
	// Types is the stock. Capacity is that of its largest type.
	Types []BinType
	// MostPieces limits the items in a bin, unless it is 0.
	MostPieces int64
	Rules      Rules
	// Broken holds the assumptions that do not hold for this problem.
	Broken Assumptions
}

// BinType is one size of bin, with its cost and its stock.
type BinType struct {
	Capacity, Cost, Available int64
}

// Unlimited is the Available of stock that never runs out.
const Unlimited = math.MaxInt64

// Empty returns bin packing with no items yet.
func Empty(capacity int64) *Problem {
	return &Problem{Capacity: capacity, Types: []BinType{{capacity, 1, Unlimited}}, Rules: Whole{}}
}

// PieceLimit returns the most items that a bin may hold.
func (p *Problem) PieceLimit() int64 {
	if p.MostPieces == 0 {
		return Unlimited
	}
	return p.MostPieces
}

// WithDemands returns the same kinds with other demands, which may be zero.
func (p *Problem) WithDemands(demands []int64) *Problem {
	changed := *p
	changed.Demands = demands
	return &changed
}

// Without returns the problem that is left once a packing is taken out.
func (p *Problem) Without(packing Packing) *Problem {
	rest := p.WithDemands(slices.Clone(p.Demands))
	rest.Types = slices.Clone(p.Types)
	for _, pattern := range packing {
		rest.Take(pattern)
	}
	return rest
}

// Take lowers the demands and the stock by the bins of a pattern.
func (p *Problem) Take(pattern Pattern) {
	pattern.Take(p.Demands, 1)
	if p.Types[pattern.Type].Available != Unlimited {
		p.Types[pattern.Type].Available -= pattern.Count
	}
}

// Trim cuts patterns down to the demands and the stock, and drops those that do not fit.
// It returns what is left of them, and of the problem.
func (p *Problem) Trim(patterns Packing) (kept Packing, rest *Problem) {
	rest = p.Without(nil)
	for _, pattern := range patterns {
		if !p.Rules.Fits(p, pattern) {
			continue
		}
		for left := min(pattern.Count, rest.Types[pattern.Type].Available); left > 0; left -= pattern.Count {
			items := slices.Clone(pattern.Items)
			for i := range items {
				items[i].Count = min(items[i].Count, rest.Demands[items[i].Kind])
			}
			pattern.Items = Tidy(items)
			if len(pattern.Items) == 0 {
				break
			}
			pattern.Count = min(left, Repeats(pattern.Items, rest.Demands))
			rest.Take(pattern)
			kept = append(kept, pattern)
		}
	}
	return kept, rest
}

// AdmitItems refuses a problem with too many items for a method that takes them one by one.
func (p *Problem) AdmitItems(most int64) error {
	if p.Items() > most {
		return fmt.Errorf("it takes items one by one, up to %d, and there are %d", most, p.AllItems().Big())
	}
	return nil
}

// Items returns the number of items, or the largest int64 if there are more.
func (p *Problem) Items() int64 { return p.AllItems().Capped() }

// AllItems returns the number of items, even past 64 bits.
func (p *Problem) AllItems() (items arith.Wide) {
	for _, demand := range p.Demands {
		items = items.Add(arith.Widen(demand))
	}
	return items
}

// Total returns the weight of all items.
func (p *Problem) Total() arith.Wide { return arith.Dot(p.Weights, p.Demands) }

// Unit returns the greatest common divisor of the weights, which divides every load.
func (p *Problem) Unit() (unit int64) {
	for _, weight := range p.Weights {
		unit = arith.GCD(weight, unit)
	}
	return unit
}

// InBinsOf returns the same items as plain bin packing with a capacity.
func (p *Problem) InBinsOf(capacity int64) *Problem {
	plain := Empty(capacity)
	plain.Weights, plain.Demands = p.Weights, p.Demands
	return plain
}

// FirstAtMost returns the first kind that weighs at most limit, or len(Weights).
func (p *Problem) FirstAtMost(limit int64) int {
	weights := p.Weights
	return sort.Search(len(weights), func(kind int) bool { return weights[kind] <= limit })
}

// KindOf returns the kind that has exactly this weight.
func (p *Problem) KindOf(weight int64) (kind int, ok bool) {
	kind = p.FirstAtMost(weight)
	return kind, kind < len(p.Weights) && p.Weights[kind] == weight
}

// LargeKinds returns how many kinds weigh at least half the capacity.
func (p *Problem) LargeKinds() int { return p.FirstAtMost((p.Capacity - 1) / 2) }
