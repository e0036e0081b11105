package triplet

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// coreSearch packs a small residual exactly, by bin completion: each new bin takes the heaviest item left,
// and all bins together may waste only the slack.
type coreSearch struct {
	weights, count []int64
	kinds          []int
	capacity       int64
	// placed lists what the bins hold; an entry with no count closes a bin.
	placed []pack.Entry
	nodes  int
}

func newCoreSearch(p *pack.Problem) *coreSearch {
	part := p.AsPart()
	return &coreSearch{
		weights: part.Weights, count: part.Demands, kinds: part.Kinds, capacity: p.Capacity, nodes: coreNodes,
	}
}

// pack returns a packing that wastes at most slack, or nil. decided is false if the node budget ran out first.
func (c *coreSearch) pack(slack int64) (packing pack.Packing, decided bool) {
	if !c.openBin(slack) {
		return nil, c.nodes > 0
	}
	var items []pack.Entry
	for _, entry := range c.placed {
		if entry.Count > 0 {
			items = append(items, entry)
			continue
		}
		packing = append(packing, pack.Pattern{Count: 1, Items: pack.Tidy(items)})
		items = nil
	}
	return packing, true
}

func (c *coreSearch) openBin(slack int64) bool {
	first := slices.IndexFunc(c.count, func(n int64) bool { return n > 0 })
	if first < 0 {
		return true
	}
	var total int64
	for i, count := range c.count {
		total += count * c.weights[i]
	}
	c.add(first, 1)
	if c.fill(first, c.capacity-c.weights[first], total-c.weights[first], slack) {
		return true
	}
	c.drop(first)
	return false
}

// fill completes the open bin with the items at index from or later, which weigh rest in all.
func (c *coreSearch) fill(from int, free, rest, slack int64) bool {
	c.nodes--
	if c.nodes <= 0 {
		return false
	}
	for i := from; i < len(c.weights) && free > 0 && rest >= free-slack; i++ {
		weight := c.weights[i]
		rest -= c.count[i] * weight
		if weight > free || c.count[i] == 0 {
			continue
		}
		for copies := min(c.count[i], free/weight); copies > 0 && c.nodes > 0; copies-- {
			c.add(i, copies)
			if c.fill(i+1, free-copies*weight, rest, slack) {
				return true
			}
			c.drop(i)
		}
	}
	if free > slack {
		return false
	}
	c.placed = append(c.placed, pack.Entry{})
	if c.openBin(slack - free) {
		return true
	}
	c.placed = c.placed[:len(c.placed)-1]
	return false
}

func (c *coreSearch) add(i int, copies int64) {
	c.count[i] -= copies
	c.placed = append(c.placed, pack.Entry{Kind: c.kinds[i], Count: copies})
}

func (c *coreSearch) drop(i int) {
	c.count[i] += c.placed[len(c.placed)-1].Count
	c.placed = c.placed[:len(c.placed)-1]
}
