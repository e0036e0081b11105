// Package subsetsum is Bellman's dynamic program for subset sum, on a bitset. It assumes that only weights matter.
package subsetsum

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
)

// MaxSum is the largest sum that a Set may track: a bitset of 16 MiB.
const MaxSum = 1 << 27

// Set holds the sums of the subsets of the weights added so far, up to a limit. Call Reset before the
// first use. Later calls of Reset reuse the memory.
type Set struct {
	words []uint64
	limit int64
	// top is an upper bound on the largest sum, so the words above it are all zero.
	top int64
}

// Reset leaves only the empty sum, and tracks sums up to limit.
func (s *Set) Reset(limit int64) {
	size := int(limit>>6) + 1
	*s = Set{words: slices.Grow(s.words[:0], size)[:size], limit: limit}
	clear(s.words)
	s.words[0] = 1
}

// Add adds one item.
func (s *Set) Add(weight int64) {
	if weight > s.limit {
		return
	}
	s.top = min(s.top+weight, s.limit)
	shiftOr(s.words[:s.top>>6+1], int(weight))
}

// AddCopies adds count items of one weight, by a binary split.
func (s *Set) AddCopies(weight, count int64) {
	if count > 1 {
		count = min(count, s.limit/weight)
	}
	for copies := range arith.BinarySplit(count) {
		s.Add(copies * weight)
	}
}

// Has reports whether some subset weighs sum, which must be within the limit.
func (s *Set) Has(sum int64) bool {
	return s.words[sum>>6]>>(sum&63)&1 != 0
}

// Find looks for a subset that weighs target, among counts[i] items of each weights[i]. It appends one
// index to found for each item of the subset.
//
// The first weight with which the target is reached must be in the subset, and the rest of the subset
// comes before that weight. Find repeats the search for that rest, so it needs no table of choices.
func (s *Set) Find(weights, counts []int64, target int64, found []int) (subset []int, ok bool) {
	start := len(found)
	for end := len(weights); target > 0; {
		last, copies := s.firstToReach(weights[:end], counts, target)
		if copies == 0 {
			return found[:start], false
		}
		for range copies {
			found = append(found, last)
		}
		target -= copies * weights[last]
		end = last
	}
	return found, true
}

// firstToReach returns the first weight with which the target is reached, and the copies needed, or 0 copies.
func (s *Set) firstToReach(weights, counts []int64, target int64) (index int, copies int64) {
	s.Reset(target)
	for i, weight := range weights {
		for n, rest := int64(1), target-weight; n <= counts[i] && rest >= 0; n, rest = n+1, rest-weight {
			if s.Has(rest) {
				return i, n
			}
		}
		s.AddCopies(weight, counts[i])
	}
	return 0, 0
}
