package generate

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

const (
	coreItems    = 15 // the edges of K6
	coreVertices = 6
)

// core is 15 items that weigh three bins, have LP value 3, and need four.
type core struct {
	capacity int64
	weights  [coreItems]int64
	cuts     []cut
}

// newCore weights the edges of K6 with a random mix of its perfect matchings.
// Each vertex's star then weighs one bin, and half of every star is an LP
// solution of value 3. A mix that also packs into three bins is thrown away.
func newCore(random *rand.Rand) *core {
	matchings := perfectMatchings(1<<coreVertices - 1)
	for {
		c := &core{}
		for _, matching := range matchings {
			share := between(random, 1, 3) << random.IntN(7)
			if random.IntN(3) == 0 {
				continue
			}
			c.capacity += share
			for _, edge := range matching {
				c.weights[edge] += share
			}
		}
		slices.SortFunc(c.weights[:], func(a, b int64) int { return cmp.Compare(b, a) })
		if c.weights[coreItems-1] == 0 || c.fits(0, [3]int64{}) {
			continue
		}
		c.cuts = c.findCuts()
		if len(c.cuts) > 0 {
			return c
		}
	}
}

// perfectMatchings lists the matchings of the vertices in the mask, as edge numbers.
func perfectMatchings(vertices uint) [][]int {
	if vertices == 0 {
		return [][]int{nil}
	}
	var all [][]int
	low := bits.TrailingZeros(vertices)
	for high := low + 1; high < coreVertices; high++ {
		if vertices&(1<<high) == 0 {
			continue
		}
		for _, rest := range perfectMatchings(vertices &^ (1<<low | 1<<high)) {
			all = append(all, append(rest, high*(high-1)/2+low))
		}
	}
	return all
}

// fits reports whether the items from next on go into three bins with these loads.
func (c *core) fits(next int, loads [3]int64) bool {
	if next == coreItems {
		return true
	}
	for bin, load := range loads {
		if load+c.weights[next] > c.capacity || slices.Contains(loads[:bin], load) {
			continue
		}
		after := loads
		after[bin] += c.weights[next]
		if c.fits(next+1, after) {
			return true
		}
	}
	return false
}

// cut takes a piece off one core item.
type cut struct {
	item  int
	piece int64
}

// findCuts lists the cuts after which the 16 items fill three bins: beside one
// full bin, an overfull one hands its excess to the third, which lacks as much.
func (c *core) findCuts() []cut {
	sums := make([]int64, 1<<coreItems)
	for set := 1; set < len(sums); set++ {
		sums[set] = sums[set&(set-1)] + c.weights[bits.TrailingZeros(uint(set))]
	}
	var found []cut
	seen := map[cut]bool{}
	for full, sum := range sums {
		if sum != c.capacity {
			continue
		}
		rest := (len(sums) - 1) &^ full
		for overfull := rest; overfull > 0; overfull = (overfull - 1) & rest {
			excess := sums[overfull] - c.capacity
			for item, weight := range c.weights {
				option := cut{item, excess}
				if excess > 0 && weight > excess && overfull&(1<<item) != 0 && !seen[option] {
					seen[option] = true
					found = append(found, option)
				}
			}
		}
	}
	return found
}
