package triplet

import (
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// plain is the method as docs/triplets.md states it, with nothing kept between
// steps: pair counts are recomputed, and every test is a fresh subset-sum. It
// is the reference for the tuned solver's answers and speed.
type plain struct {
	*pack.Problem
	// have counts the items left, by weight.
	have  []int32
	items int
	bins  int64
	aside []int64
	sums  []uint64
	// reachedBy holds, for each sum, the weight that first reached it.
	reachedBy []int32
}

// solvePlain returns the optimum, or 0 when the method proves nothing.
func solvePlain(p *pack.Problem) int64 {
	s := &plain{Problem: p, items: int(p.Items()), bins: p.Total().CeilDiv(p.Capacity)}
	s.have = make([]int32, p.Capacity+1)
	s.sums, s.reachedBy = make([]uint64, p.Capacity/64+2), make([]int32, p.Capacity+64)
	for kind, weight := range p.Weights {
		s.have[weight] = int32(p.Demands[kind])
	}
	total := s.bins
	if extra, ok := s.search(); ok {
		return total + extra
	}
	return 0
}

func (s *plain) move(change int32, weights ...int64) {
	for _, weight := range weights {
		s.have[weight] += change
		s.items += int(change)
	}
}

// pairs returns the heavier weight of each pair that completes the large weight a, up to most of them.
func (s *plain) pairs(a int64, most int) (heavier []int64) {
	remainder := s.Capacity - a
	for _, b := range s.Weights[s.FirstAtMost(remainder-1):] {
		if 2*b < remainder || len(heavier) == most {
			break
		}
		if c := remainder - b; s.have[b] > 0 && s.have[c] > 0 && (b != c || s.have[b] > 1) {
			heavier = append(heavier, b)
		}
	}
	return heavier
}

// reaches reports whether some items weigh target. With record set, it fills reachedBy.
func (s *plain) reaches(target int64, record bool) bool {
	sums := s.sums[:target/64+1]
	clear(sums)
	sums[0] = 1
	for _, weight := range s.Weights[s.FirstAtMost(target):] {
		whole, part := int(weight/64), uint(weight%64)
		for range s.have[weight] {
			for i := len(sums) - 1; i >= whole; i-- {
				shifted := sums[i-whole] << part
				if i > whole {
					shifted |= sums[i-whole-1] >> (64 - part)
				}
				for fresh := shifted &^ sums[i]; record && fresh != 0; fresh &= fresh - 1 {
					s.reachedBy[64*i+bits.TrailingZeros64(fresh)] = int32(weight)
				}
				sums[i] |= shifted
			}
		}
	}
	return sums[target/64]>>(target%64)&1 != 0
}

// completion returns a set of items that weighs target, or nil.
func (s *plain) completion(target int64) (set []int64) {
	if !s.reaches(target, true) {
		return nil
	}
	for ; target > 0; target -= set[len(set)-1] {
		set = append(set, int64(s.reachedBy[target]))
	}
	return set
}

func (s *plain) larges() []int64 { return s.Weights[:s.LargeKinds()] }

// peel returns the weights that it fixed. It sweeps the large items until a sweep fixes nothing.
func (s *plain) peel() (fixed []int64) {
	for before := -1; before < len(fixed); {
		before = len(fixed)
		for _, a := range s.larges() {
			if s.have[a] == 0 || s.bins <= coreBins {
				continue
			}
			if pairs := s.pairs(a, 2); len(pairs) == 1 {
				t := []int64{a, pairs[0], s.Capacity - a - pairs[0]}
				s.move(-1, t...)
				if s.reaches(s.Capacity-a, false) {
					s.move(1, t...)
					continue
				}
				fixed = append(fixed, t...)
				s.bins--
			}
		}
	}
	return fixed
}

// search returns how many bins over its weight the residual needs.
func (s *plain) search() (extra int64, ok bool) {
	fixed := s.peel()
	defer func() {
		s.move(1, fixed...)
		s.bins += int64(len(fixed) / 3)
	}()
	if s.bins <= coreBins || s.items+len(s.aside) <= SmallResidual {
		return s.core()
	}
	noOrphan := func(a int64) bool { return s.have[a] == 0 || len(s.pairs(a, 1)) > 0 }
	if orphans := slices.DeleteFunc(slices.Clone(s.larges()), noOrphan); len(orphans) > coreBins+1 {
		return 0, false
	}
	for size := 1; size <= mostPieces-len(s.aside); size++ {
		for _, pieces := range s.guesses(size) {
			s.move(-1, pieces...)
			s.aside = append(s.aside, pieces...)
			extra, ok = s.search()
			s.aside = s.aside[:len(s.aside)-size]
			s.move(1, pieces...)
			if ok {
				return extra, true
			}
		}
	}
	return 0, false
}

func (s *plain) guesses(size int) (found [][]int64) {
	var meet func(target int64, removed []int64)
	meet = func(target int64, removed []int64) {
		if len(removed) == size {
			set := slices.Sorted(slices.Values(removed))
			same := func(other []int64) bool { return slices.Equal(set, other) }
			if !s.reaches(target, false) && !slices.ContainsFunc(found, same) {
				found = append(found, set)
			}
			return
		}
		for _, weight := range slices.Compact(s.completion(target)) {
			s.move(-1, weight)
			meet(target, append(removed, weight))
			s.move(1, weight)
		}
	}
	for _, a := range s.larges() {
		if pairs := s.pairs(a, size+2); s.have[a] > 0 && len(pairs) <= size+1 {
			for _, b := range pairs {
				s.move(-1, a, b, s.Capacity-a-b)
				meet(s.Capacity-a, nil)
				s.move(1, a, b, s.Capacity-a-b)
			}
		}
	}
	return found
}

func (s *plain) core() (extra int64, ok bool) {
	weights := slices.Clone(s.aside)
	for _, weight := range s.Weights {
		weights = append(weights, slices.Repeat([]int64{weight}, int(s.have[weight]))...)
	}
	exact := newCoreSearch(pack.New(s.Capacity, weights...))
	if packing, _ := exact.pack(0); packing != nil || len(s.aside) > 0 {
		return 0, packing != nil
	}
	packing, _ := exact.pack(s.Capacity)
	return 1, packing != nil
}
