package repack

import (
	"math/bits"
	"sort"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// remaining holds the items that are left, in order of weight. Taking an item lowers the problem's demand.
type remaining struct {
	*pack.Problem
	// hasItems has a bit for each kind that has items left.
	hasItems []uint64
	// upTo counts the items of each kind and all heavier kinds, before any were taken.
	upTo []float64
}

// newRemaining takes ownership of a problem, in which every kind must have demand.
func newRemaining(p *pack.Problem) *remaining {
	s := &remaining{Problem: p, hasItems: make([]uint64, len(p.Weights)/64+1), upTo: make([]float64, len(p.Weights))}
	var total float64
	for kind, demand := range p.Demands {
		total += float64(demand)
		s.upTo[kind] = total
		s.hasItems[kind/64] |= 1 << (kind % 64)
	}
	return s
}

// take removes count items of a kind, or puts them back if count is negative.
func (s *remaining) take(kind int, count int64) {
	s.Demands[kind] -= count
	if s.Demands[kind] == 0 {
		s.hasItems[kind/64] &^= 1 << (kind % 64)
	} else {
		s.hasItems[kind/64] |= 1 << (kind % 64)
	}
}

const noKind = -1

// from returns the first kind from this one on that has items, or noKind.
func (s *remaining) from(kind int) int {
	word := kind / 64
	if rest := s.hasItems[word] >> (kind % 64); rest != 0 {
		return kind + bits.TrailingZeros64(rest)
	}
	for word++; word < len(s.hasItems); word++ {
		if s.hasItems[word] != 0 {
			return 64*word + bits.TrailingZeros64(s.hasItems[word])
		}
	}
	return noKind
}

// fitting returns the heaviest kind left that fits a room, or noKind.
func (s *remaining) fitting(room int64) int { return s.from(s.FirstAtMost(room)) }

// ranked returns the kind of the item at a rank in the original order of weight, or the number of kinds if none is.
func (s *remaining) ranked(rank float64) int { return sort.SearchFloat64s(s.upTo, rank) }
