package triplet

import (
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// triplet is a large kind and a pair of kinds that completes it.
type triplet struct{ large, heavy, light int32 }

// partner is one pair, seen from one of its two kinds.
type partner struct{ large, other int32 }

// residual is the items not yet fixed or set aside. It lists every pair once,
// and keeps the number of pairs left for each large kind as items come and go.
type residual struct {
	// problem has the weights divided by their common factor, and the counts as demands.
	problem *pack.Problem
	count   []int64
	items   int64
	// larges lists the large kinds, starting with those most likely to belong to the newest triplet.
	larges []int32

	triplets []triplet
	// firstTriplet[a] to firstTriplet[a+1] index the triplets of large kind a.
	firstTriplet []int32
	partners     []partner
	firstPartner []int32
	// twinOf is the large kind that two items of a kind complete, or −1.
	twinOf []int32
	// pairs counts the pairs left for each large kind.
	pairs []int32
}

func newResidual(p *pack.Problem) *residual {
	factor := arith.GCD(p.Capacity, p.Unit())
	r := &residual{count: slices.Clone(p.Demands), items: p.Items()}
	r.problem = &pack.Problem{Capacity: p.Capacity / factor, Weights: make([]int64, len(p.Weights)), Demands: r.count}
	for kind, weight := range p.Weights {
		r.problem.Weights[kind] = weight / factor
	}
	return r
}

func (r *residual) remainder(large int32) int64 {
	return r.problem.Capacity - r.problem.Weights[large]
}

// orderLarges puts the large kinds whose remainders have few factors of two first. The construction doubles all older
// weights, so these belong to the newest triplets. The order only saves time, as every triplet is still tested.
func (r *residual) orderLarges() {
	keys := make([]int64, r.problem.LargeKinds())
	for kind := range keys {
		keys[kind] = int64(bits.TrailingZeros64(uint64(r.remainder(int32(kind)))))<<32 | int64(kind)
	}
	slices.Sort(keys)
	r.larges = make([]int32, len(keys))
	for i, key := range keys {
		r.larges[i] = int32(key)
	}
}

// listPairs fills the pair lists, and fails if they would be too long or time is up.
func (r *residual) listPairs(stopped func() bool) bool {
	p, weights := r.problem, r.problem.Weights
	larges := p.LargeKinds()
	small := newKindTable(weights, larges)
	r.firstTriplet = make([]int32, larges+1)
	r.triplets = make([]triplet, 0, pairsPerLarge*larges)
	// Remainders ascend with the kind, so the range of heavier parts only moves one way.
	from, to := len(weights), len(weights)
	for large := range int32(larges) {
		remainder := r.remainder(large)
		for from > larges && weights[from-1] < remainder {
			from--
		}
		for to > from && 2*weights[to-1] < remainder {
			to--
		}
		for heavy := from; heavy < to; heavy++ {
			if light := small.slots[small.slot(remainder-weights[heavy])]; light != 0 {
				r.triplets = append(r.triplets, triplet{large, int32(heavy), light})
			}
		}
		r.firstTriplet[large+1] = int32(len(r.triplets))
		if len(r.triplets) > mostPairs || stopped() {
			return false
		}
	}
	r.indexPartners()
	return true
}

func (r *residual) indexPartners() {
	kinds := len(r.count)
	r.pairs = make([]int32, len(r.firstTriplet)-1)
	r.twinOf = slices.Repeat([]int32{-1}, kinds)
	r.firstPartner = make([]int32, kinds+1)
	for _, t := range r.triplets {
		if r.hasPair(t) {
			r.pairs[t.large]++
		}
		if t.heavy == t.light {
			r.twinOf[t.heavy] = t.large
			continue
		}
		r.firstPartner[t.heavy]++
		r.firstPartner[t.light]++
	}
	for kind := range kinds {
		r.firstPartner[kind+1] += r.firstPartner[kind]
	}
	r.partners = make([]partner, r.firstPartner[kinds])
	for _, t := range r.triplets {
		if t.heavy != t.light {
			r.firstPartner[t.heavy]--
			r.partners[r.firstPartner[t.heavy]] = partner{t.large, t.light}
			r.firstPartner[t.light]--
			r.partners[r.firstPartner[t.light]] = partner{t.large, t.heavy}
		}
	}
}

func (r *residual) hasPair(t triplet) bool {
	if t.heavy == t.light {
		return r.count[t.heavy] > 1
	}
	return r.count[t.heavy] > 0 && r.count[t.light] > 0
}

// nextPair returns the index of a large kind's first triplet, from start on, whose pair is still there, or −1.
func (r *residual) nextPair(large, start int32) int32 {
	for at := max(start, r.firstTriplet[large]); at < r.firstTriplet[large+1]; at++ {
		if r.hasPair(r.triplets[at]) {
			return at
		}
	}
	return -1
}

func (r *residual) take(kind int32) {
	r.count[kind]--
	r.items--
	r.countPairs(kind, -1)
}

func (r *residual) put(kind int32) {
	r.countPairs(kind, 1)
	r.count[kind]++
	r.items++
}

// countPairs adds change to the count of each pair that lacks only one more item of this kind.
func (r *residual) countPairs(kind, change int32) {
	switch r.count[kind] {
	case 0:
		for _, p := range r.partners[r.firstPartner[kind]:r.firstPartner[kind+1]] {
			r.pairs[p.large] += change * int32(min(r.count[p.other], 1))
		}
	case 1:
		if large := r.twinOf[kind]; large >= 0 {
			r.pairs[large] += change
		}
	}
}

// shift changes the counts of a triplet's kinds, but not the pair counts. That is enough for a subset-sum
// test, and must be undone before anything else.
func (r *residual) shift(t triplet, change int64) {
	r.count[t.large] += change
	r.count[t.heavy] += change
	r.count[t.light] += change
}

// kindTable finds the kind of a small weight. It is a hash table with linear probing, several times as fast as
// a map. Kind 0, which is large, marks an empty slot.
type kindTable struct {
	weights []int64
	slots   []int32
	shift   int
}

func newKindTable(weights []int64, firstSmall int) kindTable {
	size := min(bits.Len(uint(slotsPerWeight*(1+len(weights)-firstSmall))), mostSlotBits)
	t := kindTable{weights: weights, slots: make([]int32, 1<<size), shift: 64 - size}
	for kind := firstSmall; kind < len(weights); kind++ {
		t.slots[t.slot(weights[kind])] = int32(kind)
	}
	return t
}

// slot returns the slot that holds a weight's kind, or else the empty one where it would go.
func (t *kindTable) slot(weight int64) int {
	const golden = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio, for Fibonacci hashing.
	slot := int(uint64(weight) * golden >> (t.shift & 63))
	for t.slots[slot] != 0 && t.weights[t.slots[slot]] != weight {
		slot = (slot + 1) & (len(t.slots) - 1)
	}
	return slot
}
