package generate

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/instances"
)

// augmented is a core with triplets added, each of whose large item had no
// completion when it came.
type augmented struct {
	core     *core
	capacity int64
	weights  []int64
	// reachable has bit s set when some of the items weigh s, for s below capacity/2.
	reachable *big.Int
	// used holds the remainders of the large items, which stay distinct.
	used map[int64]bool
	// spread is how many different even parts there are to choose from.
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
