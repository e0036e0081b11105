package pack

import (
	"fmt"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
)

// Check fails unless every bin fits and is in stock, and every demand is met exactly.
// It multiplies in 128 bits, so no count can wrap round to look right.
func (p *Problem) Check(packing Packing) error {
	left, stock := slices.Clone(p.Demands), slices.Clone(p.Stock())
	for _, pattern := range packing {
		if !takeExactly(left, pattern) {
			return fmt.Errorf("%d bins of %v are empty, or hold more than is demanded", pattern.Count, pattern.Items)
		}
		if !p.Fits(pattern) {
			return fmt.Errorf("%v does not fit a bin of type %d", pattern.Items, pattern.Type)
		}
		if p.Types == nil {
			continue
		}
		stock[pattern.Type].Available -= pattern.Count
		if stock[pattern.Type].Available < 0 {
			return fmt.Errorf("the bins of type %d are more than are available", pattern.Type)
		}
	}
	if kind := slices.IndexFunc(left, func(n int64) bool { return n != 0 }); kind >= 0 {
		return fmt.Errorf("weight %d is packed %d times, not %d", p.Weights[kind], p.Demands[kind]-left[kind], p.Demands[kind])
	}
	if p.Fragments != nil {
		if _, limited := p.Fragments.spent(packing); limited > p.Fragments.Limit {
			return fmt.Errorf("%d is over the limit %d", limited, p.Fragments.Limit)
		}
	}
	return nil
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

// Fits reports whether one bin of a pattern holds its items. A chain must also reach its last bin.
func (p *Problem) Fits(pattern Pattern) bool {
	load, capacity := p.Fullest(pattern.Items), p.Capacity
	switch {
	case p.Fragments != nil:
		return load.CeilDiv(capacity) == int64(pattern.Type)+1
	case p.Types != nil:
		capacity = p.Types[pattern.Type].Capacity
	}
	return !arith.Widen(capacity).Less(load) && Pieces(pattern.Items) <= p.PieceLimit()
}
