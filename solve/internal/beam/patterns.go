package beam

import (
	"math"
	"slices"
	"sort"
)

// pattern is a bin that wastes little enough. Copies of a weight count as different items.
type pattern struct {
	items []int32
	waste int64
	// prior is how likely such a bin is, beside a full one.
	prior float32
}

const (
	// mostItems is the number of items up to which listing their patterns is worth trying.
	mostItems = 2000
	// mostPieces is the longest pattern listed.
	mostPieces = 6
	// With more than patternsPerItem, packings are so many that other methods find one sooner.
	patternsPerItem = 12
	// longPerItem is the same limit with the patterns of one more piece, most of which no packing can use.
	longPerItem = 60
	// listingWork bounds the steps spent on the patterns of one length.
	listingWork = 4_000_000
)

// listPatterns lists those of up to the mean number of pieces in a bin, and returns how
// many they are. Longer ones follow while there is room. It reports false if there is none for the first.
func (s *Search) listPatterns(bins int64) (usual int, ok bool) {
	mean := int((int64(len(s.weights)) + bins - 1) / bins)
	// The spare room is spread over the bins as evenly as chance would: each unit is less likely by this much.
	if s.spare > 0 {
		s.wasteCost = math.Log1p(float64(bins) / float64(s.spare))
	}
	l := lister{Search: s, allowed: min(s.spare, 1+int64(min(8/max(s.wasteCost, 1e-18), 1e18)))}
	for pieces := 1; pieces <= min(mean+1, mostPieces); pieces++ {
		before := len(s.patterns)
		l.most, l.work = patternsPerItem*len(s.weights), listingWork
		if pieces > mean {
			l.most = longPerItem * len(s.weights)
		}
		if !l.extend(0, s.worker.Problem.Capacity, pieces) {
			s.patterns = s.patterns[:before]
			return usual, pieces > mean
		}
		if pieces <= mean {
			usual = len(s.patterns)
		}
	}
	return usual, mean <= mostPieces
}

type lister struct {
	*Search
	// allowed is the most that a listed pattern wastes.
	allowed int64
	taken   []int32
	// most limits the patterns, and work the steps left.
	most, work int
}

// extend lists every way to add so many more items, from an index on, and reports whether it had the room and the time.
func (l *lister) extend(from int, room int64, more int) bool {
	if more == 0 {
		prior := float32(math.Exp(-l.wasteCost * float64(room)))
		l.patterns = append(l.patterns, pattern{slices.Clone(l.taken), room, prior})
		return len(l.patterns) <= l.most
	}
	heaviest := room - int64(more-1)*l.weights[len(l.weights)-1]
	skipped := sort.Search(len(l.weights)-from, func(i int) bool { return l.weights[from+i] <= heaviest })
	for item := from + skipped; item < len(l.weights) && int64(more)*l.weights[item] >= room-l.allowed; item++ {
		l.taken = append(l.taken, int32(item))
		whole := l.extend(item+1, room-l.weights[item], more-1)
		l.taken = l.taken[:len(l.taken)-1]
		l.work--
		if !whole || l.work < 0 {
			return false
		}
	}
	return true
}
