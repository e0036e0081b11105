package fit

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Largest is first fit decreasing for several bin types: it fills the largest bins in stock, and then moves each bin's
// items to the cheapest bin that holds them. It returns nil if the stock runs out.
func Largest(p *pack.Problem) pack.Packing {
	packing, rest := pack.Packing{}, p.Without(nil)
	for _, t := range TypesBy(p, func(a, b pack.BinType) int { return cmp.Compare(b.Capacity, a.Capacity) }) {
		heaviest := slices.IndexFunc(rest.Demands, func(demand int64) bool { return demand > 0 })
		if heaviest < 0 || p.Weights[heaviest] > p.Types[t].Capacity {
			break
		}
		packing = append(packing, FillType(rest, t)...)
	}
	if rest.Items() > 0 {
		return nil
	}
	return Downsize(p, packing)
}

// FillType is first fit decreasing into the bins of one type, for as long as they are in stock. It passes over the
// items that are too long, and takes the bins that it returns out of the problem.
func FillType(rest *pack.Problem, t int) (packing pack.Packing) {
	one, left := *rest, rest.Types[t].Available
	one.Capacity = rest.Types[t].Capacity
	for _, pattern := range FirstDecreasing(&one) {
		pattern.Count, pattern.Type = min(pattern.Count, left), t
		if pattern.Count > 0 {
			rest.Take(pattern)
			packing = append(packing, pattern)
			left -= pattern.Count
		}
	}
	return packing
}

// TypesBy returns the indices of a problem's bin types, in a stable sorted order.
func TypesBy(p *pack.Problem, compare func(a, b pack.BinType) int) []int {
	order := make([]int, len(p.Types))
	for t := range order {
		order[t] = t
	}
	slices.SortStableFunc(order, func(a, b int) int { return compare(p.Types[a], p.Types[b]) })
	return order
}

// Downsize gives each bin of a packing, heaviest first, the cheapest type that is still in stock and holds its load.
// No other assignment of types costs less.
func Downsize(p *pack.Problem, packing pack.Packing) (moved pack.Packing) {
	if len(packing) == 0 {
		return packing
	}
	packing, stock := slices.Clone(packing), slices.Clone(p.Types)
	slices.SortStableFunc(packing, func(a, b pack.Pattern) int {
		return cmp.Compare(p.Load(b.Items), p.Load(a.Items))
	})
	cheapest := TypesBy(p, func(a, b pack.BinType) int {
		return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Capacity, b.Capacity))
	})
	for _, pattern := range packing {
		load := p.Load(pattern.Items)
		for _, t := range cheapest {
			if count := min(pattern.Count, stock[t].Available); count > 0 && stock[t].Capacity >= load {
				moved = append(moved, pack.Pattern{Count: count, Items: pattern.Items, Type: t})
				pattern.Count -= count
				stock[t].Available -= count
			}
		}
	}
	return moved
}
