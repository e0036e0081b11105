package repack

import (
	"math/bits"
	"sort"

	"github.com/binstep/binstep/solve/internal/core/pack"
)

// shelf holds the items that are left, in order of weight. Taking one lowers the problem's demand.
type shelf struct {
	*pack.Problem
	// stocked has a bit for each kind that has items.
	stocked []uint64
	// upTo counts the items that there were at first, of each kind and all heavier ones.
	upTo []float64
}

// newShelf takes over a problem in which every kind has demand.
func newShelf(p *pack.Problem) *shelf {
	s := &shelf{Problem: p, stocked: make([]uint64, len(p.Weights)/64+1), upTo: make([]float64, len(p.Weights))}
	var total float64
	for kind, demand := range p.Demands {
		total += float64(demand)
		s.upTo[kind] = total
		s.stocked[kind/64] |= 1 << (kind % 64)
	}
	return s
}

// take removes so many items of a kind, or puts them back if the count is negative.
func (s *shelf) take(kind int, count int64) {
	s.Demands[kind] -= count
	if s.Demands[kind] == 0 {
		s.stocked[kind/64] &^= 1 << (kind % 64)
	} else {
		s.stocked[kind/64] |= 1 << (kind % 64)
	}
}

// none is the kind of no item.
const none = -1

// from returns the first kind from this one on that has items, or none.
func (s *shelf) from(kind int) int {
	word := kind / 64
	if rest := s.stocked[word] >> (kind % 64); rest != 0 {
		return kind + bits.TrailingZeros64(rest)
	}
	for word++; word < len(s.stocked); word++ {
		if s.stocked[word] != 0 {
			return 64*word + bits.TrailingZeros64(s.stocked[word])
		}
	}
	return none
}

// fitting returns the heaviest kind left that fits a room, or none.
func (s *shelf) fitting(room int64) int { return s.from(s.FirstAtMost(room)) }

// ranked returns the kind that had so many items before it at first, or the number of kinds.
func (s *shelf) ranked(rank float64) int { return sort.SearchFloat64s(s.upTo, rank) }
