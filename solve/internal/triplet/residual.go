package triplet

import (
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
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
	// larges holds the large kinds, likeliest to be the newest triplet's first.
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

// mostPairs keeps the pair lists under about 250 MB.
const mostPairs = 8 << 20

func newResidual(p *pack.Problem) *residual {
	factor := p.Capacity
	for _, weight := range p.Weights {
		factor = arith.GCD(weight, factor)
		if factor == 1 {
			break
		}
	}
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

// orderLarges puts remainders with few factors of two first. The construction
// doubles all older weights, so those belong to the newest triplets. The order
// only saves time: every triplet is still tested.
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
	small := newWeightSet(p, larges)
	r.firstTriplet = make([]int32, larges+1)
	r.triplets = make([]triplet, 0, 8*larges)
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
			if rest := remainder - weights[heavy]; small.has(rest) {
				r.triplets = append(r.triplets, triplet{large, int32(heavy), small.kind(rest)})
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

// nextPair returns the first triplet of a large kind, from index start on, whose pair is left; or −1.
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

// countPairs adjusts the pairs that need one more item of the kind than there is.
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

// shift changes the counts of a triplet's kinds and leaves the pair counts
// alone: enough for a subset-sum, and to be undone before anything else.
func (r *residual) shift(t triplet, change int64) {
	r.count[t.large] += change
	r.count[t.heavy] += change
	r.count[t.light] += change
}

// weightSet finds the kind of a small weight: a bitmap with running counts,
// which stays in the cache where a table of kinds would not.
type weightSet struct {
	words []uint64
	// lighter counts the weights in the words before each one.
	lighter  []int32
	lastKind int32
}

func newWeightSet(p *pack.Problem, firstSmall int) weightSet {
	size := p.Capacity/2/64 + 1
	s := weightSet{words: make([]uint64, size), lighter: make([]int32, size), lastKind: int32(len(p.Weights) - 1)}
	for _, weight := range p.Weights[firstSmall:] {
		s.words[weight>>6] |= 1 << (weight & 63)
	}
	for word := 1; word < len(s.words); word++ {
		s.lighter[word] = s.lighter[word-1] + int32(bits.OnesCount64(s.words[word-1]))
	}
	return s
}

func (s *weightSet) has(weight int64) bool {
	return s.words[weight>>6]>>(weight&63)&1 != 0
}

func (s *weightSet) kind(weight int64) int32 {
	below := s.words[weight>>6] & (1<<(weight&63) - 1)
	return s.lastKind - s.lighter[weight>>6] - int32(bits.OnesCount64(below))
}
