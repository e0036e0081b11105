package generate

import (
	"cmp"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/instances"
)

// augmented is a core with triplets added. When a triplet is added, no earlier items complete its large item's bin.
type augmented struct {
	core     *core
	capacity int64
	weights  []int64
	// reachable has bit s set when some of the items weigh s, for s below capacity/2.
	reachable *big.Int
	// used holds the remainders of the large items, which stay distinct.
	used map[int64]bool
	// spread is the number of different even parts that addTriplet chooses from.
	spread int64
}

func newAugmented(triplets int, random *rand.Rand) *augmented {
	c := newCore(random)
	a := &augmented{core: c, capacity: c.capacity, weights: slices.Clone(c.weights[:]), spread: 16 << random.IntN(4)}
	a.rebuild()
	for range triplets {
		for !a.addTriplet(random) {
			a.double()
		}
	}
	return a
}

func (a *augmented) double() {
	a.capacity *= 2
	for i := range a.weights {
		a.weights[i] *= 2
	}
	a.rebuild()
}

func (a *augmented) rebuild() {
	a.reachable = big.NewInt(1)
	a.used = map[int64]bool{}
	for _, weight := range a.weights {
		a.note(weight)
	}
}

func (a *augmented) note(weight int64) {
	if 2*weight >= a.capacity {
		a.used[a.capacity-weight] = true
		return
	}
	a.reachable.Or(a.reachable, new(big.Int).Lsh(a.reachable, uint(weight)))
	kept := int(a.capacity/2/32 + 2) // words have at least 32 bits
	if words := a.reachable.Bits(); len(words) > kept {
		a.reachable.SetBits(words[:kept])
	}
}

// addTriplet cuts the largest unreachable remainder into a small even part and
// the rest. That leaves most odd sums unreachable, so doublings stay rare.
func (a *augmented) addTriplet(random *rand.Rand) bool {
	for remainder := (a.capacity - 1) / 2; remainder >= max(3, a.capacity/16); remainder-- {
		if a.reachable.Bit(int(remainder)) == 1 || a.used[remainder] {
			continue
		}
		even := 2 * between(random, 1, max(1, min(remainder/8, a.spread)))
		for _, weight := range []int64{a.capacity - remainder, remainder - even, even} {
			a.weights = append(a.weights, weight)
			a.note(weight)
		}
		return true
	}
	return false
}

func (a *augmented) apply(c cut) {
	piece := c.piece * (a.capacity / a.core.capacity)
	a.weights[c.item] -= piece
	a.weights = append(a.weights, piece)
}

func (a *augmented) instance() *instances.Instance {
	return instances.New(a.capacity, a.weights...)
}

func buildANI(items int, random *rand.Rand) *instances.Instance {
	return newAugmented((items-coreItems)/3, random).instance()
}

func buildAI(items int, random *rand.Rand) *instances.Instance {
	a := newAugmented((items-coreItems-1)/3, random)
	a.apply(a.core.cuts[random.IntN(len(a.core.cuts))])
	return a.instance()
}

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

// newCore gives the edges of K6 weights that are a random combination of its perfect matchings. The edges at each
// vertex then weigh exactly one bin, and taking each of those six bins half is an LP solution of value 3. A combination
// that also packs into three bins is discarded.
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

// findCuts lists the cuts after which the 16 items fill three bins. One bin is exactly full. A second is overfull, and
// its excess is cut off an item and moved to the third bin, which lacks the same amount.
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
